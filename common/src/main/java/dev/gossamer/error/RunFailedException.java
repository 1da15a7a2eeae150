package dev.gossamer.error;

import org.jspecify.annotations.Nullable;

/** A run that failed on sound input: storage, the cluster, or a solver that did not converge. */
public final class RunFailedException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /**
   * An exception whose message is formatted. Users' text goes among the values, never in the
   * pattern.
   */
  public static RunFailedException runFailed(String pattern, @Nullable Object... values) {
    return new RunFailedException(Strings.format(pattern, values));
  }

  public RunFailedException(String message) {
    super(message);
  }

  public RunFailedException(String message, Throwable cause) {
    super(message, cause);
  }

  /**
   * The failure of a run whose heap or stack ran out. It takes the error's stack trace but not the
   * error as its cause, for which Spark would end the JVM.
   */
  public static RunFailedException exhausted(VirtualMachineError error) {
    RunFailedException failure =
        new RunFailedException(
            error instanceof OutOfMemoryError
                ? "the run is out of memory ("
                    + error.getMessage()
                    + "). Raise the memory (--driver-memory on one machine) or the number of"
                    + " --partitions, or give --operator partitioned"
                : "the run overflowed its stack. An input that is nested very deeply can cause"
                    + " that");
    failure.setStackTrace(error.getStackTrace());
    return failure;
  }
}
