package dev.gossamer.io.write;

import dev.gossamer.block.EdgeBlock;
import dev.gossamer.graph.NamedGraph;
import dev.gossamer.ids.IdKinds;
import dev.gossamer.ids.VertexIds;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.data.Workspace;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import scala.Tuple3;

/**
 * Edges with their ids and some numbers each, ready to become rows or lines.
 *
 * @param columns the names of the numbers
 */
public record OutputTable(
    NamedGraph named, Shards<Block> blocks, List<String> columns, boolean bipartite) {

  /**
   * One block's rows. The first side of a bipartite graph is the source, and else the lesser id.
   */
  public record Block(VertexIds ids, EdgeBlock edges, List<double[]> values)
      implements Serializable {
    int src(int edge) {
      return ids.isSecondSide(edges.tails()[edge]) ? edges.heads()[edge] : edges.tails()[edge];
    }

    int dst(int edge) {
      return edges.tails()[edge] ^ edges.heads()[edge] ^ src(edge);
    }

    /** An edge's source if {@code which} is 0, and its destination if that is 1. */
    int end(int edge, int which) {
      return which == 0 ? src(edge) : dst(edge);
    }

    Tuple3<Long, Long, Double> triple(int edge) {
      return new Tuple3<>(ids.number(src(edge)), ids.number(dst(edge)), edges.weight(edge));
    }

    Row row(int edge, boolean textIds, boolean escapeFormulas) {
      Object[] cells = new Object[2 + values.size()];
      for (int end = 0; end < 2; end++) {
        int vertex = end(edge, end);
        cells[end] =
            textIds
                ? TextWriter.escape(ids.text(vertex), escapeFormulas)
                : (Object) ids.number(vertex);
      }
      for (int i = 0; i < values.size(); i++) {
        cells[2 + i] = values.get(i)[edge];
      }
      return RowFactory.create(cells);
    }
  }

  public static OutputTable edges(NamedGraph named, boolean bipartite) {
    Shards<Block> blocks =
        restored(named)
            .zip(named.ids(), (block, ids) -> new Block(ids, block, List.of(block.weights())));
    return new OutputTable(named, blocks, List.of("weight"), bipartite);
  }

  private static Shards<EdgeBlock> restored(NamedGraph named) {
    return named.graph().blocks().map(named.unit()::restore);
  }

  public static OutputTable scores(
      NamedGraph named, Shards<double[]> leverages, boolean bipartite) {
    Shards<Block> blocks = restored(named).zip(named.ids(), leverages, OutputTable::scored);
    return new OutputTable(named, blocks, List.of("weight", "resistance", "leverage"), bipartite);
  }

  private static Block scored(EdgeBlock block, VertexIds ids, double[] leverages) {
    double[] weights = block.weights();
    return new Block(
        ids, block, List.of(weights, MathArrays.ebeDivide(leverages, weights), leverages));
  }

  /** The edges as triples, for a graph whose ids are integers. */
  public JavaRDD<Tuple3<Long, Long, Double>> toTriples() {
    return toRdd(Block::triple);
  }

  /** A value for each edge, from its block and its position there. */
  private <T> JavaRDD<T> toRdd(Shards.Fn2<Block, Integer, T> value) {
    Shards.Fn<Block, Iterator<T>> values =
        block ->
            IntStream.range(0, block.edges.size()).mapToObj(e -> value.apply(block, e)).iterator();
    return blocks.partitions().toRdd(values);
  }

  /** The same rows in shuffle files, which need no cache and which Spark frees when unreachable. */
  public OutputTable spilled() {
    Shards<Block> stored = blocks.onExecutors().viaShuffle().materialize();
    return new OutputTable(named, stored, columns, bipartite);
  }

  public Workspace workspace() {
    return blocks.workspace();
  }

  public IdKinds kinds() {
    return named.numbering().kinds();
  }

  /** The rows as a DataFrame. Its ids are longs where all are integers, and strings otherwise. */
  public Dataset<Row> toFrame(SparkSession spark, boolean escapeFormulas) {
    boolean textIds = kinds().texts() > 0;
    DataType id = textIds ? DataTypes.StringType : DataTypes.LongType;
    StructType schema = new StructType().add("src", id, false).add("dst", id, false);
    for (String column : columns) {
      schema = schema.add(column, DataTypes.DoubleType, false);
    }
    return spark.createDataFrame(
        toRdd((block, e) -> block.row(e, textIds, escapeFormulas)), schema);
  }
}
