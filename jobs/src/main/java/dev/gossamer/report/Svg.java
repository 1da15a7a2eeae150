package dev.gossamer.report;

import dev.gossamer.error.Strings;
import java.util.List;
import java.util.stream.Collectors;

/** A drawing of fixed size, with the few shapes that the plots need. */
final class Svg {
  static final double WIDTH = 320;
  static final double HEIGHT = 176;
  static final String INK = "#52606d";

  private final StringBuilder shapes = new StringBuilder();

  void box(double x, double y, double width, double height, String colour, double opacity) {
    shapes.append(
        Strings.format(
            "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"%s\""
                + " opacity=\"%.2f\"/>",
            x, y, width, height, colour, opacity));
  }

  void line(double x1, double y1, double x2, double y2, String colour) {
    shapes.append(
        Strings.format(
            "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\"/>",
            x1, y1, x2, y2, colour));
  }

  /** Squares of one colour as a single path, which is far shorter than a box for each. */
  void squares(List<int[]> cells, double x, double y, double scale, String colour, double opacity) {
    String path =
        cells.stream()
            .map(cell -> "M" + cell[0] + " " + cell[1] + "h1v1h-1z")
            .collect(Collectors.joining());
    shapes.append(
        Strings.format(
            "<path transform=\"translate(%.1f %.1f) scale(%.4f)\" d=\"%s\" fill=\"%s\""
                + " opacity=\"%.2f\"/>",
            x, y, scale, path, colour, opacity));
  }

  /** Adds a label. Its {@code anchor} is start, middle or end. */
  void text(double x, double y, String anchor, String colour, String text) {
    shapes.append(
        Strings.format(
            "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
            x, y, anchor, colour, HtmlPage.escape(text)));
  }

  String render(String label) {
    return Strings.format(
        "<svg viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"%s\">%s</svg>",
        WIDTH, HEIGHT, HtmlPage.escape(label), shapes);
  }
}
