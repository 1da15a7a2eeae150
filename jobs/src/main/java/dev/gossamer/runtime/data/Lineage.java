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
        workspace.cache(rdd, name);
        held = cachedAncestors();
        held.forEach(ancestor -> ancestor.holders++);
      }
    }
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
    List<Lineage> ancestors = holders > 0 ? held : cachedAncestors();
    if (ancestors != null) {
      ancestors.forEach(Lineage::markComputed);
      if (dropsShuffleFiles) {
        Stream.concat(
                Stream.of(this),
                ancestorsUpTo(ancestor -> ancestor.everCached)
                    .filter(ancestor -> !ancestor.everCached))
            .flatMap(step -> Stream.ofNullable(step.shuffle))
            .forEach(workspace.spentShuffles::add);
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
      workspace.release(rdd);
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
