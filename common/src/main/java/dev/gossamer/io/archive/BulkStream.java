package dev.gossamer.io.archive;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.IOUtils;

/**
 * A stream whose every read and skip goes through one method. Closing it closes what it reads from.
 */
abstract class BulkStream extends InputStream {
  private final byte[] one = new byte[1];
  private final Closeable[] sources;

  BulkStream(Closeable... sources) {
    this.sources = sources;
  }

  @Override
  public final int read() throws IOException {
    return readNBytes(one, 0, 1) < 1 ? -1 : one[0] & 0xff;
  }

  @Override
  public abstract int read(byte[] buffer, int from, int length) throws IOException;

  @Override
  public void close() throws IOException {
    IOUtils.close(sources);
  }
}
