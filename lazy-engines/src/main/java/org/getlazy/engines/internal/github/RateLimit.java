package org.getlazy.engines.internal.github;

import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;

/** Stops requests for as long as GitHub's rate limit asks. Not thread-safe. */
final class RateLimit {
  private static final int MAX_DOUBLINGS = 6;
  private static final long MAX_WAIT_SECONDS = Duration.ofDays(1).toSeconds();

  private final InstantSource clock;
  private Instant quietUntil = Instant.MIN;
  private int refusals;

  RateLimit(InstantSource clock) {
    this.clock = clock;
  }

  void requireOpen() throws EngineException {
    if (clock.instant().isBefore(quietUntil)) {
      throw new EngineException(
          "GitHub's rate limit is reached. lazy asks again after "
              + quietUntil.truncatedTo(ChronoUnit.SECONDS)
              + ".");
    }
  }

  /** Reads a response's rate limit headers, and throws if the limit made GitHub refuse it. */
  void observe(HttpResponse<byte[]> response) throws EngineException {
    Instant now = clock.instant();
    Optional<Long> retryAfter = number(response, "retry-after");
    boolean spent = number(response, "x-ratelimit-remaining").equals(Optional.of(0L));
    boolean refused =
        response.statusCode() == 429
            || (response.statusCode() == 403
                && (spent
                    || retryAfter.isPresent()
                    || GitHubJson.errorMessage(response.body()).contains("rate limit")));
    long untilReset =
        spent ? number(response, "x-ratelimit-reset").orElse(0L) - now.getEpochSecond() : 0;
    long seconds = Math.max(retryAfter.orElse(0L), untilReset);
    if (refused && seconds <= 0) {
      seconds = 60L << Math.min(refusals, MAX_DOUBLINGS);
    }
    quietUntil = seconds > 0 ? now.plusSeconds(Math.min(seconds, MAX_WAIT_SECONDS)) : Instant.MIN;
    refusals = refused ? refusals + 1 : 0;
    if (refused) {
      requireOpen();
    }
  }

  private static Optional<Long> number(HttpResponse<?> response, String header) {
    return response
        .headers()
        .firstValue(header)
        .filter(text -> text.matches("\\d{1,15}"))
        .map(Long::valueOf);
  }
}
