package dev.gossamer.io.document;

import static dev.gossamer.error.BadInputException.require;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Strings;
import dev.gossamer.io.InputFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** One array in NumPy's format, read an element at a time. Nothing is ever unpickled. */
final class NpyArray {
  private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])(\\w+)'");
  private static final Pattern SHAPE =
      Pattern.compile("'shape':\\s*\\(((?:\\d{1,18}L?,?\\s*+)*+)\\)");
  private static final Pattern READABLE = Pattern.compile("b1|[iu][1248]|f[48]|[SU][1-9]\\d{0,3}");
  private static final int MAX_HEADER_BYTES = 1 << 16;

  private final String name;
  private final InputStream in;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
  private final String type;
  private final long[] shape;
  private final boolean byColumns;

  NpyArray(String name, InputStream in) throws IOException {
    this.name = name;
    this.in = in;
    buffer.order(ByteOrder.LITTLE_ENDIAN);
    String mark = text(8);
    int length = mark.charAt(6) == 1 ? need(2).getShort() & 0xffff : need(4).getInt();
    if (!mark.startsWith(InputFormat.NPY_MARK) || length < 0 || length > MAX_HEADER_BYTES) {
      throw damaged();
    }
    String header = text(length);
    Matcher described = TYPE.matcher(header);
    Matcher sizes = SHAPE.matcher(header);
    require(
        described.find() && sizes.find() && READABLE.matcher(described.group(2)).matches(),
        "the array %s holds neither plain numbers nor text: save it after astype(float), or a"
            + " sparse matrix with scipy.sparse.save_npz",
        Strings.excerpt(name));
    buffer.order(described.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    type = described.group(2);
    shape =
        Pattern.compile("\\d+")
            .matcher(sizes.group(1))
            .results()
            .mapToLong(size -> Long.parseLong(size.group()))
            .toArray();
    byColumns = header.matches("(?s).*'fortran_order':\\s*True.*");
    if (Arrays.stream(shape).asDoubleStream().reduce(1, (one, other) -> one * other) > 1e14) {
      throw damaged();
    }
  }

  long size() {
    return Arrays.stream(shape).reduce(1, (one, other) -> one * other);
  }

  long[] shape() {
    return shape.clone();
  }

  /** Whether a matrix is stored column after column, as in Fortran. */
  boolean isByColumns() {
    return byColumns;
  }

  boolean holdsText() {
    return type.charAt(0) == 'S' || type.charAt(0) == 'U';
  }

  boolean holdsFloats() {
    return type.charAt(0) == 'f';
  }

  private int elementBytes() {
    return Integer.parseInt(type.substring(1)) * (type.charAt(0) == 'U' ? 4 : 1);
  }

  void skip(long elements) throws IOException {
    for (long skipped = 0; skipped < elements; skipped++) {
      need(elementBytes()).position(buffer.position() + elementBytes());
    }
  }

  /**
   * The next element: a Long for a whole number, a Double for any other, and a String for text or
   * for an integer that is too large.
   */
  Object next() throws IOException {
    if (holdsText()) {
      byte[] bytes = new byte[elementBytes()];
      need(bytes.length).get(bytes);
      Charset wide =
          Charset.forName(buffer.order() == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE");
      return StringUtils.stripEnd(new String(bytes, type.charAt(0) == 'U' ? wide : UTF_8), "\0");
    }
    if (holdsFloats()) {
      double value = nextValue();
      boolean whole = value == Math.rint(value) && Math.abs(value) < 0x1p53;
      return whole ? (Object) (long) value : (Object) value;
    }
    long number = nextInteger();
    return number < 0 && type.equals("u8") ? Long.toUnsignedString(number) : (Object) number;
  }

  double nextValue() throws IOException {
    return switch (type) {
      case "f8" -> need(8).getDouble();
      case "f4" -> need(4).getFloat();
      case "u8" -> Double.parseDouble(Long.toUnsignedString(nextInteger()));
      default -> (double) nextInteger();
    };
  }

  long nextInteger() throws IOException {
    return switch (type) {
      case "i8", "u8" -> need(8).getLong();
      case "i4" -> need(4).getInt();
      case "u4" -> Integer.toUnsignedLong(need(4).getInt());
      case "i2" -> need(2).getShort();
      case "u2" -> Short.toUnsignedLong(need(2).getShort());
      case "i1" -> need(1).get();
      case "u1", "b1" -> Byte.toUnsignedLong(need(1).get());
      default -> throw damaged();
    };
  }

  /** Reads to the end, where the archive compares its checksum. */
  void requireEnd() throws IOException {
    if (buffer.hasRemaining() || in.read() >= 0) {
      throw damaged();
    }
  }

  private String text(int length) throws IOException {
    byte[] bytes = new byte[length];
    need(length).get(bytes);
    return new String(bytes, ISO_8859_1);
  }

  private ByteBuffer need(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      int kept = buffer.compact().position();
      buffer
          .position(0)
          .limit(kept + in.readNBytes(buffer.array(), kept, buffer.capacity() - kept));
      if (buffer.remaining() < bytes) {
        throw damaged();
      }
    }
    return buffer;
  }

  BadInputException damaged() {
    return new BadInputException(
        "the array " + Strings.excerpt(name) + " is truncated or damaged: save the matrix again");
  }
}
