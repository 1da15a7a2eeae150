package dev.gossamer.io.write;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;
import static dev.gossamer.error.RunFailedException.runFailed;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.error.Strings;
import dev.gossamer.ids.IdKinds;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.runtime.Progress;
import dev.gossamer.runtime.data.SharedStorage;
import dev.gossamer.runtime.data.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Where a table goes, and the checks that keep writing it from destroying anything else. */
public record OutputWriter(
    String location, @Nullable OutputFormat requested, boolean overwrite, boolean escapeFormulas) {

  /** Refuses now whatever {@link #publish} would refuse or could not write. */
  public void check(SparkSession spark, List<Path> inputs) {
    try {
      OutputPath place = OutputPath.of(location, HadoopPaths.configuration(spark));
      boolean file = OutputFormat.ofFile(place.path().getName()) != null;
      format(place);
      checkApart(place, "the output", inputs);
      place.checkWritable();
      checkShared(spark, place, file);
      if (!file) {
        FolderCommitter.recover(place);
      }
      if (!file && place.isS3a()) {
        SparkSqlWriter.requireS3Committer();
      }
      FileStatus existing = place.status();
      if (existing == null
          || (existing.isDirectory()
              ? !file && FolderCommitter.isAbandoned(place)
              : place.isUnfinishedFile())) {
        return;
      }
      if (!overwrite) {
        throw exists(place);
      }
      if (existing.isDirectory() == file
          || !(file ? isOurs(place.head()) : FolderCommitter.isOurs(place))) {
        throw new BadInputException(
            place.show()
                + " does not look like an earlier output of Gossamer, so --overwrite leaves it"
                + " alone: remove it, or choose another path");
      }
    } catch (IOException e) {
      throw HadoopPaths.failure("write", location, e);
    }
  }

  /** The driver writes a single file itself, and under the local operator the parts of Parquet. */
  private void checkShared(SparkSession spark, OutputPath place, boolean file) {
    String subject = "the output " + place.show();
    Path folder = place.path().getParent();
    if (SharedStorage.isDriverRemote(spark.sparkContext())
        || !(file || writesParquetItself(spark, place))) {
      SharedStorage.requireShared(spark, subject, folder);
    } else if (!file) {
      SharedStorage.requireUnlessLocalOperator(spark, subject, folder);
    }
  }

  private boolean writesParquetItself(SparkSession spark, OutputPath folder) {
    return format(folder) == OutputFormat.PARQUET
        && folder.renamesAtomically()
        && DirectParquetWriter.suits(spark);
  }

  /** {@code report} is called once the data is written, for the copy that a folder holds. */
  public void publish(OutputTable table, Supplier<String> report) {
    Workspace workspace = table.workspace();
    try {
      OutputPath place = OutputPath.of(location, workspace.hadoop());
      OutputFormat format = format(place);
      review(table, format);
      Consumer<OutputPath> data =
          folder ->
              requireArrived(
                  table, place, workspace.runJob(() -> writeParts(table, place, folder)));
      boolean published = true;
      if (OutputFormat.ofFile(place.path().getName()) != null) {
        published =
            place.publishFile(
                overwrite,
                out ->
                    requireArrived(
                        table, place, TextWriter.write(table, format, escapeFormulas, out)));
      } else if (!place.renamesAtomically()) {
        FolderCommitter.commitInPlace(place, data, report);
      } else {
        published = FolderCommitter.stageAndSwap(place, overwrite, data, report);
      }
      if (!published) {
        throw exists(place);
      }
      if (!HadoopPaths.hasContextSettingsOnly(workspace.spark())) {
        // As Spark's own writers do, so that the session's cache does not answer for the old files.
        workspace.spark().catalog().refreshByPath(place.path().toString());
      }
    } catch (BadInputException | RunFailedException explained) {
      throw explained;
    } catch (Exception | FSError failure) { // A full local disk is an Error to Hadoop.
      throw HadoopPaths.failure("write", location, failure);
    }
  }

  /** Writes the parts of a folder, which may be staged elsewhere. Returns the rows that arrived. */
  private long writeParts(OutputTable table, OutputPath target, OutputPath folder) {
    return writesParquetItself(table.workspace().spark(), target)
        ? Uncheck.get(() -> DirectParquetWriter.write(table, folder))
        : SparkSqlWriter.write(table, format(target), escapeFormulas, folder);
  }

  static void checkApart(OutputPath place, String role, List<Path> others) throws IOException {
    for (Path other : others) {
      if (place.isWithin(other) || new OutputPath(other, place.system()).isWithin(place.path())) {
        throw badInput(
            "%s %s is, contains or lies inside %s: choose a path apart from it",
            role, place.show(), HadoopPaths.show(other));
      }
    }
  }

  private OutputFormat format(OutputPath place) {
    OutputFormat ofFile = OutputFormat.ofFile(place.path().getName());
    if (ofFile == null ? requested == OutputFormat.MTX : requested != null && requested != ofFile) {
      throw badInput(
          "--output-format does not fit %s: a path that ends in .csv, .tsv or .mtx is one file in"
              + " that format, and Matrix Market needs such a path",
          place.show());
    }
    return ofFile != null ? ofFile : Objects.requireNonNullElse(requested, OutputFormat.PARQUET);
  }

  /** For scores: a matrix has room for one number an edge. */
  public void requireTable() {
    require(
        OutputFormat.ofFile(location) != OutputFormat.MTX,
        "scores do not fit Matrix Market, which has one number an edge: write CSV, TSV or a"
            + " folder");
  }

  /** Refuses an output that is, contains or lies inside one of the inputs. */
  public static void checkApart(String location, Configuration hadoop, List<Path> inputs) {
    try {
      checkApart(OutputPath.of(location, hadoop), "the output", inputs);
    } catch (IOException e) {
      throw HadoopPaths.failure("write", location, e);
    }
  }

  private void review(OutputTable table, OutputFormat format) {
    IdKinds kinds = table.kinds();
    if (kinds.multiline() > 0 && (format.isDelimited() || format == OutputFormat.MTX)) {
      throw new BadInputException(
          "some ids hold a line break, and would not read back from text: write Parquet or ORC");
    }
    if (kinds.formulas() > 0 && format.isDelimited() && !escapeFormulas) {
      Progress progress = table.workspace().progress();
      progress.warn(
          "a spreadsheet would run %s starting with =, +, - or @ as a formula; ids are written"
              + " exactly unless you give --escape-formulas",
          Strings.count(kinds.formulas(), "id"));
    }
  }

  /** Every writer counts the rows that the driver can see, before anything old is replaced. */
  private static void requireArrived(OutputTable table, OutputPath place, long arrived) {
    long rows = table.named().graph().edges();
    if (arrived != rows) {
      throw runFailed(
          "could not write %s: %,d of %s arrived, so nothing was published. Either the path is"
              + " not shared by the driver and all executors, or the store lost files",
          place.show(), arrived, Strings.count(rows, "row"));
    }
  }

  private static boolean isOurs(String head) {
    return head.isEmpty()
        || head.matches("(?s)src[,\t]dst[,\t]weight([,\t]resistance[,\t]leverage)?\n.*")
        || head.contains("\n" + TextWriter.MATRIX_MARK + "\n");
  }

  private static BadInputException exists(OutputPath place) {
    return new BadInputException(
        place.show() + " already exists: give --overwrite to replace it, or choose another path");
  }
}
