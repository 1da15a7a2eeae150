package dev.gossamer.runtime.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import dev.gossamer.graph.Graph;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.plan.ExecutionMode;
import dev.gossamer.runtime.exchange.ShardedVectors;
import dev.gossamer.truth.TestGraph;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.CleanerListener;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.collection.JavaConverters;

class LineageTest {
  /** Local tasks run in this process, so they share it. */
  private static final Set<String> CACHED_DURING_A_TASK = ConcurrentHashMap.newKeySet();

  private static void collectAncestors(RDD<?> rdd, Set<RDD<?>> found) {
    if (found.add(rdd)) {
      for (int i = 0; i < rdd.dependencies().size(); i++) {
        collectAncestors(rdd.dependencies().apply(i).rdd(), found);
      }
    }
  }

  private static long shuffleFilesBeyond(Set<String> known) {
    return shuffleFiles().stream().filter(name -> !known.contains(name)).count();
  }

  @SuppressWarnings("deprecation") // The bridge of Scala 2.12 and 2.13.
  private static Set<String> shuffleFiles() {
    return JavaConverters.seqAsJavaList(
            SparkEnv.get().blockManager().diskBlockManager().getAllFiles())
        .stream()
        .map(File::getName)
        .filter(name -> name.startsWith("shuffle_"))
        .collect(Collectors.toSet());
  }

  @Test
  void aSweepLeavesNoShuffleFiles() {
    try (Workspace workspace = Local.workspace()) {
      Set<String> atStart = shuffleFiles();
      Graph graph =
          Local.load(workspace, TestGraph.clique(20), 3, ExecutionMode.PARTITIONED).graph();
      VertexVectors x = graph.laplacian(Precision.FULL).apply(graph.degrees());
      assertThat(x.collect(VertexVectors.Chunk::values)).isNotEmpty();
      assertThat(shuffleFilesBeyond(atStart)).as("those of the edges stay").isPositive();
      Set<String> before = shuffleFiles();
      try (VertexVectors y = graph.laplacian(Precision.FULL).apply(x)) {
        assertThat(y.collect(VertexVectors.Chunk::values)).isNotEmpty();
        assertThat(shuffleFilesBeyond(before)).isZero();
      }
    }
  }

  /** Dynamic allocation is such a listener, and keeps the executors of a shuffle until it hears. */
  @Test
  void theCleanersListenersHearOfEveryShuffleThatIsDeleted() {
    Set<Integer> reported = ConcurrentHashMap.newKeySet();
    SparkContext context = Local.SPARK.sparkContext();
    context
        .cleaner()
        .get()
        .attachListener(
            new CleanerListener() {
              @Override
              public void shuffleCleaned(int shuffle) {
                reported.add(shuffle);
              }

              @Override
              public void rddCleaned(int rdd) {}

              @Override
              public void broadcastCleaned(long broadcast) {}

              @Override
              public void accumCleaned(long accumulator) {}

              @Override
              public void checkpointCleaned(long rdd) {}
            });
    try (Workspace workspace = Local.workspace()) {
      Graph graph =
          Local.load(workspace, TestGraph.clique(20), 3, ExecutionMode.PARTITIONED).graph();
      VertexVectors x = graph.laplacian(Precision.FULL).apply(graph.degrees());
      assertThat(x.collect(VertexVectors.Chunk::values)).isNotEmpty();
      int before = context.newShuffleId();
      try (VertexVectors y = graph.laplacian(Precision.FULL).apply(x)) {
        assertThat(y.collect(VertexVectors.Chunk::values)).isNotEmpty();
        List<Integer> ofSweep =
            IntStream.range(before + 1, context.newShuffleId()).boxed().toList();
        assertThat(ofSweep).isNotEmpty().isSubsetOf(reported);
      }
    }
  }

  @Test
  void shuffleFilesThatAreMadeAgainAfterALossAreDeletedAgain() {
    try (Workspace workspace = Local.workspace()) {
      Graph graph =
          Local.load(workspace, TestGraph.clique(20), 2, ExecutionMode.PARTITIONED).graph();
      VertexVectors x = graph.laplacian(Precision.FULL).apply(graph.degrees());
      assertThat(x.collect(VertexVectors.Chunk::values)).isNotEmpty();
      Set<String> before = shuffleFiles();
      VertexVectors y = graph.laplacian(Precision.FULL).apply(x);
      assertThat(y.collect(VertexVectors.Chunk::values)).isNotEmpty();
      JavaSparkContext.fromSparkContext(workspace.context()).getPersistentRDDs().values().stream()
          .filter(rdd -> String.valueOf(rdd.name()).startsWith("gossamer: vertex values"))
          .forEach(rdd -> SparkEnv.get().blockManager().master().removeRdd(rdd.id(), true));
      assertThat(y.collect(VertexVectors.Chunk::values)).isNotEmpty();
      assertThat(shuffleFilesBeyond(before)).isZero();
    }
  }

