package dev.gossamer.text;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the start of a file says about the rest.
 *
 * @param dataOffset lines that start before this byte are no rows
 * @param splittable whether a line can be read without those before it
 * @param entries how many entries the file declares, or -1
 * @param symmetric whether the file declares that each entry stands for both directions
 * @param columns for a table, its columns
 * @param named whether those columns were found in a header
 */
public record Layout(
    String description,
    long dataOffset,
    boolean splittable,
    long entries,
    boolean symmetric,
    @Nullable Columns columns,
    boolean named)
    implements Serializable {

  static Layout declared(
      String description, long dataOffset, boolean splittable, long entries, boolean symmetric) {
    return new Layout(description, dataOffset, splittable, entries, symmetric, null, false);
  }

  Layout wrapped(String wrapping) {
    return wrapping.isEmpty()
        ? this
        : new Layout(description + wrapping, dataOffset, false, entries, symmetric, columns, named);
  }
}
