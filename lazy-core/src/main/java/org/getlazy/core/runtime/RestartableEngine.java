package org.getlazy.core.runtime;

import org.getlazy.core.engine.Engine;

/**
 * An engine that runs outside lazy's process, and so can die or hang by itself.
 *
 * <p>lazy restarts it, by {@link #stop()} and then {@link #start()}, when it throws {@link
 * EngineDownException}, when a call runs out of time, and when it keeps failing its probe while
 * idle. A {@code start()} that throws must leave nothing running.
 */
public interface RestartableEngine extends Engine {

  /**
   * Asks a started engine whether it is well, taking a few seconds at most. It may overlap calls.
   *
   * @return false if it does not answer, which may only mean that it is busy
   * @throws EngineDownException if it is known to be dead
   */
  boolean probe() throws EngineDownException, InterruptedException;

  /** Ends what {@link #start()} began, by force. Calls may still be under way. */
  void stop();

  /**
   * Whether a call that runs out of time restarts the whole engine. Return false if the engine has
   * several parts, and itself restarts the one that hung.
   */
  default boolean restartsAfterTimeout() {
    return true;
  }
}
