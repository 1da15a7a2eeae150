package dev.gossamer.io.line;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Looks at eight bytes of text at once, as one long whose lowest byte is the first. Lines and ids
 * vary in length, so a loop over single bytes would end on a branch that cannot be predicted.
 */
public final class ByteWords {
  /** The most digits of a long. So many overflow it at most once, which makes it negative. */
  public static final int MAX_DIGITS = 19;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Multiplying a byte by this repeats it in all eight places. */
  private static final long EACH = 0x0101010101010101L;

  private static final long HIGH_BITS = EACH << 7;

  private ByteWords() {}

  public static long at(byte[] bytes, int position) {
    return (long) WORDS.get(bytes, position);
  }

  /** The number of bytes before the first LF or CR, or 8 if there is none. */
  static int beforeLineEnd(long word) {
    return beforeMarked(markZero(word ^ ('\n' * EACH)) | markZero(word ^ ('\r' * EACH)));
  }

  /** The number of bytes before the first that is no digit, or 8 if all are. */
  public static int leadingDigits(long word) {
    // A digit becomes 0 to 9, and adding 118 sets the high bit of anything larger.
    long values = word ^ ('0' * EACH);
    return beforeMarked((values + 118 * EACH) | values);
  }

  /** The number that the first {@code count} bytes spell, all of which are digits. */
  public static long valueOfDigits(long word, int count) {
    // The shift puts zeros in front. Each later line joins neighbouring groups of digits.
    long ones = count == 0 ? 0 : (word & (0x0f * EACH)) << (Long.SIZE - Byte.SIZE * count);
    long twos = (ones * 10 + (ones >>> 8)) & 0x00ff00ff00ff00ffL;
    long fours = (twos * 100 + (twos >>> 16)) & 0x0000ffff0000ffffL;
    return (fours * 10_000 + (fours >>> 32)) & 0xffffffffL;
  }

  /** Sets the high bit of the first zero byte, and of none before it. */
  private static long markZero(long word) {
    return (word - EACH) & ~word;
  }

  private static int beforeMarked(long marks) {
    return Long.numberOfTrailingZeros(marks & HIGH_BITS) / Byte.SIZE;
  }
}