  @Test
  void fiveHundredSweepsKeepAShortLineageAndSurviveTheLossOfTheCache(@TempDir Path checkpoints)
      throws IOException {
    try (Workspace workspace =
        new Workspace(
            Local.SPARK, line -> {}, checkpoints.toString(), StorageLevel.MEMORY_AND_DISK())) {
      Graph graph =
          Local.load(workspace, TestGraph.clique(4), 1, ExecutionMode.PARTITIONED).graph();
      VertexVectors x = graph.degrees().map(1, c -> new double[] {1, -1, 0, 0});
      for (int sweep = 0; sweep < 500; sweep++) {
        try (VertexVectors before = x) {
          x = graph.laplacian(Precision.FULL).apply(before);
        }
      }
      Set<RDD<?>> lineage = new HashSet<>();
      collectAncestors(
          ShardedVectors.chunksOf(x).partitions().toRdd(chunk -> List.of(1).iterator()).rdd(),
          lineage);
      assertThat(lineage.size()).isLessThan(300);
      x.close();
      assertThat(x.collect(VertexVectors.Chunk::values).get(0))
          .containsExactly(Math.pow(4, 500), -Math.pow(4, 500), 0, 0);
      assertThat(checkpoints).isNotEmptyDirectory();
    }
    assertThat(checkpoints).isEmptyDirectory();
  }

  @Test
  void aStepThatIsClosedBeforeItsOnlyReaderRunsIsNeverCached() {
    try (Workspace workspace = Local.workspace()) {
      VertexVectors degrees =
          Local.load(workspace, TestGraph.clique(5), 2, ExecutionMode.PARTITIONED)
              .graph()
              .degrees();
      degrees.collect(VertexVectors.Chunk::values);
      VertexVectors once =
          degrees.mapColumns(
              List.of(new VertexVectors.Column("once", 1)), LineageTest::noteTheCache);
      VertexVectors twice =
          degrees.mapColumns(
              List.of(new VertexVectors.Column("twice", 1)), LineageTest::noteTheCache);
      VertexVectors both = once.beside(twice);
      VertexVectors later = twice.copy();
      once.close();
      twice.close();
      assertThat(ShardedVectors.rowsOf(both)).hasSize(10).containsOnly(4);
      assertThat(ShardedVectors.rowsOf(later)).hasSize(5).containsOnly(4);
      assertThat(CACHED_DURING_A_TASK)
          .contains("gossamer: vertex twice")
          .doesNotContain("gossamer: vertex once");
    }
  }

  private static double[][] noteTheCache(VertexVectors.Chunk chunk) {
    JavaSparkContext.fromSparkContext(Local.SPARK.sparkContext())
        .getPersistentRDDs()
        .values()
        .forEach(rdd -> CACHED_DURING_A_TASK.add(String.valueOf(rdd.name())));
    return new double[][] {chunk.values()};
  }

  @Test
  void smallChunksOfVectorsShareATaskAndBlocksOfEdgesDoNot() {
    try (Workspace workspace = Local.workspace()) {
      Graph graph =
          Local.load(workspace, TestGraph.clique(20), 6, ExecutionMode.PARTITIONED).graph();
      VertexVectors.Kernel task =
          chunk -> new double[] {(double) TaskContext.get().taskAttemptId()};
      assertThat(graph.degrees().collect(task).stream().map(id -> id[0]).distinct())
          .as("while they are computed from the edges")
          .hasSize(6);
      assertThat(graph.degrees().collect(task).stream().map(id -> id[0]).distinct()).hasSize(1);
      assertThat(
              graph.degrees().collect(chunk -> new double[] {chunk.index()}).stream()
                  .map(index -> (int) index[0]))
          .containsExactly(0, 1, 2, 3, 4, 5);
      assertThat(
              graph
                  .mapBlocks(graph.degrees(), (block, rows) -> TaskContext.get().taskAttemptId())
                  .collect())
          .doesNotHaveDuplicates();
    }
  }
}
