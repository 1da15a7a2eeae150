package dev.gossamer.io.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.xerial.snappy.SnappyOutputStream;

/** Compresses and archives bytes for the tests. */
public final class Packers {
  static final List<String> KINDS =
      List.of(
          "gz", "bzip2", "xz", "zstd", "lz4-framed", "snappy-framed", "snappy-java", "zip", "tar");

  private Packers() {}

  public static byte[] pack(String kind, byte[] bytes) {
    if (kind.equals("zip") || kind.equals("tar")) {
      return archive(
          kind, Map.of("data/graph", bytes, "data/README.txt", "Cite us.".getBytes(UTF_8)));
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        kind.equals("snappy-java")
            ? new SnappyOutputStream(packed)
            : new CompressorStreamFactory().createCompressorOutputStream(kind, packed)) {
      out.write(bytes);
    } catch (IOException | CompressorException e) {
      throw new IllegalStateException(e);
    }
    return packed.toByteArray();
  }

  public static byte[] archive(String kind, Map<String, byte[]> members) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        kind.equals("zip")
            ? new ZipOutputStream(packed)
            : new TarArchiveOutputStream(packed, 512)) {
      for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
        if (out instanceof TarArchiveOutputStream tar) {
          TarArchiveEntry entry = new TarArchiveEntry(member.getKey());
          entry.setSize(member.getValue().length);
          tar.putArchiveEntry(entry);
          tar.write(member.getValue());
          tar.closeArchiveEntry();
        } else {
          ((ZipOutputStream) out).putNextEntry(new ZipEntry(member.getKey()));
          out.write(member.getValue());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  public static List<byte[]> samples() {
    return KINDS.stream().map(kind -> pack(kind, "1 2\n2 3\n".getBytes(UTF_8))).toList();
  }
}
