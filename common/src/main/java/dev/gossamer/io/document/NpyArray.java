package dev.gossamer.io.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Strings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One array in NumPy's format, read an element at a time. Nothing is ever unpickled. */
final class NpyArray {
  private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])(\\w+)'");
  private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\((\\d{0,18})L?,?\\s*\\)");
  private static final int MAX_HEADER_BYTES = 1 << 16;

  private final String name;
  private final InputStream in;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
  private final String type;
  private final long size;

  NpyArray(String name, InputStream in) throws IOException {
    this.name = name;
    this.in = in;
    buffer.order(ByteOrder.LITTLE_ENDIAN);
    String mark = text(8);
    int length = mark.charAt(6) == 1 ? need(2).getShort() & 0xffff : need(4).getInt();
    if (!mark.startsWith("\u0093NUMPY") || length < 0 || length > MAX_HEADER_BYTES) {
      throw damaged();
    }
    String header = text(length);
    Matcher described = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!described.find()
        || !shape.find()
        || !described.group(2).matches("b1|[iu][1248]|f[48]|[SU]3")) {
      throw new BadInputException(
          Strings.excerpt(name)
              + " is no vector of real numbers: save the matrix after astype(float).tocsr()");
    }
    buffer.order(described.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    type = described.group(2);
    size = shape.group(1).isEmpty() ? 1 : Long.parseLong(shape.group(1));
  }

  long size() {
    return size;
  }

  /** The array as one word, of bytes or of wide characters. */
  String word() throws IOException {
    return text(type.equals("U3") ? 12 : 3).replace("\0", "");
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
