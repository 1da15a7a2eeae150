package dev.gossamer.io.storage;

import dev.gossamer.error.BadInputException;
import dev.gossamer.random.Seeds;
import java.util.Objects;
import org.apache.hadoop.fs.Path;

/** The files beside the data in an output folder. Spark's readers pass over their names. */
public final class MarkerFiles {
  public static final String SUCCESS = "_SUCCESS";
  public static final String REPORT = "_report.json";

  /** Where renames are not atomic, this file is present while a run writes in place. */
  public static final String INCOMPLETE = "_gossamer_incomplete";

  private MarkerFiles() {}

  /** The marker that an output of one file is incomplete. It lies beside that file. */
  public static Path incompleteFile(Path file) {
    return new Path(
        Objects.requireNonNullElse(file.getParent(), file),
        INCOMPLETE + "-" + Long.toHexString(Seeds.derive(0, file.getName())));
  }

  public static BadInputException unfinished(Path output) {
    return new BadInputException(
        HadoopPaths.display(output) + " is an output that was not finished: run its job again");
  }
}
