package dev.gossamer.engine;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/** An array on its way elsewhere. It is copied in bulk, where Java converts it byte by byte. */
final class Doubles implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int BATCH = 4096;

  private transient double[] values;

  Doubles(double[] values) {
    this.values = values;
  }

  double[] values() {
    return values;
  }

  static void write(double[] values, DataOutput out) throws IOException {
    out.writeInt(values.length);
    byte[] bytes = batchFor(values);
    for (int at = 0; at < values.length; at += BATCH) {
      int count = Math.min(BATCH, values.length - at);
      view(bytes).put(values, at, count);
      out.write(bytes, 0, count * Double.BYTES);
    }
  }

  static double[] read(DataInput in) throws IOException {
    double[] values = new double[in.readInt()];
    byte[] bytes = batchFor(values);
    for (int at = 0; at < values.length; at += BATCH) {
      int count = Math.min(BATCH, values.length - at);
      in.readFully(bytes, 0, count * Double.BYTES);
      view(bytes).get(values, at, count);
    }
    return values;
  }

  private static byte[] batchFor(double[] values) {
    return new byte[Math.min(BATCH, values.length) * Double.BYTES];
  }

  private static DoubleBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    write(values, out);
  }

  private void readObject(ObjectInputStream in) throws IOException {
    values = read(in);
  }
}
