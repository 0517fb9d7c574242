package org.getlazy.sdk.internal.batch;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.getlazy.core.engine.EngineException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the process when its time is up, as Codacy requires of a tool. Under Code Climate, whoever
 * runs the container enforces the limit.
 */
final class CodacyTimeLimit {
  private static final Logger LOG = LoggerFactory.getLogger(CodacyTimeLimit.class);
  private static final String VARIABLE = "TIMEOUT_SECONDS";
  private static final int DEFAULT_SECONDS = 900;
  private static final int TIMED_OUT = 2;

  private CodacyTimeLimit() {}

  static void start(Map<String, String> environment) throws EngineException {
    String given = environment.getOrDefault(VARIABLE, "").strip();
    if (!given.matches("|[1-9]\\d{0,8}")) {
      throw new EngineException(
          "%s is '%s'. Set it to a whole number above 0, or unset it.".formatted(VARIABLE, given));
    }
    int seconds = given.isEmpty() ? DEFAULT_SECONDS : Integer.parseInt(given);
    CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS, Runnable::run)
        .execute(
            () -> {
              LOG.error(
                  "The engine did not finish in {} s. Raise {}, or check fewer files.",
                  seconds,
                  VARIABLE);
              // An engine that hangs may hang in a shutdown hook too.
              Runtime.getRuntime().halt(TIMED_OUT);
            });
  }
}
