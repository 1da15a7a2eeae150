package dev.gossamer.runtime;

import dev.gossamer.error.Interrupts;
import org.slf4j.LoggerFactory;

/** Requests to the executors to drop something. */
public final class Cleanup {
  private Cleanup() {}

  /**
   * Makes a request, and returns whether all executors answered. One that is dying does not, which
   * must not fail a run, as what it held goes with it.
   */
  public static boolean attempt(Runnable request) {
    try {
      Interrupts.postponedDuring(request);
      return true;
    } catch (Exception unanswered) { // Scala throws checked exceptions without declaring them.
      LoggerFactory.getLogger(Cleanup.class)
          .info("An executor did not confirm a cleanup.", unanswered);
      return false;
    }
  }
}
