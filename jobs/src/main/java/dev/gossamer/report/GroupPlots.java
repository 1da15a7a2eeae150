package dev.gossamer.report;

import static dev.gossamer.report.Plots.AFTER;
import static dev.gossamer.report.Plots.BOTTOM;
import static dev.gossamer.report.Plots.LEFT;
import static dev.gossamer.report.Plots.RIGHT;
import static dev.gossamer.report.Plots.TOP;

import dev.gossamer.error.Strings;
import java.util.Arrays;

/** The plots of clusters and communities. Each group is shown under its number. */
final class GroupPlots {
  private static final int MAX_BARS = 16;

  private GroupPlots() {}

  static Svg sizes(PlotData.Groups groups) {
    Svg svg = new Svg();
    double[] sizes = groups.sizes();
    int bars = Math.min(MAX_BARS, sizes.length);
    double pitch = (RIGHT - LEFT) / bars;
    Plots.axes(svg, sizes[0]);
    for (int i = 0; i < bars; i++) {
      double height = Math.max(0.5, (BOTTOM - TOP) * sizes[i] / sizes[0]);
      svg.box(LEFT + pitch * (i + 0.05), BOTTOM - height, 0.9 * pitch, height, AFTER, 1);
      svg.text(LEFT + pitch * (i + 0.5), BOTTOM + 14, "middle", Svg.INK, number(groups, i));
    }
    return svg;
  }

  /** A table of the weights, as percentages of the greatest. */
  static Svg weights(PlotData.Groups groups) {
    Svg svg = new Svg();
    double[] weights = groups.weights();
    int side = (int) Math.round(Math.sqrt(weights.length));
    double most = Arrays.stream(weights).reduce(Double.MIN_VALUE, Math::max);
    double width = (RIGHT - 30) / side;
    double height = (Svg.HEIGHT - TOP) / side;
    for (int row = 0; row < side; row++) {
      double y = TOP + row * height;
      svg.text(30 + width * (row + 0.5), TOP - 6, "middle", Svg.INK, number(groups, row));
      svg.text(24, y + height / 2 + 4, "end", Svg.INK, number(groups, row));
      for (int column = 0; column < side; column++) {
        double share = weights[row * side + column] / most;
        // Weights between groups are far below those within, so the shades follow the root.
        double shade = 0.04 + 0.96 * Math.sqrt(share);
        svg.box(30 + column * width, y, width - 1, height - 1, AFTER, shade);
        svg.text(
            30 + width * (column + 0.5),
            y + height / 2 + 4,
            "middle",
            shade > 0.6 ? "#fff" : Svg.INK,
            share == 0 ? "" : Strings.format(share < 0.0995 ? "%.1f" : "%.0f", 100 * share));
      }
    }
    return svg;
  }

  private static String number(PlotData.Groups groups, int place) {
    return Integer.toString(groups.numbers()[place]);
  }
}
