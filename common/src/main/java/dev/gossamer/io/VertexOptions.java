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
          "The column of the ids in the table of vertices, by name or by position from 1.");
  public static final Option<String> LABEL_COL =
      Option.text("label-col", "COL", "The column of the labels, by name or by position from 1.");
  public static final Option<String> UNLABELLED =
      Option.text(
          "unlabelled",
          "VALUE",
          "The label that means not known. It takes the place of NA, NaN and the like, and of -1"
              + " among classes that count from 0. An empty value makes all of those classes.");

  public static final List<Option<?>> ALL = Option.ofReading(VertexOptions.class);

  /** What a table holds beside the ids. */
  public enum Content {
    /** Perhaps a weight. */
    RESTARTS,
    LABELS,
    /** The numbers of earlier clusters or communities. */
    GROUPS,
    /** An earlier embedding, in the columns x1, x2 and so on. */
    COORDINATES;

    public boolean isEarlierResult() {
      return this == GROUPS || this == COORDINATES;
    }

    private boolean takes(Option<?> option) {
      return this == LABELS || option == ID_COL || (this == GROUPS && option == LABEL_COL);
    }
  }

  public final Content content;

  /** Whether the values name classes, rather than being numbers to compute with. */
  public final boolean labels;

  public final @Nullable String idColumn = find(ID_COL);
  public final @Nullable String labelColumn = find(LABEL_COL);
  public final @Nullable String unlabelled = find(UNLABELLED);

  /** Takes options that are named as the command line's flags, without the dashes. */
  public VertexOptions(Content content, Map<String, String> given) {
    super(Map.copyOf(given));
    this.content = content;
    labels = content == Content.LABELS || content == Content.GROUPS;
    List<String> names = ALL.stream().map(option -> option.name).toList();
    for (String name : given.keySet()) {
      require(
          names.contains(name),
          "a table of vertices has no option %s: it has %s",
          Strings.excerpt(name),
          Strings.listed(names));
      require(
          content.takes(ALL.get(names.indexOf(name))),
          "%s is for %s, not for %s",
          ALL.get(names.indexOf(name)),
          OptionNames.LABELS,
          flag());
    }
  }

  public static VertexOptions ofLabels(Map<String, String> given) {
    return new VertexOptions(Content.LABELS, given);
  }

  public static VertexOptions ofRestarts(Map<String, String> given) {
    return new VertexOptions(Content.RESTARTS, given);
  }

  /** The flag that gives the table, by which messages call it. */
  public Text flag() {
    return switch (content) {
      case RESTARTS -> OptionNames.PERSONALIZE;
      case LABELS -> OptionNames.LABELS;
      case GROUPS, COORDINATES -> OptionNames.PREVIOUS;
    };
  }

  /** The usual names of the column beside the ids, in ranks. */
  public List<List<String>> valueNames() {
    return switch (content) {
      case RESTARTS -> ColumnNames.WEIGHTS;
      case LABELS -> ColumnNames.LABELS;
      case GROUPS -> List.of(List.of("community", "cluster"));
      case COORDINATES -> List.of(List.of("x1"));
    };
  }

  /** The first of those. */
  public String valueName() {
    return valueNames().get(0).get(0);
  }

  /** The flags that choose the table's columns, for a message. */
  public Text columnFlags() {
    return labels ? Text.of("%s and %s", ID_COL, LABEL_COL) : ID_COL.text();
  }
}
