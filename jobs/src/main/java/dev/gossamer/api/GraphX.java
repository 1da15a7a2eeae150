package dev.gossamer.api;

import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.Graph;
import org.apache.spark.graphx.Graph$;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/** Turns a GraphX graph into an input, and a result back into a GraphX graph. */
public final class GraphX {
  private GraphX() {}

  /**
   * Reads a graph whose edge attributes are numbers, which are its weights.
   *
   * @param graph the graph
   * @return the input
   */
  public static GraphInput input(Graph<?, ?> graph) {
    return GraphInput.ofNumbers(
        graph
            .edges()
            .toJavaRDD()
            .map(edge -> GraphInput.numbers(edge.srcId(), edge.dstId(), edge.attr())));
  }

  /**
   * Builds a graph of the sparsifier's edges between all the vertices of a graph, with their
   * attributes.
   *
   * <p><b>GraphX's own algorithms ignore the weights, and a sparsifier is only right with them.</b>
   * Its PageRank of a sparsifier is no better than that of a uniform sample. Use {@link
   * Sparsifier#pagerank(GraphInput)}, or code of your own that reads the edges' attributes. Each
   * edge has one direction, unless {@link Sparsifier.Builder#bothDirections} is set.
   *
   * @param <V> the type of the vertex attributes
   * @param result a sparsifier with integer ids
   * @param original the graph whose vertices the result takes
   * @return the graph
   */
  public static <V> Graph<V, Double> graph(Sparsified result, Graph<V, ?> original) {
    @SuppressWarnings("unchecked") // Boxed attributes suit any V.
    ClassTag<V> vertexTag = (ClassTag<V>) ClassTag$.MODULE$.Object();
    RDD<Edge<Double>> edges =
        result.edgeRdd().map(edge -> new Edge<>(edge._1(), edge._2(), edge._3())).rdd();
    StorageLevel level = StorageLevel.MEMORY_AND_DISK();
    ClassTag<Double> edgeTag = ClassTag$.MODULE$.apply(Double.class);
    return Graph$.MODULE$.apply(original.vertices(), edges, null, level, level, vertexTag, edgeTag);
  }
}
