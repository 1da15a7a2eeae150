package dev.gossamer.io.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gossamer.io.archive.Packers;
import dev.gossamer.truth.TestGraph;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Saves a graph's upper triangle as SciPy saves a sparse matrix. */
public final class NpzWriter {
  private NpzWriter() {}

  public static byte[] of(String form, String type, TestGraph graph) {
    return Packers.archive("zip", arrays(form, type, graph));
  }

  static Map<String, byte[]> arrays(String form, String type, TestGraph graph) {
    ToIntFunction<TestGraph.Pair> major = pair -> (int) (form.equals("csc") ? pair.v() : pair.u());
    List<TestGraph.Pair> pairs =
        graph.weights().keySet().stream().sorted(Comparator.comparingInt(major)).toList();
    Map<String, byte[]> arrays = new HashMap<>();
    arrays.put("format.npy", array("|S3", "()", "False", form.getBytes(ISO_8859_1)));
    arrays.put("shape.npy", numbers("<i8", DoubleStream.of(graph.order(), graph.order())));
    arrays.put("data.npy", numbers(type, pairs.stream().mapToDouble(graph.weights()::get)));
    arrays.put(
        form.equals("coo") ? "col.npy" : "indices.npy",
        numbers(
            "<i4",
            pairs.stream()
                .mapToDouble(pair -> (double) (pair.u() + pair.v() - major.applyAsInt(pair)))));
    arrays.put(
        form.equals("coo") ? "row.npy" : "indptr.npy",
        numbers(
            "<i4",
            form.equals("coo")
                ? pairs.stream().mapToDouble(major::applyAsInt)
                : IntStream.rangeClosed(0, graph.order())
                    .mapToDouble(
                        v ->
                            (double)
                                pairs.stream()
                                    .filter(pair -> major.applyAsInt(pair) < v)
                                    .count())));
    return arrays;
  }

  static byte[] numbers(String type, DoubleStream stream) {
    double[] values = stream.toArray();
    return numbers(type, "(" + values.length + ",)", "False", values);
  }

  static byte[] numbers(String type, String shape, String byColumns, double[] values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(values.length * (type.charAt(2) - '0'))
            .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      switch (type.substring(1)) {
        case "f8" -> bytes.putDouble(value);
        case "f4" -> bytes.putFloat((float) value);
        case "i8" -> bytes.putLong((long) value);
        case "i4" -> bytes.putInt((int) value);
        default -> bytes.put((byte) value);
      }
    }
    return array(type, shape, byColumns, bytes.array());
  }

  private static byte[] array(String type, String shape, String byColumns, byte[] data) {
    String header =
        "{'descr': '" + type + "', 'fortran_order': " + byColumns + ", 'shape': " + shape + ", }\n";
    return ("\u0093NUMPY\1\0"
            + (char) header.length()
            + "\0"
            + header
            + new String(data, ISO_8859_1))
        .getBytes(ISO_8859_1);
  }
}
