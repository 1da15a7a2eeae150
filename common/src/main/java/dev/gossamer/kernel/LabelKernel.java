package dev.gossamer.kernel;

import dev.gossamer.block.DisjointSets;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.block.EdgeList;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A part of a graph, as it looks once its vertices have labels. Labels are whole numbers, and a
 * negative one is equal to no other.
 */
public interface LabelKernel extends Serializable {
  /**
   * For each local vertex and each label in its row, the weight of its edges to the vertices whose
   * own label that is. A vertex's own label is the first in its row, and no row has a label twice.
   */
  double[] weightsTo(double[] labels, int width);

  /** A few edges that connect the same vertices as all those between equal labels do. */
  EdgeBlock linksWithin(double[] labels);

  /** The kernel of listed edges. */
  record OfEdges(EdgeBlock block) implements LabelKernel {
    @Override
    public double[] weightsTo(double[] labels, int width) {
      // Most edges lie within a group, and those touch only two small arrays.
      int[] own = new int[block.vertexCount()];
      Arrays.setAll(own, v -> (int) labels[v * width]);
      double[] within = new double[own.length];
      double[] weights = new double[labels.length];
      int[] tails = block.tails();
      int[] heads = block.heads();
      for (int e = 0; e < tails.length; e++) {
        int u = tails[e];
        int v = heads[e];
        if (own[u] == own[v]) {
          within[u] += block.weight(e);
          within[v] += block.weight(e);
        } else {
          add(weights, labels, u * width, width, own[v], block.weight(e));
          add(weights, labels, v * width, width, own[u], block.weight(e));
        }
      }
      for (int v = 0; v < own.length; v++) {
        weights[v * width] = own[v] < 0 ? 0 : within[v];
      }
      return weights;
    }

    private static void add(
        double[] weights, double[] labels, int row, int width, int label, double weight) {
      for (int at = row + 1; at < row + width && label >= 0; at++) {
        if (labels[at] == label) {
          weights[at] += weight;
          return;
        }
      }
    }

    @Override
    public EdgeBlock linksWithin(double[] labels) {
      DisjointSets trees = new DisjointSets(labels.length);
      EdgeList links = new EdgeList(labels.length);
      for (int e = 0; e < block.size(); e++) {
        int u = block.tails()[e];
        int v = block.heads()[e];
        if (labels[u] == labels[v] && labels[u] >= 0 && trees.join(u, v)) {
          links.add(u, v, 1);
        }
      }
      return links.toBlock(block.vertices());
    }
  }
}
