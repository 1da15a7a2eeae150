package dev.gossamer.error;

/** A run that failed on sound input: storage, the cluster, or a solver that did not converge. */
public final class RunFailedException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  public RunFailedException(String message) {
    super(message);
  }

  public RunFailedException(String message, Throwable cause) {
    super(message, cause);
  }
}
