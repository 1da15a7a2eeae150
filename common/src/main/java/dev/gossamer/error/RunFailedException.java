package dev.gossamer.error;

import org.jspecify.annotations.Nullable;

/** A run that failed on sound input: storage, the cluster, or a solver that did not converge. */
public final class RunFailedException extends IllegalStateException implements Text.Argument {
  private static final long serialVersionUID = 1L;

  private final Text text;

  /** An exception with a message by {@link Text#of}. */
  public static RunFailedException runFailed(String pattern, @Nullable Object... values) {
    return new RunFailedException(Text.of(pattern, values));
  }

  public RunFailedException(String message) {
    this(Text.plain(message));
  }

  public RunFailedException(String message, Throwable cause) {
    this(Text.plain(message), cause);
  }

  public RunFailedException(Text text) {
    super(text.render(FrontEnd.JAVA));
    this.text = text;
  }

  public RunFailedException(Text text, Throwable cause) {
    super(text.render(FrontEnd.JAVA), cause);
    this.text = text;
  }

  /** The message for any front end. {@link #getMessage} has it as Java spells it. */
  @Override
  public Text text() {
    return text;
  }

  /**
   * The failure of a run whose heap or stack ran out. It takes the error's stack trace but not the
   * error as its cause, for which Spark would end the JVM.
   */
  public static RunFailedException exhausted(VirtualMachineError error) {
    RunFailedException failure =
        error instanceof OutOfMemoryError
            ? runFailed(
                "the run is out of memory (%s). Raise the memory (%s on one machine) or the number"
                    + " of %s, or give %s",
                error.getMessage(),
                OptionNames.DRIVER_MEMORY,
                Text.spelled("--partitions", "partitions()", "partitions"),
                Text.spelled(
                    "--operator partitioned",
                    "operator(\"partitioned\")",
                    "operator='partitioned'"))
            : runFailed(
                "the run overflowed its stack. An input that is nested very deeply can cause that");
    failure.setStackTrace(error.getStackTrace());
    return failure;
  }
}
