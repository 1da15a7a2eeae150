package dev.gossamer.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.Local;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.ids.End;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.read.EdgeSource;
import dev.gossamer.io.read.InputSpec;
import dev.gossamer.io.row.ReadStats;
import dev.gossamer.io.row.RowBatch;
import dev.gossamer.io.row.RowCollector;
import dev.gossamer.random.Seeds;
import dev.gossamer.report.ReportData;
import dev.gossamer.runtime.data.Partitions;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.settings.RunOptions;
import dev.gossamer.targetgraph.GraphLoader;
import dev.gossamer.truth.ExactLaplacian;
import dev.gossamer.truth.TestGraph;
import dev.gossamer.truth.TestTable;
import dev.gossamer.truth.Truth;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whole comparisons against a truth in extended arithmetic, with weights over all that is allowed.
 * Any may be undecided, but for the ordinary ones. None may be wrong.
 */
class ComparisonTest {
  /** {@code -Dpairs=1000} makes the full check. */
  private static final int PAIRS = Integer.getInteger("pairs", 60);

  /** Here the eigensolver's own values run away, though its vectors stay sound. */
  private static final int RUNAWAY_SEED = 802;

  /** The powers of ten on either side of 1 that amounts take. The first two are ordinary. */
  private static final int[] DECADES = {0, 2, 8, 20, 60};

  /** Rows on the driver, so that a comparison takes no Spark job. */
  private record Rows(Consumer<RowCollector> fill) implements EdgeSource {
    @Override
    public Partitions<RowBatch> batches(Workspace workspace, ReadOptions options) {
      RowCollector rows =
          new RowCollector(options, reason -> new ReadStats.Fault(0, "", reason, ""));
      fill.accept(rows);
      RowBatch all =
          new RowBatch(rows.takeBatch(), new RowBatch.Summary("rows", null, rows.stats()));
      return Shards.onDriver(workspace, List.of(all)).partitions();
    }

    @Override
    public List<Path> paths(SparkSession spark, ReadOptions options) {
      return List.of();
    }
  }

  private static InputSpec listed(TestGraph graph) {
    return new InputSpec(
        new Rows(
            rows ->
                graph
                    .weights()
                    .forEach(
                        (pair, weight) ->
                            rows.add(
                                rows.id(pair.u(), End.SRC), rows.id(pair.v(), End.DST), weight))),
        ReadOptions.DEFAULTS,
        null);
  }

  private static InputSpec projected(TestTable table, String pairWeight) {
    return new InputSpec(
        new Rows(
            rows ->
                table
                    .groups()
                    .forEach(
                        (g, group) ->
                            group.forEach(
                                (v, amount) ->
                                    rows.add(rows.id(v, End.SRC), rows.id(g, End.DST), amount)))),
        ReadOptions.of(Map.of("project", "src", "pair-weight", pairWeight)),
        null);
  }

  /** Two or three clusters, each of so many groups that the pairs are not listed, in a row. */
  private static TestTable table(int kind, int decades, Random random) {
    DoubleSupplier any = () -> Math.pow(10, decades * (2 * random.nextDouble() - 1));
    int size = 5 + random.nextInt(3);
    int clusters = 2 + random.nextInt(2);
    TestTable table = TestTable.empty();
    for (int c = 0; c < clusters; c++) {
      double scale = kind == 1 ? any.getAsDouble() : 1;
      for (int g = 0; g < 60; g++) {
        table.addGroup(c * size, size, kind == 0 && g < 2 ? any : () -> scale);
      }
    }
    for (int c = 1; c < clusters; c++) {
      double amount = any.getAsDouble();
      // The last kind has ordinary edges, made of amounts that are far apart.
      table.addPair(c * size - 1, amount, c * size, kind == 3 ? 1 / amount : any.getAsDouble());
      table.addPair(
          c * size - 1, kind == 3 ? 1 / amount : amount, c * size + random.nextInt(2), amount);
    }
    return table;
  }

