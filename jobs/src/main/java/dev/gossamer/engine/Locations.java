package dev.gossamer.engine;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.RunFailedException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.spark.sql.SparkSession;

/** Hadoop paths as users give them, each on its own file system. */
public final class Locations {
  private static final Pattern CREDENTIALS =
      Pattern.compile("(?<=://)[^/:@\\s]*:(?!\\d+/)[^@\\s]*@");

  private Locations() {}

  /** The context's Hadoop settings with the session's own on top, as Spark's readers take them. */
  public static Configuration configuration(SparkSession spark) {
    // Asking a fresh session for its settings would start all of Spark SQL.
    return hasContextSettingsOnly(spark)
        ? spark.sparkContext().hadoopConfiguration()
        : spark.sessionState().newHadoopConf();
  }

  public static boolean hasContextSettingsOnly(SparkSession spark) {
    return spark.sparkContext().getConf().getBoolean(CONTEXT_SETTINGS_ONLY, false);
  }

  /** Set by the command line, whose session has no settings beyond those of its context. */
  public static final String CONTEXT_SETTINGS_ONLY = "spark.gossamer.contextSettingsOnly";

  /** The path with its scheme and folder filled in. */
  public static Path qualify(String path, Configuration hadoop) {
    if (CREDENTIALS.matcher(path).find()) {
      throw new BadInputException(
          "a path holds credentials, which would reach logs: put them in Hadoop's configuration or"
              + " a credential provider");
    }
    try {
      Path parsed = new Path(path);
      return parsed.getFileSystem(hadoop).makeQualified(parsed);
    } catch (IllegalArgumentException | UnsupportedFileSystemException unusable) {
      throw new BadInputException(
          "'" + path + "' is not a usable path: " + unusable.getMessage(), unusable);
    } catch (IOException unreachable) {
      throw failure("reach", path, unreachable);
    } catch (RuntimeException missing) {
      if (missing.getCause() instanceof ClassNotFoundException) {
        throw new BadInputException(
            "the connector for "
                + path
                + " is not on the class path: for S3, add Spark's spark-hadoop-cloud with"
                + " --packages",
            missing);
      }
      throw missing;
    }
  }

  /** Local files are used raw: checksum files beside them would litter, and go stale on editing. */
  public static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    FileSystem system = path.getFileSystem(hadoop);
    return system instanceof LocalFileSystem local ? local.getRaw() : system;
  }

  public static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  public static String show(Path path) {
    return isLocal(path) ? path.toUri().getPath() : path.toString();
  }

  public static String redact(String message) {
    return CREDENTIALS.matcher(message).replaceAll("***@");
  }

  /** A failure of the storage, in the words of its root cause. */
  public static RunFailedException failure(String verb, String path, Throwable failure) {
    return new RunFailedException(
        "could not " + verb + " " + path + ": " + rootCause(failure), failure);
  }

  public static String rootCause(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String message = root.getMessage() == null ? root.toString() : root.getMessage();
    if (root instanceof FileSystemException local && local.getReason() == null) {
      message += " (" + root.getClass().getSimpleName().replace("Exception", "") + ")";
    }
    return redact(message.lines().findFirst().orElse(""));
  }
}
