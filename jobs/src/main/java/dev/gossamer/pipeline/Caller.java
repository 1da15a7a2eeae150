package dev.gossamer.pipeline;

import dev.gossamer.error.FrontEnd;
import dev.gossamer.error.Text;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * Whoever calls the API, and takes its lines of progress and warnings. The command line and Python
 * give one of these as the builder's listener, so that the API needs no method for them alone.
 */
public record Caller(FrontEnd frontEnd, Consumer<String> lines) implements Consumer<String> {
  /** Where the lines go if nobody listens. */
  public static final Consumer<String> LOG =
      line -> LoggerFactory.getLogger("dev.gossamer.api.Sparsifier").info(line);

  /** Any other listener is that of a program in Java. */
  public static Caller of(Consumer<String> listener) {
    return listener instanceof Caller caller ? caller : new Caller(FrontEnd.JAVA, listener);
  }

  public void tell(Text message) {
    accept(message.render(frontEnd));
  }

  @Override
  public void accept(String line) {
    lines.accept(line);
  }
}
