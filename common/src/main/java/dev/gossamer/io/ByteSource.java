package dev.gossamer.io;

import java.io.IOException;
import java.io.InputStream;

/** A file's bytes from a position on. They may be asked for many times. */
@FunctionalInterface
public interface ByteSource {
  InputStream from(long position) throws IOException;
}
