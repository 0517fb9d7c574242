package org.getlazy.core.engine;

import java.util.Optional;

/**
 * An engine's current state.
 *
 * @param problem why it is not serving, when it has failed
 */
public record EngineStatus(
    String id, State state, EngineMeta meta, Optional<String> problem, int restarts) {

  /** The states of an engine's lifecycle. */
  public enum State {
    /** Not needed so far. */
    IDLE,
    STARTING,
    READY,
    FAILED,
    STOPPED
  }
}
