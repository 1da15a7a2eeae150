package dev.gossamer.runtime.data;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.commons.io.function.Uncheck;

/**
 * An array on its way elsewhere. It is copied in bulk, where Java converts it byte by byte, and
 * without the trailing bytes that are zero in all the numbers of a batch. So what was rounded to a
 * {@link dev.gossamer.linalg.Precision} travels short, and nothing is lost.
 */
public final class PackedDoubles implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The numbers that are packed at a time, in a buffer that stays in the cache. */
  private static final int BATCH = 4096;

  private transient double[] values;

  public PackedDoubles(double[] values) {
    this.values = values;
  }

  public double[] values() {
    return values;
  }

  /** The values as they would travel. */
  public static byte[] toBytes(double[] values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(Integer.BYTES * (values.length + 16));
    Uncheck.run(() -> write(values, new DataOutputStream(bytes)));
    return bytes.toByteArray();
  }

  public static double[] fromBytes(byte[] bytes) {
    return Uncheck.get(() -> read(new DataInputStream(new ByteArrayInputStream(bytes))));
  }

  static void write(double[] values, DataOutput out) throws IOException {
    out.writeInt(values.length);
    ByteBuffer bytes = batchFor(values);
    for (int at = 0; at < values.length; at += BATCH) {
      int count = Math.min(BATCH, values.length - at);
      int size = pack(values, at, count, bytes);
      out.writeByte(size);
      out.write(bytes.array(), bytes.arrayOffset(), count * size);
    }
  }

  /** Packs some numbers into the buffer, and returns the bytes that each takes. */
  private static int pack(double[] values, int from, int count, ByteBuffer bytes) {
    long used = 0;
    for (int i = 0; i < count; i++) {
      used |= Double.doubleToRawLongBits(values[from + i]);
    }
    if (used << Short.SIZE == 0) {
      for (int i = 0; i < count; i++) {
        bytes.putShort(
            i * Short.BYTES, (short) (Double.doubleToRawLongBits(values[from + i]) >> 48));
      }
      return Short.BYTES;
    }
    if (used << Integer.SIZE == 0) {
      for (int i = 0; i < count; i++) {
        bytes.putInt(i * Integer.BYTES, (int) (Double.doubleToRawLongBits(values[from + i]) >> 32));
      }
      return Integer.BYTES;
    }
    bytes.asDoubleBuffer().put(values, from, count);
    return Double.BYTES;
  }

  static double[] read(DataInput in) throws IOException {
    double[] values = new double[in.readInt()];
    ByteBuffer bytes = batchFor(values);
    for (int at = 0; at < values.length; at += BATCH) {
      int count = Math.min(BATCH, values.length - at);
      int size = in.readByte();
      in.readFully(bytes.array(), bytes.arrayOffset(), count * size);
      unpack(bytes, size, values, at, count);
    }
    return values;
  }

  private static void unpack(ByteBuffer bytes, int size, double[] values, int from, int count) {
    if (size == Short.BYTES) {
      for (int i = 0; i < count; i++) {
        values[from + i] = Double.longBitsToDouble((long) bytes.getShort(i * Short.BYTES) << 48);
      }
    } else if (size == Integer.BYTES) {
      for (int i = 0; i < count; i++) {
        values[from + i] = Double.longBitsToDouble((long) bytes.getInt(i * Integer.BYTES) << 32);
      }
    } else {
      bytes.asDoubleBuffer().get(values, from, count);
    }
  }

  private static ByteBuffer batchFor(double[] values) {
    return ByteBuffer.allocate(Math.min(BATCH, values.length) * Double.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    write(values, out);
  }

  private void readObject(ObjectInputStream in) throws IOException {
    values = read(in);
  }
}
