package dev.gossamer.report;

import static java.util.Objects.requireNonNull;

import dev.gossamer.error.Strings;
import dev.gossamer.measure.Spectrum;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The plots that a report has the figures for, by caption. */
final class Plots {
  private static final String BEFORE = "#8795a1";
  static final String AFTER = "#1769aa";
  private static final List<String> SERIES =
      List.of(
          AFTER, "#d9730d", "#2f8f5b", "#b83280", "#6b46c1", "#52606d", "#0e9aa7", "#8a6d1b",
          "#c53030");
  static final double LEFT = 52;
  static final double RIGHT = Svg.WIDTH - 14;
  static final double TOP = 22;
  static final double BOTTOM = Svg.HEIGHT - 22;
  private static final int SHADES = 8;

  private Plots() {}

  static Map<String, Svg> of(ReportData report) {
    Map<String, Svg> plots = new LinkedHashMap<>();
    PlotData data = report.plots();
    ReportData.Point point = report.point();
    if (!report.sweepPoints().isEmpty()) {
      plots.put("Error against edges", curves(report.sweepPoints()));
    }
    if (point != null) {
      double[] edges = {
        (double) report.head().input().edgesOrPairs(), (double) point.output().edges()
      };
      plots.put("Edges", bars(List.of("before", "after"), edges, "%,.0f"));
      if (point.quality() != null && point.quality().epsilon() != null) {
        plots.put(
            "Measured range of cuts and eigenvalues", range(point.quality(), point.targetError()));
      }
    }
    if (!data.degrees().isEmpty()) {
      plots.put(
          "Vertices by number of edges",
          histogram(data.degrees(), bin -> bin == 0 ? "0" : brief(Math.pow(2, bin - 1))));
    }
    for (double[] counts : data.leverages()) {
      plots.put(
          "Edges by leverage",
          histogram(
              List.of(DoubleArrays.reverse(counts.clone())),
              bin -> "1/" + brief(Math.pow(2, counts.length - bin))));
    }
    if (!data.adjacency().isEmpty()) {
      plots.put(
          "Adjacency, in order of id", adjacency(data.adjacency().get(0), data.adjacency().get(1)));
    }
    if (data.groups() != null) {
      plots.put("Vertices in the largest groups", GroupPlots.sizes(data.groups()));
      plots.put(
          "Weight between the largest groups, in % of the greatest",
          GroupPlots.weights(data.groups()));
    }
    Map<String, Double> seconds = report.log().seconds();
    double[] spent = seconds.values().stream().mapToDouble(value -> value).toArray();
    plots.put("Time per phase", bars(List.copyOf(seconds.keySet()), spent, "%.2f s"));
    return plots;
  }

  private static Svg bars(List<String> labels, double[] values, String pattern) {
    Svg svg = new Svg();
    double most = Math.max(1e-9, Arrays.stream(values).max().orElse(0));
    double pitch = Math.min(48, (Svg.HEIGHT - 20) / Math.max(1, values.length));
    for (int i = 0; i < values.length; i++) {
      double y = (Svg.HEIGHT - pitch * values.length) / 2 + i * pitch;
      double width = (RIGHT - LEFT - 70) * values[i] / most;
      svg.text(LEFT, y + pitch / 2, "end", Svg.INK, labels.get(i));
      String colour = labels.get(i).equals("before") ? BEFORE : AFTER;
      svg.box(LEFT + 6, y, Math.max(0.5, width), pitch * 0.75, colour, 1);
      svg.text(
          LEFT + 10 + width, y + pitch / 2, "start", Svg.INK, Strings.format(pattern, values[i]));
    }
    return svg;
  }

  private static Svg range(ReportData.Quality quality, @Nullable Double asked) {
    Spectrum spectrum = quality.spectrum();
    Double target =
        quality.certificate() == null ? asked : Double.valueOf(quality.certificate().epsilon());
    Svg svg = new Svg();
    double low = spectrum.lambdaMin();
    double high = spectrum.lambdaMax();
    double end = Math.max(2, Math.max(high, target == null ? 0 : 1 + target));
    DoubleUnaryOperator x = value -> 20 + (RIGHT - 20) * value / end;
    if (target != null) {
      double from = x.applyAsDouble(Math.max(0, 1 - target));
      svg.box(from, 44, x.applyAsDouble(1 + target) - from, 96, "#2f8f5b", 0.2);
      String label = quality.certificate() == null ? "target" : "proved";
      svg.text(20, 20, "start", "#2f8f5b", label + ": 1 ± " + target);
    }
    double left = x.applyAsDouble(low);
    svg.box(left, 76, Math.max(1, x.applyAsDouble(high) - left), 32, AFTER, 1);
    svg.text(20, 35, "start", AFTER, Strings.format("measured: %.3f to %.3f", low, high));
    svg.line(20, 140, RIGHT, 140, Svg.INK);
    svg.line(x.applyAsDouble(1), 44, x.applyAsDouble(1), 144, "#1f2933");
    for (double tick : end > 10 ? new double[] {0, end} : new double[] {0, 1, end}) {
      svg.text(x.applyAsDouble(tick), 156, "middle", Svg.INK, brief(tick));
    }
    return svg;
  }

