package dev.gossamer.cli;

import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.params.provider.Arguments;

/** The small inputs among the resources, and the tables that say how each is to be read. */
final class ReadingCases {
  /** The flags of the first reading that a refusal offers. */
  static final Pattern FIRST_READING = Pattern.compile("Read it as [^()]*\\((--[^()]*)\\)");

  private ReadingCases() {}

  static Path resource(String name) {
    return Path.of(URI.create(ReadingCases.class.getResource("/" + name).toString()));
  }

  /** The first columns of each row below the header of a TSV file. */
  static Stream<Arguments> listedIn(String table, int columns) {
    return Uncheck.get(() -> Files.readAllLines(resource(table))).stream()
        .skip(1)
        .map(line -> arguments(Arrays.copyOf(line.split("\t", -1), columns, Object[].class)));
  }
}
