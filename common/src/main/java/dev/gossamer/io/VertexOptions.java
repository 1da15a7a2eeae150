package dev.gossamer.io;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.OptionNames;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.option.Option;
import dev.gossamer.option.Options;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a table of vertices is for, and what the user said about how to read it. */
public final class VertexOptions extends Options {
  private static final long serialVersionUID = 1L;

  public static final Option<String> ID_COL =
      Option.text(
          "id-col",
          "COL",
          "The column of the ids in the table of labels or restarts, by name or by position from"
              + " 1.");
  public static final Option<String> LABEL_COL =
      Option.text("label-col", "COL", "The column of the labels, by name or by position from 1.");
  public static final Option<String> UNLABELLED =
      Option.text(
          "unlabelled",
          "VALUE",
          "The label that means not known. It takes the place of NA, NaN and the like, and of -1"
              + " among classes that count from 0. An empty value makes all of those classes.");

  public static final List<Option<?>> ALL = Option.ofReading(VertexOptions.class);

  /** Whether the table holds labels. Otherwise it holds restarts, perhaps with weights. */
  public final boolean labels;

  public final @Nullable String idColumn = find(ID_COL);
  public final @Nullable String labelColumn = find(LABEL_COL);
  public final @Nullable String unlabelled = find(UNLABELLED);

  private VertexOptions(Map<String, String> given, boolean labels) {
    super(Map.copyOf(given));
    this.labels = labels;
    List<String> names = ALL.stream().map(option -> option.name).toList();
    for (String name : given.keySet()) {
      require(
          names.contains(name),
          "a table of vertices has no option %s: it has %s",
          Strings.excerpt(name),
          Strings.listed(names));
      require(
          labels || name.equals(ID_COL.name),
          "%s is for %s, not for %s",
          ALL.get(names.indexOf(name)),
          OptionNames.LABELS,
          OptionNames.PERSONALIZE);
    }
  }

  /** Takes options that are named as the command line's flags, without the dashes. */
  public static VertexOptions ofLabels(Map<String, String> given) {
    return new VertexOptions(given, /* labels= */ true);
  }

  public static VertexOptions ofRestarts(Map<String, String> given) {
    return new VertexOptions(given, /* labels= */ false);
  }

  /** The flag that gives the table, by which messages call it. */
  public Text flag() {
    return labels ? OptionNames.LABELS : OptionNames.PERSONALIZE;
  }

  /** The usual name of the column beside the ids. */
  public String valueName() {
    return labels ? "label" : "weight";
  }

  /** The flags that choose the table's columns, for a message. */
  public Text columnFlags() {
    return labels ? Text.of("%s and %s", ID_COL, LABEL_COL) : ID_COL.text();
  }
}
