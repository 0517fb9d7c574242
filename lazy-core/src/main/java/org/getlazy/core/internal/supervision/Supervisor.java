package org.getlazy.core.internal.supervision;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All engines of one pipeline. */
public final class Supervisor {
  private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(30);

  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final Map<String, SupervisedEngine> engines = new LinkedHashMap<>();
  private boolean closed;

  /** Creates the supervisor. An engine that one of the others already runs is shared with it. */
  public Supervisor(Collection<DeclaredEngine> declared, Secrets secrets, List<Supervisor> others) {
    for (DeclaredEngine engine : declared) {
      engines.put(
          DeclaredEngine.key(engine.id()),
          others.stream()
              .flatMap(other -> other.find(engine.id()).stream())
              .filter(running -> running.runs(engine.engine()))
              .findFirst()
              .map(SupervisedEngine::retain)
              .orElseGet(() -> new SupervisedEngine(engine, secrets)));
    }
  }

  /** Logs a warning about this pipeline, the first time that it applies. */
  public void warnOnce(String message) {
    if (warnings.add(message)) {
      LOG.warn("{}", message);
    }
  }

  /** The engine of that id, in any letter case; nothing for a name that the pipeline skips. */
  public Optional<SupervisedEngine> find(String id) {
    return Optional.ofNullable(engines.get(DeclaredEngine.key(id)));
  }

  public CompletableFuture<Void> startAll() {
    return CompletableFuture.allOf(
        engines.values().stream()
            .map(engine -> engine.lifecycle().keepRunning())
            .toArray(CompletableFuture<?>[]::new));
  }

  public List<EngineStatus> statuses() {
    return engines.values().stream().map(engine -> engine.lifecycle().status()).toList();
  }

  /** Stops the engines in parallel, even if some fail to stop. A second caller waits. */
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    Map<String, Future<?>> stops = new LinkedHashMap<>();
    engines
        .values()
        .forEach(engine -> engine.release().ifPresent(stop -> stops.put(engine.id(), stop)));
    long deadline = System.nanoTime() + STOP_TIMEOUT.toNanos();
    // Clean-up matters most after a cancellation, so an earlier interruption must not cut it short.
    boolean interrupted = Thread.interrupted();
    for (Map.Entry<String, Future<?>> stop : stops.entrySet()) {
      try {
        stop.getValue().get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      } catch (ExecutionException e) {
        LOG.warn("Engine {} did not stop cleanly: {}", stop.getKey(), Words.rootCause(e));
      } catch (TimeoutException e) {
        LOG.warn("Engine {} did not stop within {}", stop.getKey(), Words.duration(STOP_TIMEOUT));
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }

    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
