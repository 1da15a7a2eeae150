package dev.gossamer.cli;

import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;

/** Spark's own log, which the command line keeps quiet. */
final class Logs {
  /** Held, because java.util.logging forgets the level of a logger that nothing refers to. */
  private static final Logger NETLIB = Logger.getLogger("dev.ludovic.netlib");

  private Logs() {}

  static void quiet() {
    Configurator.setRootLevel(Level.OFF);
    NETLIB.setLevel(java.util.logging.Level.OFF);
    // Only the Java versions are used, and looking for native ones prints a line when it fails.
    Stream.of("blas", "lapack")
        .forEach(
            library ->
                System.setProperty("dev.ludovic.netlib." + library + ".allowNative", "false"));
  }

  static void verbose() {
    Configurator.setRootLevel(Level.INFO);
  }
}
