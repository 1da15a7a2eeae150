package dev.gossamer.cli;

import static dev.gossamer.error.BadInputException.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gossamer.error.BadInputException;
import dev.gossamer.internals.SparkInternals;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.option.Option;
import dev.gossamer.settings.RunOptions;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.commons.collections4.IterableUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Options from a properties file, as further arguments. A flag wins over the file. */
final class ConfigFile {
  private static final Set<String> SIZES =
      RunOptions.SIZES.stream().map(Option::flag).collect(Collectors.toSet());

  private ConfigFile() {}

  static String[] merge(String[] arguments, CommandLine commands) {
    List<String> merged = new ArrayList<>(List.of(arguments));
    String location = location(merged);
    CommandLine command =
        arguments.length == 0 ? null : commands.getSubcommands().get(arguments[0]);
    if (location == null || command == null) {
      return arguments;
    }
    Set<String> given =
        merged.stream()
            .map(argument -> argument.replaceFirst("(?s)=.*", ""))
            .collect(Collectors.toSet());
    if (!Collections.disjoint(given, SIZES)) {
      given.addAll(SIZES); // They are one choice.
    }
    Properties properties = read(location);
    for (String key : new TreeSet<>(properties.stringPropertyNames())) {
      String flag = "--" + key;
      require(
          !commands.getSubcommands().values().stream()
              .allMatch(any -> any.getCommandSpec().findOption(flag) == null),
          "%s sets '%s', which is no option: use the flags' names without their dashes, and give"
              + " Spark's settings to spark-submit",
          location,
          key);
      OptionSpec option = command.getCommandSpec().findOption(flag);
      if (option != null && !given.contains(flag)) {
        merged.add(flag + "=" + properties.getProperty(key).strip());
      }
    }
    return merged.toArray(String[]::new);
  }

  private static @Nullable String location(List<String> arguments) {
    int at = arguments.indexOf(SparkCommand.CONFIG.flag());
    if (at >= 0 && at + 1 < arguments.size()) {
      return arguments.get(at + 1);
    }
    String joined = IterableUtils.find(arguments, argument -> argument.startsWith("--config="));
    return StringUtils.substringAfter(joined, "=");
  }

  /**
   * Reads the file. A plain path is on the driver's own disk, which is where {@code --files} puts a
   * file in cluster mode.
   */
  private static Properties read(String location) {
    Logs.quiet();
    try (InputStream in =
        location.contains("://") ? open(location) : new FileInputStream(location)) {
      Properties properties = new Properties();
      properties.load(
          new StringReader(new String(in.readAllBytes(), UTF_8).replaceFirst("^\ufeff", "")));
      return properties;
    } catch (FileNotFoundException missing) {
      throw new BadInputException("cannot read --config " + location + ": check the path", missing);
    } catch (IOException e) {
      throw HadoopPaths.failure("read", location, e);
    }
  }

  private static InputStream open(String location) throws IOException {
    Configuration hadoop = SparkInternals.beforeSpark().hadoopConfiguration(new SparkConf());
    Path path = HadoopPaths.qualify(location, hadoop);
    return HadoopPaths.fileSystem(path, hadoop).open(path);
  }
}
