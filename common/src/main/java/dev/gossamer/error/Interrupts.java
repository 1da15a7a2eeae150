package dev.gossamer.error;

/** A run is cancelled by interrupting its thread. Long loops call {@link #check} now and then. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws if this thread was interrupted, and clears that state so that cleaning up can run. */
  public static void check() {
    if (Thread.interrupted()) {
      throw cancelled(new InterruptedException());
    }
  }

  public static RunFailedException cancelled(InterruptedException cause) {
    return new RunFailedException("the run was interrupted", cause);
  }

  /**
   * Repeats a step of cleaning up until no interrupt breaks it off. The interrupt stays pending.
   */
  public static void postponedDuring(Runnable step) {
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try {
          step.run();
          return;
        } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
          if (!(failure instanceof InterruptedException)) {
            throw failure;
          }
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
