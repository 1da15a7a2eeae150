package dev.gossamer.io.archive;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;
import org.xerial.snappy.SnappyFramedInputStream;

/** The compressions that can be undone, each known by its first bytes. */
public enum Compression {
  GZIP("gzip", "1f8b.*"),
  BZIP2("bzip2", "425a683[1-9](3141|1772).*"),
  XZ("xz", "fd377a585a00.*"),
  ZSTD("zstd", "(28b52ffd|502a4d18).*"),
  LZ4("lz4", "04224d18.*"),
  SNAPPY("snappy", "ff060000734e61507059"),
  SNAPPY_JAVA("snappy", "82534e4150505900.*"),
  // Hadoop's blocks, which Spark writes, have no mark but the file's name and a length.
  HADOOP_LZ4("Hadoop's lz4", "00.*\\.lz4"),
  HADOOP_SNAPPY("Hadoop's snappy", "00.*\\.snappy");

  /**
   * The memory that a decoder may take: twice what {@code xz -9} needs, and Zstandard's own limit.
   */
  private static final int MAX_MEMORY_KIB = 128 << 10;

  /** The longest block that is accepted. Hadoop writes blocks of 256 KiB. */
  private static final int MAX_BLOCK_BYTES = 16 << 20;

  public final String label;
  private final String mark;

  Compression(String label, String mark) {
    this.label = label;
    this.mark = mark;
  }

  public static @Nullable Compression of(String magic, String name) {
    String named = magic + name.substring(Math.max(0, name.lastIndexOf('.')));
    return Arrays.stream(values())
        .filter(each -> magic.matches(each.mark) || named.matches(each.mark))
        .findFirst()
        .orElse(null);
  }

  /** Whether Hadoop can decompress this file too. It goes by the file's name. */
  public boolean isHadoops(String name) {
    return this == HADOOP_LZ4
        || this == HADOOP_SNAPPY
        || name.endsWith(this == GZIP ? ".gz" : ".bz2");
  }

  public InputStream decompress(InputStream packed) {
    DataInputStream in = new DataInputStream(new BufferedInputStream(packed, 1 << 16));
    return new BulkStream() {
      private InputStream member = InputStream.nullInputStream();

      /** How much of a Hadoop block is still to come. It may be in several pieces. */
      private long owed;

      @Override
      public int read(byte[] buffer, int from, int length) throws IOException {
        int count;
        while ((count = member.read(buffer, from, length)) < 0) {
          if (owed <= 0 && !hasMore(in)) {
            return -1;
          }
          member = next();
        }
        owed -= count;
        return count;
      }

      private InputStream next() throws IOException {
        return switch (Compression.this) {
          case GZIP -> new GzipCompressorInputStream(in, false);
          case BZIP2 -> new BZip2CompressorInputStream(in, false);
          case XZ -> new XZCompressorInputStream(in, true, MAX_MEMORY_KIB);
          case ZSTD -> new ZstdCompressorInputStream(in);
          case LZ4 -> new FramedLZ4CompressorInputStream(in, true);
          case SNAPPY -> new SnappyFramedInputStream(in);
          case SNAPPY_JAVA -> {
            int length = in.readInt();
            if (length == 0x82534e41) {
              in.skipNBytes(12); // The rest of the mark, and two versions.
              yield InputStream.nullInputStream();
            }
            yield snappy(block(in, length));
          }
          case HADOOP_LZ4, HADOOP_SNAPPY -> {
            owed = owed > 0 ? owed : in.readInt();
            yield owed == 0
                ? InputStream.nullInputStream()
                : Compression.this == HADOOP_LZ4
                    ? new BlockLZ4CompressorInputStream(
                        new ByteArrayInputStream(block(in, in.readInt())))
                    : snappy(block(in, in.readInt()));
          }
        };
      }

      @Override
      public void close() throws IOException {
        IOUtils.close(member, in);
      }
    };
  }

  /** Whether a further member follows. Tapes and block devices pad gzip and bzip2 with zeros. */
  private boolean hasMore(InputStream in) throws IOException {
    int next;
    do {
      in.mark(1);
      next = in.read();
    } while (next == 0 && (this == GZIP || this == BZIP2));
    in.reset();
    return next >= 0;
  }

  private static byte[] block(DataInputStream in, int length) throws IOException {
    byte[] block = new byte[checked(length)];
    in.readFully(block);
    return block;
  }

  private static InputStream snappy(byte[] block) throws IOException {
    checked(Snappy.uncompressedLength(block));
    return new ByteArrayInputStream(Snappy.uncompress(block));
  }

  private static int checked(int length) throws IOException {
    if (length < 0 || length > MAX_BLOCK_BYTES) {
      throw new IOException("no block is " + length + " bytes long");
    }
    return length;
  }
}
