package dev.gossamer.text;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The lines at the start of a file, read as far as they are asked for. */
final class Head {
  private final LineReader reader;
  private final List<String> lines = new ArrayList<>();
  private final LongArrayList offsets = new LongArrayList();
  private boolean ended;

  Head(InputStream in) {
    reader = new LineReader(in, 0);
  }

  boolean has(int index) {
    try {
      while (lines.size() <= index && !ended) {
        ended = !reader.advance();
        if (!ended) {
          lines.add(reader.text());
          offsets.add(reader.offset());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return index < lines.size();
  }

  /** The line at an index from 0; empty beyond the end. */
  String line(int index) {
    return has(index) ? lines.get(index) : "";
  }

  /** Where the line starts; beyond the end, further than any line. */
  long offset(int index) {
    return has(index) ? offsets.getLong(index) : Long.MAX_VALUE;
  }

  /** The first line from {@code index} on that is not blank and starts with none of the marks. */
  int skipComments(int index, String marks) {
    int at = index;
    while (has(at) && (line(at).isBlank() || marks.indexOf(line(at).strip().charAt(0)) >= 0)) {
      at++;
    }
    return at;
  }

  List<String> words(int index) {
    return Fields.of(line(index), Fields.BLANKS);
  }

  /** The line as whole numbers, or none if it holds anything else. */
  long[] integers(int index) {
    List<String> words = words(index);
    return words.stream().allMatch(word -> word.matches("\\d{1,18}"))
        ? words.stream().mapToLong(Long::parseLong).toArray()
        : new long[0];
  }
}
