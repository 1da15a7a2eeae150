package dev.gossamer.remote;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The calls that Python may cancel, by their ids. Ctrl-C only makes Python stop waiting, so it then
 * sends a second request, which interrupts the thread of the first.
 */
final class RunningCalls {
  /**
   * The most interrupts that are sent, one each second. Spark swallows an interrupt in some of its
   * waits.
   */
  private static final int MAX_INTERRUPTS = 30;

  private static final Map<String, Call> CALLS = new ConcurrentHashMap<>();

  private RunningCalls() {}

  /** Marks the current thread as running a call, until the result is closed. */
  static Call start(String id) {
    Call call = CALLS.computeIfAbsent(id, Call::new);
    call.runHere();
    return call;
  }

  /**
   * Interrupts a call, and returns once it has ended. One that has yet to arrive will end as it
   * starts.
   */
  static void cancel(String id) {
    try {
      CALLS.computeIfAbsent(id, Call::new).cancel();
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
    }
  }

  static final class Call implements AutoCloseable {
    private final String id;
    private @Nullable Thread thread;
    private boolean cancelled;

    private Call(String id) {
      this.id = id;
    }

    private synchronized void runHere() {
      thread = Thread.currentThread();
      if (cancelled) {
        thread.interrupt();
      }
    }

    private synchronized void cancel() throws InterruptedException {
      cancelled = true;
      for (int sent = 0; thread != null && sent < MAX_INTERRUPTS; sent++) {
        thread.interrupt();
        wait(TimeUnit.SECONDS.toMillis(1));
      }
    }

    synchronized boolean isCancelled() {
      return cancelled;
    }

    /**
     * Ends the call. The thread goes on to serve others, so none of our interrupts may stay on it.
     */
    @Override
    public synchronized void close() {
      CALLS.remove(id);
      thread = null;
      if (cancelled) {
        Thread.interrupted();
      }
      notifyAll();
    }
  }
}
