package dev.gossamer.runtime.data;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;

/**
 * The driver's account of one RDD: what it follows from, and whether its cache is still needed.
 *
 * <p>A cached RDD is computed by the first job that uses it, and needs no job of its own. Until
 * then it holds on to its nearest cached ancestors, even if their owners have closed them.
 */
final class Lineage {
  /**
   * The longest chain of narrow dependencies. Tasks serialize it by recursion, which a default
   * stack must hold.
   */
  private static final int MAX_CHAIN = 80;

  /**
   * The longest lineage before a checkpoint. That is 10 to 30 sweeps, which is what the loss of an
   * executor may cost.
   */
  private static final int MAX_DEPTH = 280;

  /**
   * A task that works on vertex rows alone should have about so many, or Spark spends more on it
   * than it does itself.
   */
  private static final long VERTICES_OF_A_TASK = 65_536;

  private final Workspace workspace;
  private final RDD<?> rdd;
  private final List<Lineage> parents;

  /** The shuffle that this reads, if any. */
  private final @Nullable ShuffleDependency<?, ?, ?> shuffle;

  private final int chain;

  /**
   * The length of the lineage, counted from the last RDD that is there to stay, such as the edges.
   */
  private int depth;

  /**
   * How many need this RDD: its owner, and each descendant that is not yet computed. It is cached
   * while there is one.
   */
  private int holders;

  private boolean owned;
  private boolean everCached;
  private boolean dropsShuffleFiles;
  private boolean computed;

  /** Whether a descendant holds this across a shuffle, and so may read it in several stages. */
  private boolean readInStages;

  /** If the partitions are rows of vertices, how many of them are worth a task; otherwise 0. */
  private int worthATask;

  /**
   * The cached ancestors that this RDD holds on to. It is null unless this is cached and not yet
   * computed.
   */
  private @Nullable List<Lineage> held;

  Lineage(
      Workspace workspace,
      RDD<?> rdd,
      List<Lineage> parents,
      @Nullable ShuffleDependency<?, ?, ?> shuffle) {
    this.shuffle = shuffle;
    this.workspace = workspace;
    this.rdd = rdd;
    this.parents = parents;
    chain =
        shuffle != null ? 1 : 1 + parents.stream().mapToInt(parent -> parent.chain).max().orElse(0);
    depth = 1 + parents.stream().mapToInt(parent -> parent.depth).max().orElse(0);
  }

  boolean isLong() {
    return chain > MAX_CHAIN || depth > MAX_DEPTH;
  }

  /** Says that this is no step of an iteration, so that what follows from it counts afresh. */
  void resetDepth() {
    depth = 0;
  }

  void persist(String name) {
    if (!owned) {
      owned = true;
      everCached = true;
      if (holders++ == 0) {
        workspace.cache.add(rdd, name, this::needsCache);
        held = cachedAncestors();
        boolean shuffles = ownShuffles(ancestor -> ancestor.holders > 0).findAny().isPresent();
        for (Lineage ancestor : held) {
          ancestor.holders++;
          ancestor.readInStages |= shuffles;
        }
      }
    }
  }

  /**
   * Whether this is to be cached in the next job. A step that is closed by then, and that one
   * descendant reads in one task, is only an intermediate result of that task.
   */
  private boolean needsCache() {
    return owned || holders > 1 || readInStages || !dropsShuffleFiles;
  }

  /** Says that the partitions have a few numbers for each of so many vertices in all. */
  void markAsVertexRows(int vertices) {
    long partitions = rdd.getNumPartitions();
    worthATask =
        (int) Math.max(1, Math.min(partitions, VERTICES_OF_A_TASK * partitions / (vertices + 1)));
  }

  /**
   * How many partitions a task should compute. That is one, unless it reads only vertex rows that
   * are already computed.
   */
  int partitionsPerTask() {
    Predicate<Lineage> isRead =
        step -> step.isComputedRows() || step.shuffle != null || step.parents.isEmpty();
    return (isRead.test(this) ? Stream.of(this) : ancestorsUpTo(isRead).filter(isRead))
        .mapToInt(step -> step.isComputedRows() ? step.worthATask : 1)
        .min()
        .orElseThrow();
  }

  private boolean isComputedRows() {
    return computed && worthATask > 0;
  }

  /**
   * Once this is computed, its own shuffles are {@link SpentShuffles spent}: those between it and
   * the nearest ancestors that are or were cached. What lies behind those is theirs.
   */
  void dropShuffleFilesWhenComputed() {
    dropsShuffleFiles = true;
  }

  /**
   * Records that a job has run over all partitions, and so has computed whatever this RDD needed.
   * Its ancestors can then be released.
   */
  void markComputed() {
    computed = true;
    List<Lineage> ancestors = holders > 0 ? held : cachedAncestors();
    if (ancestors != null) {
      ancestors.forEach(Lineage::markComputed);
      if (dropsShuffleFiles) {
        ownShuffles(ancestor -> ancestor.everCached).forEach(workspace.spentShuffles::add);
      }
      releaseAncestors();
    }
  }

  void close() {
    if (owned) {
      owned = false;
      release();
    }
  }

  private void release() {
    if (--holders == 0) {
      workspace.cache.release(rdd);
      releaseAncestors();
    }
  }

  private void releaseAncestors() {
    List<Lineage> ancestors = held;
    held = null;
    if (ancestors != null) {
      ancestors.forEach(Lineage::release);
    }
  }

  /** The shuffles between this and the nearest ancestors that are a boundary. */
  private Stream<ShuffleDependency<?, ?, ?>> ownShuffles(Predicate<Lineage> isBoundary) {
    return Stream.concat(Stream.of(this), ancestorsUpTo(isBoundary).filter(isBoundary.negate()))
        .flatMap(step -> Stream.ofNullable(step.shuffle));
  }

  private List<Lineage> cachedAncestors() {
    Predicate<Lineage> isCached = ancestor -> ancestor.holders > 0;
    return ancestorsUpTo(isCached).filter(isCached).toList();
  }

  /** The ancestors on every path, up to and with the first that is a boundary. */
  private Stream<Lineage> ancestorsUpTo(Predicate<Lineage> isBoundary) {
    Set<Lineage> seen = new LinkedHashSet<>();
    Deque<Lineage> open = new ArrayDeque<>(parents);
    while (!open.isEmpty()) {
      Lineage next = open.pop();
      if (seen.add(next) && !isBoundary.test(next)) {
        open.addAll(next.parents);
      }
    }
    return seen.stream();
  }
}
