package dev.gossamer.api;

import dev.gossamer.error.Strings;
import dev.gossamer.option.Option;
import dev.gossamer.runtime.Progress;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.settings.Size;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;

/** Warns of options that were given and that change nothing in a run. */
final class IgnoredOptions {
  /** The options that only some methods use when they sample. */
  static final List<Option<?>> OF_SAMPLING =
      List.of(RunOptions.DELTA, RunOptions.NO_CERTIFY, RunOptions.OVERSAMPLING, RunOptions.STEPS);

  /** The same for a run that also estimates the scores. */
  static final List<Option<?>> OF_A_WHOLE_RUN =
      ListUtils.union(OF_SAMPLING, List.of(RunOptions.PROJECTIONS));

  private static final List<Method> ALL = List.of(Method.values());
  private static final List<Size> ANY_BUDGET = List.of(new Size.Edges(1));
  private static final List<Size> ANY_ERROR = List.of(new Size.Epsilon(0.5));

  private IgnoredOptions() {}

  /**
   * Warns of each given option that no method uses. A run with no sizes is a sweep over budgets.
   */
  static void warn(
      Progress progress, Stream<Option<?>> given, List<Method> methods, List<Size> sizes) {
    for (Option<?> option : given.toList()) {
      if (users(option, methods, sizes.isEmpty() ? ANY_BUDGET : sizes).isEmpty()) {
        progress.warn(
            "%s has no effect here: it is for --method %s%s",
            option.flag(),
            Strings.listed(users(option, ALL, ANY_ERROR)),
            users(option, ALL, ANY_BUDGET).isEmpty() ? " with --epsilon" : "");
      }
    }
  }

  /** The names of the methods that use an option at one of the sizes. */
  private static List<String> users(Option<?> option, List<Method> methods, List<Size> sizes) {
    return methods.stream()
        .filter(
            method -> sizes.stream().anyMatch(size -> method.algorithm.traits().uses(option, size)))
        .map(Strings::name)
        .toList();
  }
}
