package dev.gossamer.frontend;

import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Method;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.api.VertexInput;
import dev.gossamer.option.Option;
import dev.gossamer.settings.RunOptions;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.text.CaseUtils;

/** Hands options that come as text, from the command line or from Python, to the public API. */
public final class TextOptions {
  private static final Option<Method> METHOD =
      Option.ofChoice("method", Method.class, "The way in which the edges are chosen.")
          .withDefault("balanced")
          .onlyFor("sparsify");

  /** The options of {@link Sparsifier.Builder}, in order of name with the sizes first. */
  public static final List<Option<?>> OF_BUILDER =
      Stream.concat(Stream.of(METHOD), Option.declaredIn(RunOptions.class).stream())
          .sorted(
              Comparator.comparing((Option<?> option) -> !RunOptions.SIZES.contains(option))
                  .thenComparing(Option::flag))
          .toList();

  private TextOptions() {}

  /** The builder's options that a command takes. */
  public static List<Option<?>> ofCommand(String name) {
    boolean isAnswer = AnswerCall.named(name).isPresent();
    return OF_BUILDER.stream()
        .filter(
            option -> {
              List<String> scope =
                  option.scope().isEmpty() ? List.of("sparsify", "sweep") : option.scope();
              return scope.contains(name) || (isAnswer && scope.contains(RunOptions.ANSWERS));
            })
        .toList();
  }

  /**
   * Calls the builder's method of an option's name. A switch {@code no-x} calls {@code x(false)}.
   */
  public static void set(Sparsifier.Builder builder, Option<?> option, String text) {
    Object value = option.parse(text);
    try {
      Sparsifier.Builder.class
          .getMethod(CaseUtils.toCamelCase(keyword(option), false, '-'), parameterType(option))
          .invoke(builder, isNegated(option) ? !value.equals(true) : value);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the builder has no method for " + option.flag(), e);
    }
  }

  /**
   * What Python needs to know of an option: its keyword, its flag, its type, and whether it is a
   * size.
   */
  public static List<Object> signature(Option<?> option) {
    // Released Python packages negate every "boolean", and pass over a type that they do not know.
    String type =
        option.type == Boolean.class && !isNegated(option)
            ? "switch"
            : parameterType(option).getSimpleName();
    return List.of(keyword(option), option.name, type, RunOptions.SIZES.contains(option));
  }

  /** The input with reading options, which are named as their flags without the dashes. */
  public static GraphInput with(GraphInput input, Map<String, String> reading) {
    GraphInput result = input;
    for (Map.Entry<String, String> option : reading.entrySet()) {
      result = result.option(option.getKey(), option.getValue());
    }
    return result;
  }

  /** The same for a table of vertices. */
  public static VertexInput with(VertexInput input, Map<String, String> reading) {
    VertexInput result = input;
    for (Map.Entry<String, String> option : reading.entrySet()) {
      result = result.option(option.getKey(), option.getValue());
    }
    return result;
  }

  private static boolean isNegated(Option<?> option) {
    return option.name.startsWith("no-");
  }

  private static String keyword(Option<?> option) {
    return option.name.replaceFirst("^no-", "");
  }

  private static Class<?> parameterType(Option<?> option) {
    return Objects.requireNonNullElse(ClassUtils.wrapperToPrimitive(option.type), option.type);
  }
}
