package dev.gossamer.io.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gossamer.io.ByteSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;

/** Bytes whose start is kept, since every reader looks there and storage is slow to open. */
public final class PeekedBytes implements ByteSource {
  private static final int KEPT = 1 << 16;

  private final ByteSource bytes;
  private final byte[] first;

  public PeekedBytes(ByteSource bytes) throws IOException {
    this.bytes = bytes;
    try (InputStream in = bytes.from(0)) {
      first = in.readNBytes(KEPT);
    }
  }

  /** The first bytes, a character each. */
  public String start() {
    return new String(first, ISO_8859_1);
  }

  /** The first ten bytes in hexadecimal. */
  public String magic() {
    return HexFormat.of().formatHex(first, 0, Math.min(10, first.length));
  }

  @Override
  public InputStream from(long position) throws IOException {
    if (position >= first.length) {
      return first.length < KEPT ? InputStream.nullInputStream() : bytes.from(position);
    }
    return new BulkStream() {
      private InputStream current = new ByteArrayInputStream(first, (int) position, first.length);
      private boolean last = first.length < KEPT;

      @Override
      public int read(byte[] buffer, int from, int length) throws IOException {
        int count = current.read(buffer, from, length);
        if (count >= 0 || last) {
          return count;
        }
        current = bytes.from(KEPT);
        last = true;
        return current.read(buffer, from, length);
      }

      @Override
      public void close() throws IOException {
        current.close();
      }
    };
  }
}
