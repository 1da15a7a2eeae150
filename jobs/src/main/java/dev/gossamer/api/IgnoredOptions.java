package dev.gossamer.api;

import dev.gossamer.engine.Progress;
import dev.gossamer.error.Words;
import dev.gossamer.method.Algorithm;
import dev.gossamer.method.Size;
import java.util.List;
import java.util.Set;

/** Warns of options that were given and that change nothing in a run. */
final class IgnoredOptions {
  private static final List<Method> ALL = List.of(Method.values());
  private static final List<Size> ANY_BUDGET = List.of(new Size.Edges(1));
  private static final List<Size> ANY_ERROR = List.of(new Size.Epsilon(0.5));

  private IgnoredOptions() {}

  /** A run with no {@code sizes} is a sweep over budgets. */
  static void warn(
      Progress progress, Set<Algorithm.Option> given, List<Method> methods, List<Size> sizes) {
    for (Algorithm.Option option : given) {
      if (users(option, methods, sizes.isEmpty() ? ANY_BUDGET : sizes).isEmpty()) {
        progress.warn(
            Words.format(
                "--%s has no effect here: it is for --method %s%s",
                Words.name(option),
                Words.listed(users(option, ALL, ANY_ERROR)),
                users(option, ALL, ANY_BUDGET).isEmpty() ? " with --epsilon" : ""));
      }
    }
  }

  /** The names of the methods that use an option at one of the sizes. */
  private static List<String> users(
      Algorithm.Option option, List<Method> methods, List<Size> sizes) {
    return methods.stream()
        .filter(
            method -> sizes.stream().anyMatch(size -> method.algorithm.traits().uses(option, size)))
        .map(Words::name)
        .toList();
  }
}
