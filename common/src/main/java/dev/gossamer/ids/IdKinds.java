package dev.gossamer.ids;

import java.io.Serializable;

/**
 * What sorts of id a graph has, which decides how they can be written.
 *
 * @param texts ids that are no integers
 * @param formulas ids that a spreadsheet would run
 * @param multiline ids with a line break
 * @param least the least integer id
 * @param greatest the greatest integer id
 */
public record IdKinds(long texts, long formulas, long multiline, long least, long greatest)
    implements Serializable {

  public static IdKinds of(VertexIds ids) {
    long texts = 0;
    long formulas = 0;
    long multiline = 0;
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int v = 0; v < ids.size(); v++) {
      if (v < ids.numbers().length || VertexIds.isInteger(ids.text(v))) {
        least = Math.min(least, ids.number(v));
        greatest = Math.max(greatest, ids.number(v));
      } else {
        texts++;
        formulas += isFormula(ids.text(v)) ? 1 : 0;
        multiline += ids.text(v).contains("\n") || ids.text(v).contains("\r") ? 1 : 0;
      }
    }
    return new IdKinds(texts, formulas, multiline, least, greatest);
  }

  public static boolean isFormula(String id) {
    return "=+-@\t\r".indexOf(id.charAt(0)) >= 0 && !VertexIds.isInteger(id);
  }

  public IdKinds plus(IdKinds other) {
    return new IdKinds(
        texts + other.texts,
        formulas + other.formulas,
        multiline + other.multiline,
        Math.min(least, other.least),
        Math.max(greatest, other.greatest));
  }
}
