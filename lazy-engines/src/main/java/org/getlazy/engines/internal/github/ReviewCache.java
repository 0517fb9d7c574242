package org.getlazy.engines.internal.github;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.DaemonThreads;
import org.getlazy.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each branch's review in memory, and reads it again in the background while it is in use.
 */
final class ReviewCache implements AutoCloseable {
  static final Duration FRESH_FOR = Duration.ofMinutes(1);

  private static final int MAX_BRANCHES = 64;

  private final GitHubHost host;
  private final Credentials credentials;
  private final TokenStore store;
  private final InstantSource clock;
  private final Cache<Checkout, Reading> readings =
      Caffeine.newBuilder().maximumSize(MAX_BRANCHES).build();
  private final ExecutorService reader =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(MAX_BRANCHES),
          task -> DaemonThreads.thread("lazy-github", task));
  private String signIn = "";

  /** Only the reader's thread makes requests with it. */
  private volatile @Nullable GitHubApi api;

  /** The last review that could be read, and why there is no newer one. */
  record State(Review review, Optional<String> problem, Instant at) {}

  /** One reading of a review, and what to show until it is done. */
  record Reading(Optional<State> earlier, CompletableFuture<State> outcome, Instant begun) {
    Optional<State> known() {
      return outcome.isDone() ? Optional.of(outcome.join()) : earlier;
    }

    /** Returns empty after the limit. The reading continues in the background. */
    Optional<State> await(Duration limit) throws InterruptedException {
      try {
        return Optional.of(outcome.get(limit.toMillis(), TimeUnit.MILLISECONDS));
      } catch (TimeoutException | ExecutionException unfinished) {
        return Optional.empty();
      }
    }
  }

  ReviewCache(GitHubHost host, Map<String, String> environment, InstantSource clock) {
    this.host = host;
    this.credentials = new Credentials(environment);
    this.store = TokenStore.of(environment);
    this.clock = clock;
  }

  GitHubHost host() {
    return host;
  }

  /** Returns at once, and begins a new reading if the last is too old. */
  synchronized Reading latest(Checkout checkout) {
    String stamp = store.stamp(host);
    if (!stamp.equals(signIn)) {
      signIn = stamp;
      readings.invalidateAll();
    }
    Reading last = readings.getIfPresent(checkout);
    if (last != null
        && (!last.outcome().isDone()
            || clock.instant().isBefore(last.outcome().join().at().plus(FRESH_FOR)))) {
      return last;
    }
    Optional<State> earlier = last == null ? Optional.empty() : last.known();
    Reading next =
        new Reading(
            earlier,
            begin(checkout, earlier.map(State::review).orElse(Review.NONE)),
            clock.instant());
    readings.put(checkout, next);
    return next;
  }

  private CompletableFuture<State> begin(Checkout checkout, Review earlier) {
    try {
      return CompletableFuture.supplyAsync(() -> read(checkout, earlier), reader)
          .exceptionally(
              bug -> failed(earlier, "Reading from GitHub crashed: " + Words.rootCause(bug)));
    } catch (RejectedExecutionException busy) {
      return CompletableFuture.completedFuture(
          failed(earlier, "Too many branches are waiting for GitHub. Try again later."));
    }
  }

  private State read(Checkout checkout, Review earlier) {
    try {
      AccessToken token = credentials.tokenFor(host);
      // ETags and rate limits are each token's own.
      if (api == null || !api.token().equals(token)) {
        api = new GitHubApi(host, token, clock);
      }
      return new State(Review.read(api, checkout), Optional.empty(), clock.instant());
    } catch (EngineException e) {
      return failed(earlier, e.getMessage());
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
      return failed(earlier, "lazy is stopping.");
    }
  }

  private State failed(Review earlier, String problem) {
    GitHubApi used = api;
    return new State(
        earlier, Optional.of(used == null ? problem : used.token().mask(problem)), clock.instant());
  }

  @Override
  public void close() {
    reader.shutdownNow();
  }
}
