package dev.gossamer.pipeline;

import dev.gossamer.error.OptionNames;
import dev.gossamer.error.Text;
import dev.gossamer.method.Algorithm;

/** A method of the API. In a message it stands for the option that chooses it. */
public record NamedMethod(String name, Algorithm algorithm) implements Text.Argument {
  @Override
  public Text text() {
    return OptionNames.method(name);
  }
}
