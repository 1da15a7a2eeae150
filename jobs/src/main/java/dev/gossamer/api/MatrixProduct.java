package dev.gossamer.api;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.sqrt;
import static org.apache.spark.sql.functions.sum;

import dev.gossamer.error.BadInputException;
import dev.gossamer.method.classic.ImportanceSampling;
import dev.gossamer.runtime.data.Message;
import dev.gossamer.runtime.data.Partitions;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.settings.Size;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;

/** Approximate matrix multiplication, of which the weight method is a special case. */
public final class MatrixProduct {
  /** The number of shards is fixed, so that the draws depend on the seed and not on the cluster. */
  private static final int SHARDS = 32;

  private MatrixProduct() {}

  /**
   * Estimates A·B from t column-row pairs, drawn with chances in proportion to ‖A[:, i]‖·‖B[i, :]‖.
   *
   * <p>Proved: the estimate is unbiased, and with t ≥ 1/(δε)² it is within ε·‖A‖_F·‖B‖_F of the
   * product in the Frobenius norm, with probability 1 − δ. The result is lazy, and holds no cache.
   *
   * @param a entries with the columns {@code row}, {@code col} and {@code value}; repeats add up
   * @param b likewise; the inner indices are integers
   * @param draws t
   * @param seed the seed of the draws
   * @return the entries of the estimate, in the same columns
   */
  public static Dataset<Row> estimate(Dataset<Row> a, Dataset<Row> b, long draws, long seed) {
    long count = new Size.Samples(draws).count();
    Dataset<Row> left = entries(a, "col", "row", "a");
    Dataset<Row> right = entries(b, "row", "col", "b");
    JavaRDD<Row> norms =
        norms(left, "a")
            .join(norms(right, "b"), "inner")
            .select(col("inner"), col("a").multiply(col("b")))
            .javaRDD();
    try (Workspace workspace = new Workspace(a.sparkSession(), line -> {})) {
      Shards<TreeMap<Long, Double>> pairs =
          Partitions.from(workspace, norms, MatrixProduct::byShard)
              .shuffle(SHARDS, List::of)
              .map(
                  messages -> {
                    TreeMap<Long, Double> sorted = new TreeMap<>();
                    messages.forEach(message -> sorted.putAll(message.content()));
                    return sorted;
                  });
      Shards<double[]> factors =
          ImportanceSampling.multinomial(
              pairs.map(shard -> shard.values().stream().mapToDouble(score -> score).toArray()),
              count,
              seed);
      JavaRDD<Row> drawn =
          pairs.zip(factors, MatrixProduct::drawn).partitions().toRdd(List::iterator);
      return a.sparkSession()
          .createDataFrame(drawn, StructType.fromDDL("`inner` long, factor double"))
          .join(left, "inner")
          .join(right, "inner")
          .groupBy("row", "col")
          .agg(sum(col("a").multiply(col("b")).multiply(col("factor"))).as("value"));
    }
  }

  private static Dataset<Row> entries(
      Dataset<Row> matrix, String inner, String outer, String value) {
    if (!List.of(matrix.columns()).containsAll(List.of("row", "col", "value"))
        || !(matrix.schema().apply("value").dataType() instanceof NumericType)
        || !List.of(DataTypes.LongType, DataTypes.IntegerType, DataTypes.ShortType)
            .contains(matrix.schema().apply(inner).dataType())) {
      throw new BadInputException(
          "a matrix needs the columns row, col and value, with integer inner indices and numeric"
              + " values, and this has "
              + matrix.schema().simpleString());
    }
    return matrix
        .groupBy(col(inner).cast("long").as("inner"), col(outer))
        .agg(sum(col("value").cast("double")).as(value));
  }

  private static Dataset<Row> norms(Dataset<Row> entries, String value) {
    return entries.groupBy("inner").agg(sqrt(sum(col(value).multiply(col(value)))).as(value));
  }

  private static Iterator<Message<Map<Long, Double>>> byShard(Iterator<Row> rows) {
    Map<Integer, Map<Long, Double>> shards = new HashMap<>();
    rows.forEachRemaining(
        row -> {
          if (row.isNullAt(1) || !Double.isFinite(row.getDouble(1))) {
            throw new BadInputException(
                "the entries at inner index " + row.get(0) + " are not all finite numbers");
          }
          shards
              .computeIfAbsent(Math.floorMod(row.getLong(0), SHARDS), shard -> new HashMap<>())
              .put(row.getLong(0), row.getDouble(1));
        });
    return shards.entrySet().stream()
        .map(shard -> new Message<>(shard.getKey(), shard.getValue()))
        .iterator();
  }

  private static List<Row> drawn(Map<Long, Double> pairs, double[] factors) {
    List<Long> indices = List.copyOf(pairs.keySet());
    return IntStream.range(0, factors.length)
        .filter(i -> factors[i] > 0)
        .mapToObj(i -> RowFactory.create(indices.get(i), factors[i]))
        .toList();
  }
}
