package dev.gossamer.io.write;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.OptionNames;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.io.storage.HadoopPaths;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import scala.collection.JavaConverters;

/** Writes the parts of a folder through Spark SQL. */
final class SparkSqlWriter {
  private static final String CLOUD = "org.apache.spark.internal.io.cloud.";

  private SparkSqlWriter() {}

  /**
   * Returns the rows that can be read back from the new parts, as the driver lists them. A
   * committer reports success even if it found none of the tasks' files.
   */
  static long write(
      OutputTable table, OutputFormat format, boolean escapeFormulas, OutputPath folder) {
    SparkSession spark = table.workspace().spark();
    SparkSession session = folder.isS3a() ? withS3Committer(spark) : spark;
    Dataset<Row> rows = table.toFrame(session, escapeFormulas && format.isDelimited());
    String source = format.isDelimited() ? "csv" : Strings.name(format);
    Map<String, String> options = format.isDelimited() ? delimitedOptions(table, format) : Map.of();
    Set<Path> old = Set.copyOf(Uncheck.get(() -> FolderCommitter.parts(folder)));
    rows.write()
        .format(source)
        .options(options)
        .mode("append")
        .option("mapreduce.fileoutputcommitter.marksuccessfuljobs", false)
        .save(folder.path().toString());
    String[] written =
        Uncheck.get(() -> FolderCommitter.parts(folder)).stream()
            .filter(part -> !old.contains(part))
            .map(HadoopPaths::escapeGlob)
            .toArray(String[]::new);
    DataFrameReader reader = session.read().format(source).options(options).schema(rows.schema());
    return written.length == 0 ? 0 : reader.load(written).count();
  }

  private static Map<String, String> delimitedOptions(OutputTable table, OutputFormat format) {
    return Map.of(
        "header", "true",
        "sep", String.valueOf(format.delimiter()),
        "escape", "\"",
        "quoteAll", String.valueOf(table.kinds().texts() > 0),
        "ignoreLeadingWhiteSpace", "false",
        "ignoreTrailingWhiteSpace", "false");
  }

  /** A new session with S3A's magic committer. The caller's own session keeps its settings. */
  @SuppressWarnings(
      "deprecation") // JavaConverters is the one bridge that Scala 2.12 and 2.13 share.
  private static SparkSession withS3Committer(SparkSession spark) {
    SparkSession own = spark.newSession();
    Map<String, String> settings =
        new HashMap<>(JavaConverters.mapAsJavaMap(spark.conf().getAll()));
    settings.keySet().removeIf(key -> !key.startsWith("fs."));
    settings.put("spark.sql.sources.commitProtocolClass", CLOUD + "PathOutputCommitProtocol");
    settings.put(
        "spark.sql.parquet.output.committer.class", CLOUD + "BindingParquetOutputCommitter");
    settings.put(
        "mapreduce.outputcommitter.factory.scheme.s3a",
        "org.apache.hadoop.fs.s3a.commit.S3ACommitterFactory");
    settings.put("fs.s3a.committer.name", "magic");
    settings.forEach(own.conf()::set);
    return own;
  }

  static void requireS3Committer() {
    try {
      Class.forName(
          CLOUD + "PathOutputCommitProtocol",
          false,
          Thread.currentThread().getContextClassLoader());
    } catch (ClassNotFoundException missing) {
      throw new BadInputException(
          Text.of(
              "writing a folder to S3 needs Spark's cloud committers: add spark-hadoop-cloud with"
                  + " %s",
              OptionNames.PACKAGES),
          missing);
    }
  }
}
