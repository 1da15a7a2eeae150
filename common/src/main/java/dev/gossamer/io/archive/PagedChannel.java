package dev.gossamer.io.archive;

import dev.gossamer.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** Bytes as a channel to read. It opens them anew only to jump beyond the page that it holds. */
final class PagedChannel implements SeekableByteChannel {
  private static final int PAGE = 1 << 16;

  private final ByteSource bytes;
  private final long size;
  private InputStream in = InputStream.nullInputStream();
  private byte[] page = new byte[0];
  private long pageStart = Long.MIN_VALUE;
  private long position;
  private boolean open = true;

  PagedChannel(ByteSource bytes, long size) {
    this.bytes = bytes;
    this.size = size;
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    if (position < 0 || position >= size) {
      return -1;
    }
    long wanted = position - position % PAGE;
    if (wanted != pageStart) {
      if (wanted != pageStart + PAGE) {
        in.close();
        in = bytes.from(wanted);
      }
      page = in.readNBytes(PAGE);
      pageStart = wanted;
    }
    int at = (int) (position - pageStart);
    if (at >= page.length) {
      return -1;
    }
    int count = Math.min(target.remaining(), page.length - at);
    target.put(page, at, count);
    position += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long next) {
    position = next;
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long length) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() throws IOException {
    open = false;
    in.close();
  }
}
