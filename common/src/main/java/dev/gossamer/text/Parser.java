package dev.gossamer.text;

/**
 * Reads the lines of one file. Its constructor examines the file's start, and fills in the layout.
 */
abstract class Parser {
  final Layout layout;
  final ReadOptions options;

  /** Whether a range of the file can be read without the lines before it. */
  boolean splittable = true;

  Parser(Head head, String description) {
    options = head.options;
    layout = new Layout(description);
  }

  /** Adds the line's rows, if it has any, or throws {@link BadRow}. */
  abstract void parse(LineReader line, RowCollector rows);
}
