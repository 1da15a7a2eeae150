package dev.gossamer.io.storage;

import static dev.gossamer.error.BadInputException.badInput;
import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.OptionNames;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.error.Text;
import dev.gossamer.internals.SessionSettings;
import dev.gossamer.internals.SparkInternals;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.spark.sql.SparkSession;

/** Hadoop paths as users give them, each on its own file system. */
public final class HadoopPaths {
  private static final Pattern CREDENTIALS =
      Pattern.compile("(?<=://)[^/:@\\s]*:(?!\\d+/)[^@\\s]*@");

  /**
   * The file systems that rename in one step. Any other may rename by copying, as object stores do.
   */
  private static final Set<String> ATOMIC_RENAMES = Set.of("file", "hdfs", "webhdfs", "swebhdfs");

  /** How the JVM hands file names to the system. It takes that from the locale. */
  private static final Charset FILE_NAMES =
      Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

  private HadoopPaths() {}

  /** The context's Hadoop settings with the session's own on top, as Spark's readers take them. */
  public static Configuration configuration(SparkSession spark) {
    return SessionSettings.areThoseOfTheContext(spark)
        ? spark.sparkContext().hadoopConfiguration()
        : SparkInternals.of(spark).hadoopConfiguration(spark);
  }

  /** The path with its scheme and folder filled in. */
  public static Path qualify(String path, Configuration hadoop) {
    require(
        !CREDENTIALS.matcher(path).find(),
        "a path holds credentials, which would reach logs: put them in Hadoop's configuration or"
            + " a credential provider");
    try {
      // Hadoop would take what stands before the colon in 12:00.csv for a scheme.
      Path parsed = new Path(path.matches("[^/]*:(?!/).*") ? "./" + path : path);
      Path qualified = parsed.getFileSystem(hadoop).makeQualified(parsed);
      if (isLocal(qualified) && !isEncodable(display(qualified))) {
        throw unencodable(display(qualified));
      }
      return qualified;
    } catch (BadInputException explained) {
      throw explained;
    } catch (IllegalArgumentException | UnsupportedFileSystemException unusable) {
      throw new BadInputException(
          "'" + path + "' is not a usable path: " + unusable.getMessage(), unusable);
    } catch (IOException unreachable) {
      throw failure("reach", path, unreachable);
    } catch (RuntimeException missing) {
      if (missing.getCause() instanceof ClassNotFoundException) {
        String pattern =
            "the connector for %s is not on the class path: for S3, add Spark's spark-hadoop-cloud"
                + " with %s";
        throw new BadInputException(Text.of(pattern, path, OptionNames.PACKAGES), missing);
      }
      throw missing;
    }
  }

  /**
   * The file system of a path. The local one is used without checksum files, which would litter,
   * and go stale when a file is edited.
   */
  public static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    FileSystem system = path.getFileSystem(hadoop);
    return system instanceof LocalFileSystem local ? local.getRaw() : system;
  }

  /**
   * Hadoop's listing of a local folder silently leaves out dangling links, and names that the JVM
   * cannot decode. This refuses a folder that has such an entry among those that matter.
   */
  public static void requireListable(Path folder, Predicate<String> matters) {
    String[] names = isLocal(folder) ? new File(display(folder)).list() : null;
    for (String name : names == null ? new String[0] : names) {
      File entry = new File(display(folder), name);
      if (matters.test(name) && !isEncodable(name)) {
        throw unencodable(entry.getPath());
      }
      if (matters.test(name) && !entry.exists() && Files.isSymbolicLink(entry.toPath())) {
        throw new BadInputException(entry + " is a link to nothing: repair it or remove it");
      }
    }
  }

  /**
   * Whether the JVM can name this file. Bytes that it could not decode have become the replacement
   * character.
   */
  private static boolean isEncodable(String name) {
    return FILE_NAMES.newEncoder().canEncode(name) && name.indexOf('\ufffd') < 0;
  }

  private static BadInputException unencodable(String name) {
    return badInput(
        "the name %s is not in this JVM's encoding for file names, %s: rename it, or run in a"
            + " locale that fits it, such as LC_ALL=C.UTF-8",
        name, FILE_NAMES);
  }

  /** The folder itself, or else the nearest path above it that exists. */
  public static Path nearestExisting(FileSystem system, Path folder) throws IOException {
    Path found = folder;
    while (found.getParent() != null && !system.exists(found)) {
      found = found.getParent();
    }
    return found;
  }

  /** Escapes a path for Spark's readers, which take each path as a glob once more. */
  public static String escapeGlob(Path path) {
    return path.toString().replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0");
  }

  public static boolean renamesAtomically(Path path) {
    return ATOMIC_RENAMES.contains(path.toUri().getScheme());
  }

  public static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  public static String display(Path path) {
    return isLocal(path) ? path.toUri().getPath() : path.toString();
  }

  public static String redact(String message) {
    return CREDENTIALS.matcher(message).replaceAll("***@");
  }

  /** A failure of the storage, in the words of its root cause. The verb may be a {@link Text}. */
  public static RunFailedException failure(Object verb, String path, Throwable failure) {
    Object cause =
        ExceptionUtils.getRootCause(failure) instanceof Text.Argument own
            ? own
            : rootCause(failure);
    return new RunFailedException(Text.of("could not %s %s: %s", verb, path, cause), failure);
  }

  public static String rootCause(Throwable failure) {
    Throwable root = ExceptionUtils.getRootCause(failure);
    String message = root.getMessage() == null ? root.toString() : root.getMessage();
    if (root instanceof FileSystemException local && local.getReason() == null) {
      message += " (" + root.getClass().getSimpleName().replace("Exception", "") + ")";
    }
    return redact(message.lines().findFirst().orElse(""));
  }
}
