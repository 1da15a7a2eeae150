package dev.gossamer.runtime;

import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** A value for all tasks to read. */
public interface BroadcastValue<T> extends Serializable {
  T value();

  /**
   * A value that was sent to the executors. Each task has a copy of this object, and unwraps the
   * value once.
   */
  final class Sent<T> implements BroadcastValue<T> {
    private static final long serialVersionUID = 1L;
    public final Broadcast<Object> broadcast;
    private transient @Nullable Object opened;

    public Sent(Broadcast<Object> broadcast) {
      this.broadcast = broadcast;
    }

    @Override
    @SuppressWarnings("unchecked") // The wrapper was made of a T.
    public T value() {
      if (opened == null) {
        opened = SerializedValue.unwrap(broadcast.value());
      }
      return (T) opened;
    }
  }
}
