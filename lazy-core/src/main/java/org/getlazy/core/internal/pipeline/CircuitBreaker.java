package org.getlazy.core.internal.pipeline;

import org.getlazy.core.engine.EngineException;

/**
 * Tells when a run should give up on an engine. Without it, one that hangs or dies on everything
 * would cost its time limit or a restart for each file.
 */
final class CircuitBreaker {
  private static final int LOSSES_IN_A_ROW = 5;

  /** Calls that overlap fail for one cause, so they share a round and count as one loss. */
  private int round;

  private int losses;

  /** The round of a call that begins now; throws if the run has given up. */
  synchronized int admit() throws EngineException {
    if (losses >= LOSSES_IN_A_ROW) {
      throw new EngineException(
          "was not asked, after it timed out or died %d times in a row".formatted(LOSSES_IN_A_ROW));
    }
    return round;
  }

  synchronized void succeeded() {
    if (losses < LOSSES_IN_A_ROW) {
      losses = 0;
    }
  }

  synchronized void lost(int admittedIn) {
    if (admittedIn == round) {
      round++;
      losses++;
    }
  }
}
