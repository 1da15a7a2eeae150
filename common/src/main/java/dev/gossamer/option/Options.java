package dev.gossamer.option;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values that a user gave to some options. Subclasses declare those, and name their values. */
public class Options implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<String, Object> values;

  /** Takes checked values, by the names of their options. */
  public Options(Map<String, Object> values) {
    this.values = Map.copyOf(values);
  }

  /** Whether the user gave the option, even if at its default. */
  public final boolean isSet(Option<?> option) {
    return values.containsKey(option.name);
  }

  /** The user's value, or else the default, or else null. */
  public final <T> @Nullable T find(Option<T> option) {
    return isSet(option) ? option.type.cast(values.get(option.name)) : option.defaultValue();
  }

  /** The value of an option that is set or has a default. */
  public final <T> T get(Option<T> option) {
    return requireNonNull(find(option), option.name);
  }

  /** The values that the user gave, by the names of their options. */
  protected final Map<String, Object> given() {
    return values;
  }
}
