package org.getlazy.core.internal.http;

import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;

/** A built-in that answers {@code /auth/start} and {@code /auth/callback} under its own URL. */
public interface SignInEngine extends Engine {
  /** The URL to send the browser to, from where it comes back to the callback's. */
  String begin(String callback) throws EngineException;

  /**
   * Handles the browser's callback. It cannot carry the server's token, so anyone may call this.
   *
   * @return what to tell the user; nothing if the query does not prove that {@link #begin} led to
   *     it
   */
  Optional<String> finish(Map<String, String> query) throws EngineException, InterruptedException;
}
