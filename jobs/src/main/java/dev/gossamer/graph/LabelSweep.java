package dev.gossamer.graph;

import dev.gossamer.block.PackedBlock;
import dev.gossamer.kernel.LabelKernel;
import dev.gossamer.linalg.Precision;
import dev.gossamer.linalg.VertexVectors;
import dev.gossamer.runtime.data.Shards;
import dev.gossamer.runtime.exchange.Exchange;
import dev.gossamer.runtime.exchange.VertexLayout;

/**
 * The passes over a graph that go by labels on its vertices, whether or not its edges are listed.
 * Labels are whole numbers, and a negative one is equal to no other.
 *
 * @param exchange connects the kernels' vertex tables
 */
public record LabelSweep(VertexLayout layout, Shards<LabelKernel> kernels, Exchange exchange) {
  /** See {@link LabelKernel#weightsTo}. */
  public VertexVectors weightsTo(VertexVectors labels) {
    int width = labels.width();
    return exchange.sweep(
        labels,
        local -> kernels.zip(local, (kernel, own) -> kernel.weightsTo(own, width)),
        width,
        Precision.FULL);
  }

  /** Vertices in groups, which are numbered from 0 without a gap. The caller closes them. */
  public record Pieces(VertexVectors labels, int count) implements AutoCloseable {
    @Override
    public void close() {
      labels.close();
    }
  }

  /** Splits the vertices of each label into the pieces that edges between them connect. */
  public Pieces pieces(VertexVectors labels) {
    try (Graph links =
        new Graph(
            layout,
            kernels.zip(exchange.gather(labels), LabelKernel::linksWithin).map(PackedBlock::of),
            exchange,
            new HubsFirst())) {
      return new Pieces(links.componentLabels().copy(), (int) links.components());
    }
  }
}
