package dev.gossamer.io.line;

import static dev.gossamer.error.BadInputException.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.gossamer.error.Strings;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.WeightSyntax;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One line cut into fields, without copying. Padding is dropped, quotes are those of RFC 4180, and
 * empty fields at the end do not count.
 */
public final class LineFields {
  /** The delimiter that stands for any run of blanks and tabs. */
  public static final byte BLANKS = ' ';

  /** More fields than this are not held as strings, which would take far more than their line. */
  private static final int MAX_STRINGS = 1000;

  private static final int MAX_FIELDS = 1 << 21;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final byte delimiter;
  private byte[] bytes = new byte[0];
  private int[] starts = new int[8];
  private int[] ends = new int[8];
  private int count;
  private int countWithEmpty;

  public LineFields(byte delimiter) {
    this.delimiter = delimiter;
  }

  /** The fields of a line, or none if it cannot be cut. */
  public static List<String> of(String line, byte delimiter) {
    byte[] bytes = line.getBytes(UTF_8);
    LineFields fields = new LineFields(delimiter);
    try {
      fields.split(bytes, 0, bytes.length);
    } catch (BadRowException unbalanced) {
      return List.of();
    }
    return fields.count <= MAX_STRINGS ? fields.texts() : fields.view();
  }

  private List<String> view() {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return text(Objects.checkIndex(index, count));
      }

      @Override
      public int size() {
        return count;
      }
    };
  }

  /** Decodes bytes as UTF-8 where they are valid as that, and otherwise as Windows-1252. */
  public static String decode(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, isUtf8(bytes, from, to) ? UTF_8 : WINDOWS_1252);
  }

  public static boolean isUtf8(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      if (bytes[at] < 0) {
        return !UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes, at, to - at), CharBuffer.allocate(to - at), true)
            .isError();
      }
    }
    return true;
  }

  public void split(LineReader line) {
    split(line.bytes(), line.start(), line.end());
  }

  public void split(byte[] line, int from, int to) {
    bytes = line;
    count = 0;
    for (int at = from; at < to; at++) {
      at = skipPadding(at, to);
      if (at < to && line[at] == '"') {
        at = splitQuoted(at + 1, to);
        continue;
      }
      int start = at;
      if (delimiter == BLANKS) {
        while (at < to && line[at] != ' ' && line[at] != '\t') {
          at++;
        }
        add(start, at);
      } else {
        while (at < to && line[at] != delimiter) {
          at++;
        }
        add(start, trim(start, at));
      }
    }
    countWithEmpty =
        count + (delimiter != BLANKS && to > from && line[to - 1] == delimiter ? 1 : 0);
    while (count > 0 && isEmpty(count - 1)) {
      count--;
    }
  }

  private int splitQuoted(int from, int to) {
    int at = from;
    while (at < to && (bytes[at] != '"' || (at + 1 < to && bytes[at + 1] == '"'))) {
      at += bytes[at] == '"' ? 2 : 1;
    }
    if (at >= to) {
      throw new BadRowException(
          "a quote is not closed on its line; for text with line breaks, use Parquet");
    }
    add(from, at);
    int after = skipPadding(at + 1, to);
    if (after < to && (delimiter == BLANKS ? after == at + 1 : bytes[after] != delimiter)) {
      throw new BadRowException("text follows a closing quote");
    }
    return delimiter == BLANKS ? after - 1 : after;
  }

  private int skipPadding(int from, int to) {
    int at = from;
    while (at < to && (isPadding(bytes[at]) || isNoBreakSpace(at, to))) {
      at += bytes[at] < 0 ? 2 : 1;
    }
    return at;
  }

  private int trim(int from, int to) {
    int end = to;
    while (end > from
        && (isPadding(bytes[end - 1]) || (end - 2 >= from && isNoBreakSpace(end - 2, to)))) {
      end -= bytes[end - 1] < 0 ? 2 : 1;
    }
    return end;
  }

  private boolean isPadding(byte b) {
    return b == ' ' || (b == '\t' && delimiter != '\t');
  }

  private boolean isNoBreakSpace(int at, int to) {
    return bytes[at] == (byte) 0xC2 && at + 1 < to && bytes[at + 1] == (byte) 0xA0;
  }

  private void add(int start, int end) {
    if (count == starts.length) {
      require(
          count < MAX_FIELDS,
          "a line has more than the limit of 2,097,152 fields: write an edge a row");
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    starts[count] = start;
    ends[count++] = end;
  }

  /** Drops the fields from the first one, at or after {@code first}, that opens a comment. */
  public void dropComment(int first) {
    for (int i = first; i < count; i++) {
      if (!isEmpty(i) && bytes[starts[i]] == '#' && !isQuoted(i)) {
        count = i;
      }
    }
  }

  public int count() {
    return count;
  }

  /** The number of fields, counting the empty ones at the end. */
  public int countWithEmpty() {
    return countWithEmpty;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start(int index) {
    return starts[index];
  }

  public int end(int index) {
    return ends[index];
  }

  public boolean isEmpty(int index) {
    return index >= count || starts[index] == ends[index];
  }

  public boolean startsWith(char mark) {
    return !isEmpty(0) && bytes[starts[0]] == mark && !isQuoted(0);
  }

  /** Whether a field is the word, in any case. The word is given in lower-case ASCII letters. */
  public boolean isWord(int index, String word) {
    boolean same = !isEmpty(index) && ends[index] - starts[index] == word.length();
    for (int at = 0; same && at < word.length(); at++) {
      same = (bytes[starts[index] + at] | 0x20) == word.charAt(at);
    }
    return same;
  }

  private boolean isQuoted(int index) {
    return starts[index] > 0 && bytes[starts[index] - 1] == '"';
  }

  public String text(int index) {
    String text = decode(bytes, starts[index], ends[index]);
    return isQuoted(index) ? text.replace("\"\"", "\"") : text;
  }

  public List<String> texts() {
    return IntStream.range(0, count).mapToObj(this::text).toList();
  }

  /**
   * The field as plain digits, of which there are at most 19 and which fit a long; otherwise -1.
   */
  public long digits(int index) {
    if (isEmpty(index) || ends[index] - starts[index] > ByteWords.MAX_DIGITS) {
      return -1;
    }
    long value = 0;
    for (int at = starts[index]; at < ends[index]; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return Math.max(-1, value);
  }

  /** The field as a vertex number of a format that counts from 1. */
  public long vertexNumber(int index, long limit) {
    long number = digits(index);
    if (number < 1 || number > limit) {
      throw new BadRowException(
          isEmpty(index)
              ? "a vertex is missing"
              : Strings.excerpt(text(index)) + " is not a vertex number from 1 to " + limit);
    }
    return number;
  }

  /**
   * The field as a weight. The usual spelling is parsed from the bytes, without making a string.
   */
  public double weight(int index, WeightSyntax syntax) {
    int from = starts[index];
    int length = ends[index] - from;
    // The library also takes Java's own spellings, such as 1f and 0x1p3, so they are kept from it.
    boolean plain =
        syntax.isPlain()
            && length > 0
            && length < WeightSyntax.MAX_LENGTH
            && bytes[from + length - 1] <= '9'
            && (length < 2 || bytes[from + 1] <= '9');
    try {
      return plain && bytes[from] != '+' && bytes[from] != '-'
          ? JavaDoubleParser.parseDouble(bytes, from, length)
          : syntax.parse(text(index));
    } catch (NumberFormatException otherSpelling) {
      return syntax.parse(text(index));
    }
  }
}
