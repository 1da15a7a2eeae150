package dev.gossamer.io.write;

import dev.gossamer.error.OptionNames;
import dev.gossamer.error.Strings;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The formats that can be written. */
public enum OutputFormat {
  CSV,
  TSV,
  MTX,
  PARQUET,
  ORC,
  JSON;

  /** The format that {@code --output-format} calls by this name. */
  public static OutputFormat named(String name) {
    return Strings.choice(OutputFormat.class, OptionNames.OUTPUT_FORMAT, name);
  }

  /** The format of a path that names one file, or null for a folder. */
  static @Nullable OutputFormat ofFile(String name) {
    return Stream.of(CSV, TSV, MTX)
        .filter(format -> name.toLowerCase(Locale.ROOT).endsWith("." + Strings.name(format)))
        .findFirst()
        .orElse(null);
  }

  boolean isDelimited() {
    return this == CSV || this == TSV;
  }

  char delimiter() {
    return this == TSV ? '\t' : ',';
  }
}
