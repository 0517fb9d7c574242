package org.getlazy.server.internal.workspace;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.getlazy.config.internal.Config;
import org.getlazy.core.Lazy;
import org.getlazy.core.Observer;
import org.getlazy.core.ResultCache;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.internal.supervision.Perishable;
import org.getlazy.core.model.Analysis;
import org.getlazy.server.internal.log.MetricLog;
import org.getlazy.server.internal.metrics.MetricStore;

/**
 * The open pipelines of a process. A new one takes over every running engine that would be the same
 * if it were started anew, so a reload restarts only what changed. Thread-safe.
 */
public final class Pipelines implements AutoCloseable {
  private static final Observer LOGGING =
      new Observer() {
        @Override
        public void analyzed(Analysis analysis) {
          MetricLog.write(analysis.metrics());
        }
      };

  /** The newest first. */
  private final Deque<Pipeline> open = new ArrayDeque<>();

  private final Set<Thread> stopping = ConcurrentHashMap.newKeySet();
  private final Map<CacheSettings, ResultCache> caches = new HashMap<>();
  private final Map<Path, MetricStore> stores = new HashMap<>();
  private final boolean withUi;
  private final List<Observer> observers;
  private boolean closed;

  /** Only a server has a use for the {@code ui} engine. */
  public Pipelines(boolean withUi, Observer... observers) {
    this.observers = List.of(observers);
    this.withUi = withUi;
  }

  /**
   * Opens the workspace, which hands over its engines. Starts none.
   *
   * @param thorough whether kept engines also look again at what is costly to look at
   */
  public synchronized Pipeline open(Workspace workspace, boolean thorough) {
    if (closed) {
      throw new CancellationException("lazy is stopping");
    }
    Map<String, Engine> engines = new HashMap<>();
    Lazy.Builder builder =
        workspace.builder(
            withUi,
            (identity, fresh) ->
                engines.computeIfAbsent(identity, any -> warm(identity, thorough).orElse(fresh)));
    observers.forEach(builder::observer);
    builder.observer(LOGGING);
    store(workspace)
        .ifPresent(
            store ->
                builder.observer(
                    store.observer(workspace.config().metrics().retention(), workspace.secrets())));
    open.forEach(other -> builder.sharingEnginesWith(other.lazy()));
    open.stream()
        .map(Pipeline::workspace)
        .filter(workspace::sharesDockerWith)
        .findFirst()
        .ifPresent(workspace::continueFrom);
    Lazy lazy =
        builder.cache(caches.computeIfAbsent(workspace.cache(), CacheSettings::open)).build();
    Pipeline pipeline = new Pipeline(workspace, lazy, engines, this::retire);
    open.addFirst(pipeline);
    return pipeline;
  }

  /** Nothing if the config turns it off. */
  public Optional<MetricStore> store(Workspace workspace) {
    Config config = workspace.config();
    synchronized (stores) {
      return Optional.of(MetricStore.fileOf(config.root(), workspace.origin().environment()))
          .filter(file -> config.metrics().enabled())
          .map(
              file ->
                  stores.computeIfAbsent(
                      file,
                      any -> new MetricStore(config.root(), file, config.metrics().retention())));
    }
  }

  private Optional<Engine> warm(String identity, boolean thorough) {
    Optional<Engine> newest =
        open.stream().flatMap(other -> other.engine(identity).stream()).findFirst();
    if (newest.orElse(null) instanceof Perishable engine) {
      if (engine.isOutdated()) {
        return Optional.empty();
      } else if (thorough) {
        engine.recheck();
      }
    }
    return newest;
  }

  /** In the background, since a container takes seconds to stop and a request may be waiting. */
  private synchronized void retire(Pipeline pipeline) {
    if (open.remove(pipeline)) {
      Thread stop =
          new Thread(
              () -> {
                pipeline.lazy().close();
                stopping.remove(Thread.currentThread());
              },
              "lazy-retire");
      stopping.add(stop);
      stop.start();
    }
  }

  /** Stops every engine, whoever holds it, and waits for that. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      List.copyOf(open).forEach(this::retire);
    }
    // Clean-up matters most after a cancellation, so an earlier interruption must not cut it short.
    boolean interrupted = Thread.interrupted();
    for (Thread stop : stopping) {
      try {
        stop.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    synchronized (stores) {
      stores.values().forEach(MetricStore::close);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
