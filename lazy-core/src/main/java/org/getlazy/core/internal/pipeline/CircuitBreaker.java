package org.getlazy.core.internal.pipeline;

import org.getlazy.core.engine.EngineException;

/**
 * Stops a run from calling an engine that keeps failing. Without it, an engine that always hangs or
 * dies would cost a timeout or a restart for each file.
 */
final class CircuitBreaker {
  private static final int MAX_CONSECUTIVE_FAILURES = 5;

  /** Overlapping calls fail for the same reason, so they share a round and count as one failure. */
  private int round;

  private int failures;

  /** Returns the round of a call that starts now. Throws if the breaker is open. */
  synchronized int beginCall() throws EngineException {
    if (failures >= MAX_CONSECUTIVE_FAILURES) {
      throw new EngineException(
          "was not asked, after it timed out or died %d times in a row"
              .formatted(MAX_CONSECUTIVE_FAILURES));
    }
    return round;
  }

  synchronized void recordSuccess() {
    if (failures < MAX_CONSECUTIVE_FAILURES) {
      failures = 0;
    }
  }

  synchronized void recordFailure(int callRound) {
    if (callRound == round) {
      round++;
      failures++;
    }
  }
}
