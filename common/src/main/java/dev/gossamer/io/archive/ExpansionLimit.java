package dev.gossamer.io.archive;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;

/**
 * Stands around the decoders of one file. It tells damaged data, which is bad input, from a failure
 * of the storage, and stops a file that expands without measure.
 */
public final class ExpansionLimit {
  /** Any file may expand to so many bytes. */
  private static final long FREE_BYTES = 512 << 20;

  /**
   * Beyond that, a file may expand by this factor. Edge lists shrink to about a fifth, and text
   * matrices of mostly zeros to a few hundredths.
   */
  private static final long MAX_EXPANSION = 1000;

  /**
   * A file that starts out expanding by this factor is first decoded to its end and discarded, so
   * that it meets the limit before its rows can fill the heap.
   */
  private static final long SUSPECT_EXPANSION = 50;

  private final long limit;
  private long stored;
  private boolean lookedAhead;

  /** The limit for a stored file of so many bytes. */
  public ExpansionLimit(long length) {
    limit = Math.max(FREE_BYTES, MAX_EXPANSION * Math.min(length, Long.MAX_VALUE / MAX_EXPANSION));
  }

  /**
   * Wraps the stored file, and counts the bytes that are read of it. Its failures become unchecked,
   * so that they pass through the decoders.
   */
  public ByteSource storage(ByteSource file) {
    return position -> {
      InputStream in = Uncheck.get(() -> file.from(position));
      return new BulkStream(in) {
        @Override
        public int read(byte[] buffer, int from, int length) {
          int count = Uncheck.get(() -> in.read(buffer, from, length));
          stored += Math.max(0, count);
          return count;
        }
      };
    };
  }

  /**
   * Wraps a decoder of the named kind in the limit. Each opening of the result decodes from the
   * start.
   */
  public ByteSource decoded(String kind, IOSupplier<InputStream> decoder) {
    return position -> {
      InputStream in = decode(kind, decoder);
      InputStream guarded =
          new BulkStream(in) {
            private long given;

            @Override
            public int read(byte[] buffer, int from, int length) {
              int count = decode(kind, () -> in.read(buffer, from, length));
              given += Math.max(0, count);
              require(
                  given <= limit,
                  "it expands to more than 512 MiB and 1,000 times its size, which is the limit: if"
                      + " it is a graph, unpack it first");
              if (!lookedAhead && given > SUSPECT_EXPANSION * Math.max(stored, 1 << 16)) {
                lookedAhead = true;
                decode(kind, () -> drain(decoded(kind, decoder)));
              }
              return count;
            }
          };
      decode(kind, () -> guarded.skip(position));
      return guarded;
    };
  }

  /** Reads to the end, and returns the length. */
  static long drain(ByteSource bytes) throws IOException {
    try (InputStream in = bytes.from(0)) {
      return IOUtils.consume(in);
    }
  }

  static <T> T decode(String kind, IOSupplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException | UncheckedIOException passing) {
      throw passing;
    } catch (MemoryLimitException greedy) {
      throw new BadInputException(
          "the " + kind + " data needs more than the limit of 128 MiB to decode: unpack it first",
          greedy);
    } catch (IOException | RuntimeException damaged) {
      throw new BadInputException(
          "the " + kind + " data is truncated or damaged: copy the file again", damaged);
    }
  }
}
