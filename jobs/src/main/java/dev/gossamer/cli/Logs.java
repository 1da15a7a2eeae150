package dev.gossamer.cli;

import dev.gossamer.internals.SparkInternals;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;

/** Spark's own log, which the command line keeps quiet. */
final class Logs {
  /**
   * This reference keeps the logger alive, as java.util.logging forgets the level of one that
   * nothing refers to.
   */
  private static final Logger NETLIB = Logger.getLogger("dev.ludovic.netlib");

  private Logs() {}

  /**
   * Sets the root level. With no log4j file, Spark installs its own on first use, which would undo
   * that, so it is made to do so first.
   */
  private static void setLevel(Level level) {
    SparkInternals.beforeSpark().startLogging();
    Configurator.setRootLevel(level);
  }

  static void quiet() {
    setLevel(Level.OFF);
    NETLIB.setLevel(java.util.logging.Level.OFF);
    // Only the Java versions are used, and looking for native ones prints a line when it fails.
    Stream.of("blas", "lapack")
        .forEach(
            library ->
                System.setProperty("dev.ludovic.netlib." + library + ".allowNative", "false"));
  }

  static void verbose() {
    setLevel(Level.INFO);
  }
}
