package dev.gossamer.io.write;

import static dev.gossamer.error.BadInputException.badInput;

import dev.gossamer.error.OptionNames;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.runtime.data.SharedStorage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** A report's own file. It replaces an earlier report, and nothing else. */
public record ReportFile(String location) {

  public boolean isPage() {
    return location.toLowerCase(Locale.ROOT).matches(".*\\.html?");
  }

  /**
   * Refuses now a path that could not be written, or that holds something else. {@code others} are
   * the run's inputs and output.
   */
  public void check(SparkSession spark, List<Path> others) {
    try {
      OutputPath target = OutputPath.of(location, HadoopPaths.configuration(spark));
      OutputWriter.checkApart(target, "the report", others);
      target.checkWritable();
      if (SharedStorage.isDriverRemote(spark.sparkContext())) {
        SharedStorage.requireShared(
            spark, "the report " + target.display(), target.path().getParent());
      }
      FileStatus existing = target.status();
      if (existing != null
          && !target.isUnfinishedFile()
          && (existing.isDirectory()
              || !target
                  .readStart()
                  .matches("(?s)|\\{\\s*\"formatVersion\".*|.*<title>Gossamer.*"))) {
        throw badInput(
            "%s exists and is not a report of Gossamer: remove it, or give %s another path",
            target.display(), OptionNames.REPORT);
      }
    } catch (IOException e) {
      throw HadoopPaths.failure("write", location, e);
    }
  }

  public void publish(Configuration hadoop, String text) {
    try {
      OutputPath.of(location, hadoop)
          .publishFile(/* replace= */ true, out -> TextWriter.put(out, text));
    } catch (IOException | UncheckedIOException | FSError e) {
      throw HadoopPaths.failure("write", location, e);
    }
  }
}
