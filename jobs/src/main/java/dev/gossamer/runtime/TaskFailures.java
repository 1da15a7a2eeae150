package dev.gossamer.runtime;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.RunFailedException;
import java.util.Optional;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.commons.lang3.exception.ContextedRuntimeException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.TaskContext;

/**
 * Brings Gossamer's own exceptions from a task to the driver. Under Spark Connect, Spark cannot
 * load them from a session's jar, so they travel as bytes inside one of a class that it has.
 */
public final class TaskFailures {
  private static final String OWN = "gossamer";

  private TaskFailures() {}

  /** What a task throws for a failure of its work. */
  public static RuntimeException toThrow(RuntimeException failure, TaskContext task) {
    Optional<RuntimeException> own = ownCause(failure);
    if (own.isEmpty() || task.getLocalProperty(SerializedValue.PACKED) == null) {
      return failure;
    }
    // Its causes stay behind, as they may not be serializable.
    RuntimeException alone =
        own.get() instanceof BadInputException bad
            ? new BadInputException(bad.text())
            : new RunFailedException(((RunFailedException) own.get()).text());
    return new ContextedRuntimeException(alone.getMessage())
        .addContextValue(OWN, SerializationUtils.serialize(alone));
  }

  /** The first exception of Gossamer's own among a failure and its causes. */
  public static Optional<RuntimeException> ownCause(Throwable failure) {
    for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
      if (cause instanceof BadInputException || cause instanceof RunFailedException) {
        return Optional.of((RuntimeException) cause);
      }
      if (cause instanceof ContextedRuntimeException carrier
          && carrier.getFirstContextValue(OWN) instanceof byte[] bytes) {
        return Optional.of((RuntimeException) SerializedValue.unwrap(bytes));
      }
    }
    return Optional.empty();
  }
}
