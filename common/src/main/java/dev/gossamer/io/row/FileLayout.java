package dev.gossamer.io.row;

import dev.gossamer.io.Columns;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the start of a file says about the rest. A reader fills this in when it opens the file, and
 * nothing changes it once it is in a summary.
 */
public final class FileLayout implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The format and the columns in words, for the log and the report. */
  public String description;

  /** Lines that start before this byte are no rows. */
  public long dataOffset;

  /** How many entries the file declares, or -1. */
  public long entries = -1;

  /** Whether the file declares that each entry stands for both directions. */
  public boolean symmetric;

  /** The columns, if the file is a table. */
  public @Nullable Columns columns;

  /** Whether those columns were found by the names in a header. */
  public boolean named;

  /** An ambiguity that only the number of the file's rows can settle. */
  public @Nullable RowCountCheck rowCheck;

  public List<String> warnings = List.of();

  /**
   * The file is refused with the message if it has so many rows, or, where they are {@code
   * expected}, unless it has.
   */
  public record RowCountCheck(long rows, boolean expected, String message)
      implements Serializable {}

  public FileLayout(String description) {
    this.description = description;
  }
}
