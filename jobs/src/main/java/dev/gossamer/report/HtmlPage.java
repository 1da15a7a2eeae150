package dev.gossamer.report;

import dev.gossamer.error.FrontEnd;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.translate.EntityArrays;
import org.apache.commons.text.translate.LookupTranslator;

/** A report as HTML that needs no network and runs no script. */
public final class HtmlPage {
  /** The style is scoped to our section, which a notebook shows among its own elements. */
  private static final String STYLE =
      """
      .gossamer{font:14px/1.45 system-ui,sans-serif;color:#1f2933;background:#fff;max-width:1040px;margin:0 auto;padding:12px 16px}
      .gossamer h2{font-size:22px;margin:4px 0 10px}
      .gossamer table{border-collapse:collapse;margin:0 0 12px}
      .gossamer th,.gossamer td{text-align:left;vertical-align:top;padding:2px 16px 2px 0;overflow-wrap:anywhere}
      .gossamer th{color:#52606d;font-weight:600;white-space:nowrap}
      .gossamer li{background:#fff7e0;border-left:3px solid #d99100;margin:4px 0;padding:4px 10px;list-style:none;overflow-wrap:anywhere}
      .gossamer ul{padding:0}
      .gossamer div{display:grid;grid-template-columns:repeat(auto-fill,minmax(300px,1fr));gap:14px 22px}
      .gossamer figure{margin:0}
      .gossamer figcaption{font-weight:600}
      .gossamer svg{width:100%;height:auto;font-size:11px}
      """;

  private HtmlPage() {}

  /** The whole page. {@code rows} are the labelled lines of {@link TextSummary}. */
  public static String document(ReportData report, Map<String, String> rows) {
    return """
    <!DOCTYPE html>
    <html lang="en"><head><meta charset="utf-8"><title>Gossamer report</title>
    <meta name="viewport" content="width=device-width,initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    </head><body>
    """
        + section(report, rows)
        + "\n</body></html>\n";
  }

  private static String section(ReportData report, Map<String, String> rows) {
    StringBuilder html =
        new StringBuilder("<section class=\"gossamer\"><style>" + STYLE + "</style>");
    html.append(tag("h2", "Gossamer: " + report.head().command())).append("<table>");
    html.append(row("source", report.head().input().source()));
    rows.forEach((label, text) -> html.append(row(label, text)));
    html.append("</table><ul>");
    report.log().warningsFor(FrontEnd.COMMAND_LINE).forEach(line -> html.append(tag("li", line)));
    html.append("</ul><table>");
    List<List<String>> table = TextSummary.table(report);
    for (int row = 0; row < table.size(); row++) {
      String cell = row == 0 ? "th" : "td";
      html.append(
          table.get(row).stream()
              .map(text -> tag(cell, text))
              .collect(Collectors.joining("", "<tr>", "</tr>")));
    }
    html.append("</table><div>");
    for (Map.Entry<String, Svg> plot : Plots.of(report).entrySet()) {
      html.append("<figure>").append(tag("figcaption", plot.getKey()));
      html.append(plot.getValue().render(plot.getKey())).append("</figure>\n");
    }
    return html.append("</div></section>").toString();
  }

  private static String row(String label, String text) {
    return "<tr>" + tag("th", label) + tag("td", text) + "</tr>";
  }

  private static String tag(String name, String text) {
    return "<" + name + ">" + escape(text) + "</" + name + ">";
  }

  static String escape(String text) {
    return new LookupTranslator(EntityArrays.BASIC_ESCAPE).translate(text);
  }
}