  /** Every edge jittered, or one cut or one edge scaled. */
  private static TestGraph sparsifier(TestGraph g, int kind, Random random) {
    double spread = (random.nextBoolean() ? 0.9 : -0.9) * Math.pow(10, -2 * random.nextDouble());
    int cut = 5 + random.nextInt(3);
    TestGraph.Pair lightest =
        Collections.min(g.weights().entrySet(), Map.Entry.comparingByValue()).getKey();
    TestGraph h = TestGraph.empty();
    g.weights()
        .forEach(
            (pair, weight) -> {
              double change =
                  switch (kind) {
                    case 0 -> 2 * random.nextDouble() - 1;
                    case 1 -> pair.u() < cut && pair.v() >= cut ? 1 : 0;
                    default -> pair.equals(lightest) ? 1 : 0;
                  };
              h.add(pair.u(), pair.v(), weight * (1 + spread * change));
            });
    return h;
  }

  /** Null where the run says that it cannot go on. */
  private static ReportData compare(InputSpec graph, TestGraph h, double bound, int seed) {
    RunOptions options =
        new RunOptions(
            Map.of(
                "seed",
                (long) seed,
                "partitions",
                1 + seed % 7,
                "operator",
                "local",
                "certify",
                bound));
    try (Workspace workspace = Local.workspace()) {
      return Comparison.run(
          new GraphLoader(workspace, options),
          GraphDefinitions.of(graph),
          GraphDefinitions.of(listed(h)));
    } catch (RunFailedException undecided) {
      assertThat(undecided).hasMessageMatching(".*(too faint|too many decades).*");
      return null;
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noVerdictIsFalseAndOrdinaryTablesAreDecided(boolean projecting) {
    Map<String, Integer> outcomes = new TreeMap<>();
    for (int next = -1, pairs = 0; pairs < PAIRS; next++) {
      int seed = next < 0 ? RUNAWAY_SEED : next;
      Random random = new Random(Seeds.derive(2, seed));
      int decades = DECADES[seed % 5];
      int kind = seed / 5 % 4;
      String pairWeight = random.nextBoolean() ? "count" : "newman";
      TestTable table = table(kind, decades, random);
      TestGraph g = table.built(pairWeight);
      TestGraph h = sparsifier(g, seed / 20 % 3, random);
      Truth.Range truth = Truth.rangeAtAnyScale(g, h);
      if (truth.epsilon() < 1e-5) {
        continue; // The changed edge carries nothing.
      }
      pairs++;
      ExactLaplacian ofG =
          projecting
              ? ExactLaplacian.of(table, pairWeight, g.order())
              : ExactLaplacian.of(g, g.order());
      ExactLaplacian ofH = ExactLaplacian.of(h, g.order());
      for (double share : new double[] {1.03, 0.999, 0.5}) {
        String label = "seed " + seed + " at " + share;
        boolean holds = ofG.isApproximatedBy(ofH, share * truth.epsilon());
        assertThat(holds).as(label).isEqualTo(share > 1);
        ReportData report =
            compare(
                projecting ? projected(table, pairWeight) : listed(g),
                h,
                share * truth.epsilon(),
                seed);
        String outcome = report == null ? "failed" : judge(report, holds, truth, label);
        if (decades <= 2 || kind == 3) {
          assertThat(outcome).as(label).isEqualTo("decided");
        }
        boolean unlisted = report != null && report.head().input().edges() == null;
        outcomes.merge(
            decades + " decades, " + outcome + (unlisted ? ", unlisted" : ""), 1, Integer::sum);
      }
    }
    assertThat(outcomes).containsKey("60 decades, decided" + (projecting ? ", unlisted" : ""));
  }

  private static String judge(ReportData report, boolean holds, Truth.Range truth, String label) {
    ReportData.Quality quality = report.point().quality();
    assertThat(holds ? quality.refutation() : quality.certificate()).as(label).isNull();
    assertThat(quality.lambdaMin()).as(label).isGreaterThan(truth.min() - 1e-6);
    assertThat(quality.lambdaMax()).as(label).isLessThan(truth.max() + 1e-6);
    if (quality.converged()) {
      assertThat(quality.epsilon()).as(label).isGreaterThan(0.98 * truth.epsilon());
    }
    return quality.undecided() == null ? "decided" : "undecided";
  }
}
