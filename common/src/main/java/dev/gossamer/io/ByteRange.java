package dev.gossamer.io;

import java.io.Serializable;

/**
 * Some of a file's bytes.
 *
 * @param rowsBefore the rows that start in earlier ranges, or -1 in every range if they were not
 *     counted. A matrix without labels on its rows needs them, and is otherwise read whole. Baskets
 *     need them too, and count those of earlier files
 */
public record ByteRange(long start, long end, long rowsBefore) implements Serializable {
  public static final ByteRange WHOLE = new ByteRange(0, Long.MAX_VALUE, 0);
}
