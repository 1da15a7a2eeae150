package dev.gossamer.runtime;

import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The phases of a run: where its time went, what it warns of, and signs of life on long ones. */
public final class Progress {
  /** The phases, in the order that reports list them. */
  public enum Phase {
    READ,
    SCORE,
    SAMPLE,
    MEASURE,
    /** Finding an answer, such as PageRank. Reports list this phase only for a run that has it. */
    SOLVE,
    WRITE
  }

  /**
   * Progress is logged after so long a silence, so that short runs stay quiet and long ones never
   * seem stuck.
   */
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final Consumer<Text> listener;
  private final Map<Phase, Long> nanos = new EnumMap<>(Phase.class);
  private final Map<String, Integer> passes = new LinkedHashMap<>();
  private final List<Text> warnings = new ArrayList<>();
  private final Map<String, Set<String>> choices = new LinkedHashMap<>();
  private @Nullable Phase current;
  private long since = System.nanoTime();
  private long lastSaid = System.nanoTime();

  public Progress(Consumer<Text> listener) {
    this.listener = listener;
  }

  /** Runs work in a phase. The time of a phase inside it is not counted twice. */
  public <T> T in(Phase phase, Supplier<T> work) {
    Phase outer = current;
    enter(phase);
    try {
      return work.get();
    } finally {
      enter(outer);
    }
  }

  private void enter(@Nullable Phase next) {
    long now = System.nanoTime();
    if (current != null) {
      nanos.merge(current, now - since, Long::sum);
    }
    since = now;
    current = next;
  }

  public String phase() {
    return current == null ? "report" : Strings.name(current);
  }

  /** Says where the current phase stands, unless something was said in the last few seconds. */
  public void tick(String pattern, Object... values) {
    if (System.nanoTime() - lastSaid >= QUIET_NANOS) {
      say(Text.of("%s: %s", phase(), Text.of(pattern, values)));
    }
  }

  public void say(String message) {
    say(Text.plain(message));
  }

  public void say(Text message) {
    lastSaid = System.nanoTime();
    listener.accept(message);
  }

  /** Warns with a message by {@link Text#of}. */
  public void warn(String pattern, Object... values) {
    warn(Text.of(pattern, values));
  }

  public void warn(String warning) {
    warn(Text.plain(warning));
  }

  public void warn(Text warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
      say(Text.of("warning: %s", warning));
    }
  }

  /** Returns the warnings since the last call, and forgets them. */
  public List<Text> takeWarnings() {
    List<Text> taken = List.copyOf(warnings);
    warnings.clear();
    return taken;
  }

  /**
   * Returns the seconds spent in each phase since the last call, and starts them afresh. They are
   * rounded up to milliseconds, so that only a phase that did not run has 0.
   */
  public Map<String, Double> takeSeconds() {
    enter(current);
    Map<String, Double> seconds = new LinkedHashMap<>();
    for (Phase phase : listed()) {
      seconds.put(Strings.name(phase), Math.ceil(nanos.getOrDefault(phase, 0L) / 1e6) / 1e3);
    }
    nanos.replaceAll((phase, spent) -> 0L);
    return seconds;
  }

  /** Counts passes over the input graph's edges, for the current phase. */
  public void countPasses(int count) {
    if (count > 0) {
      passes.merge(phase(), count, Integer::sum);
    }
  }

  /** Returns the passes of each phase since the last call, and starts them afresh. */
  public Map<String, Integer> takePasses() {
    Map<String, Integer> taken = new LinkedHashMap<>();
    for (Phase phase : listed()) {
      taken.put(Strings.name(phase), 0);
    }
    taken.putAll(passes);
    passes.clear();
    return taken;
  }

  /** Notes a value that one of the run's choices has taken. */
  public void noteChoice(String name, String value) {
    choices.computeIfAbsent(name, first -> new LinkedHashSet<>()).add(value);
  }

  /**
   * The choices so far, each with the values that it has taken, in the order of their first use.
   */
  public Map<String, String> choices() {
    Map<String, String> listed = new LinkedHashMap<>();
    choices.forEach((name, values) -> listed.put(name, String.join(", ", values)));
    return listed;
  }

  private List<Phase> listed() {
    return Arrays.stream(Phase.values())
        .filter(phase -> phase != Phase.SOLVE || nanos.containsKey(phase))
        .toList();
  }
}