  /** One series, or the two of before and after. {@code label} gives a bin's lower edge. */
  private static Svg histogram(List<double[]> series, IntFunction<String> label) {
    Svg svg = new Svg();
    int[] filled =
        IntStream.range(0, series.get(0).length)
            .filter(bin -> series.stream().anyMatch(counts -> counts[bin] > 0))
            .toArray();
    int first = filled[0];
    int bins = filled[filled.length - 1] - first + 1;
    double most = series.stream().flatMapToDouble(Arrays::stream).max().orElse(1);
    double pitch = (RIGHT - LEFT) / bins;
    axes(svg, most);
    for (int s = 0; s < series.size(); s++) {
      String colour = s + 1 < series.size() ? BEFORE : AFTER;
      for (int bin = 0; bin < bins; bin++) {
        double height = (BOTTOM - TOP) * series.get(s)[first + bin] / most;
        double x = LEFT + pitch * (bin + 0.05 + 0.9 * s / series.size());
        svg.box(x, BOTTOM - height, 0.9 * pitch / series.size(), height, colour, 1);
      }
      if (series.size() > 1) {
        svg.text(RIGHT - 40 * (1 - s), 14, "end", colour, s == 0 ? "before" : "after");
      }
    }
    for (int bin = 0; bin < bins; bin += (bins + 5) / 6) {
      svg.text(LEFT + pitch * bin, BOTTOM + 14, "middle", Svg.INK, label.apply(first + bin));
    }
    return svg;
  }

  /** Plots the error of each method against its edges, which run on a logarithmic scale. */
  private static Svg curves(List<ReportData.Point> sweep) {
    Svg svg = new Svg();
    Map<String, TreeMap<Double, Double>> curves = new LinkedHashMap<>();
    for (ReportData.Point point : sweep) {
      curves
          .computeIfAbsent(point.method(), method -> new TreeMap<>())
          .put(
              Math.max(1.0, (double) point.output().edges()),
              requireNonNull(point.quality()).spectrum().epsilon());
    }
    double least = curves.values().stream().mapToDouble(TreeMap::firstKey).min().orElse(1);
    double most = curves.values().stream().mapToDouble(TreeMap::lastKey).max().orElse(1);
    double worst =
        curves.values().stream()
            .map(curve -> Collections.max(curve.values()))
            .reduce(0.01, Math::max);
    double span = Math.max(1e-9, Math.log(most / least));
    DoubleUnaryOperator x =
        edges -> LEFT + 10 + (RIGHT - LEFT - 20) * Math.log(edges / least) / span;
    DoubleUnaryOperator y = error -> BOTTOM - (BOTTOM - TOP) * error / worst;
    axes(svg, worst);
    DoubleStream.of(least, Math.sqrt(least * most), most)
        .forEach(
            edges ->
                svg.text(x.applyAsDouble(edges), BOTTOM + 14, "middle", Svg.INK, brief(edges)));
    int index = 0;
    for (Map.Entry<String, TreeMap<Double, Double>> curve : curves.entrySet()) {
      String colour = SERIES.get(index % SERIES.size());
      svg.text(RIGHT, 12 + 12 * index++, "end", colour, curve.getKey());
      double[] last = null;
      for (Map.Entry<Double, Double> point : curve.getValue().entrySet()) {
        double[] at = {x.applyAsDouble(point.getKey()), y.applyAsDouble(point.getValue())};
        svg.box(at[0] - 2, at[1] - 2, 4, 4, colour, 1);
        if (last != null) {
          svg.line(last[0], last[1], at[0], at[1], colour);
        }
        last = at;
      }
    }
    return svg;
  }

  /**
   * Draws the matrix before and after. Both pictures share one scale of shades, so the second shows
   * what was removed.
   */
  private static Svg adjacency(double[] before, double[] after) {
    Svg svg = new Svg();
    int side = (int) Math.round(Math.sqrt(before.length));
    double fullest = Math.log1p(Arrays.stream(before).max().orElse(1));
    for (int picture = 0; picture < 2; picture++) {
      double[] counts = picture == 0 ? before : after;
      double left = 4 + 160 * picture;
      svg.box(left, 6, 150, 150, "#f0f4f8", 1);
      svg.text(left + 75, 170, "middle", Svg.INK, picture == 0 ? "before" : "after");
      Map<Double, List<int[]>> byShade = new TreeMap<>();
      for (int cell :
          IntStream.range(0, counts.length).filter(each -> counts[each] > 0).toArray()) {
        double shade = Math.min(1, Math.ceil(SHADES * Math.log1p(counts[cell]) / fullest) / SHADES);
        byShade
            .computeIfAbsent(shade, unused -> new ArrayList<>())
            .add(new int[] {cell % side, cell / side});
      }
      byShade.forEach((shade, cells) -> svg.squares(cells, left, 6, 150.0 / side, AFTER, shade));
    }
    return svg;
  }

  static void axes(Svg svg, double top) {
    svg.line(LEFT, BOTTOM, RIGHT, BOTTOM, Svg.INK);
    for (double share : new double[] {0.5, 1}) {
      double y = BOTTOM - share * (BOTTOM - TOP);
      svg.line(LEFT, y, RIGHT, y, "#e4e7eb");
      svg.text(LEFT - 6, y + 4, "end", Svg.INK, brief(share * top));
    }
  }

  /** A number to three figures, with k or M for thousands and millions. */
  static String brief(double value) {
    double unit = value >= 1e6 ? 1e6 : value >= 1e4 ? 1e3 : 1;
    return BigDecimal.valueOf(value / unit)
            .round(new MathContext(value / unit >= 1000 ? 4 : 3))
            .stripTrailingZeros()
            .toPlainString()
        + (unit == 1e6 ? "M" : unit == 1e3 ? "k" : "");
  }
}
