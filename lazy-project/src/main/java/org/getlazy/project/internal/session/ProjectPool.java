package org.getlazy.project.internal.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.getlazy.core.Lazy;
import org.getlazy.core.Observer;
import org.getlazy.core.ResultCache;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.internal.cache.FolderEviction;
import org.getlazy.project.internal.check.CheckEngines;
import org.getlazy.project.internal.check.SnapshotPipelines;
import org.getlazy.project.internal.workspace.CacheSettings;
import org.getlazy.project.internal.workspace.Workspace;

/**
 * The loaded projects of a process. A new one takes over every running engine that would be the
 * same if it were started anew, so a reload restarts only what changed. Thread-safe.
 */
public final class ProjectPool implements AutoCloseable {

  /** The newest first. */
  private final Deque<LoadedProject> open = new ArrayDeque<>();

  private final Set<Thread> stopping = ConcurrentHashMap.newKeySet();
  private final Map<CacheSettings, ResultCache> caches = new HashMap<>();
  private final Map<CacheSettings, FolderEviction> evictions = new HashMap<>();

  private final SnapshotEngines snapshots;
  private final boolean withUi;
  private final Monitor monitor;
  private boolean closed;

  /** With {@code withUi}, the {@code ui} engine runs too, which only a server needs. */
  public ProjectPool(boolean withUi, Monitor monitor) {
    this(withUi, monitor, 0);
  }

  /** Creates a pool that also keeps the engines of this many snapshots warm. */
  ProjectPool(boolean withUi, Monitor monitor, int warmSnapshots) {
    this.snapshots = new SnapshotEngines(warmSnapshots);
    this.monitor = monitor;
    this.withUi = withUi;
  }

  /**
   * Builds the pipeline of a workspace, and takes over its engines. It starts none.
   *
   * @param thorough whether kept engines also look again at what is costly to look at
   */
  public synchronized LoadedProject open(Workspace workspace, boolean thorough) {
    if (closed) {
      throw new CancellationException("lazy is stopping");
    }
    Map<String, Engine> engines = new HashMap<>();
    Lazy.Builder builder =
        workspace.builder(
            withUi,
            (identity, fresh) ->
                engines.computeIfAbsent(identity, any -> warm(identity, thorough).orElse(fresh)));
    List<Observer> observers = monitor.observersFor(workspace);
    observers.forEach(builder::observer);
    open.forEach(other -> builder.sharingEnginesWith(other.lazy()));
    open.stream()
        .map(LoadedProject::workspace)
        .filter(workspace::sharesDockerWith)
        .findFirst()
        .ifPresent(workspace::continueFrom);
    Lazy lazy =
        builder.cache(caches.computeIfAbsent(workspace.cache(), CacheSettings::open)).build();
    SnapshotPipelines pipelines =
        (moved, instance, observed) ->
            snapshots.open(moved, instance, observed ? observers : List.of());
    LoadedProject project =
        new LoadedProject(
            new CheckEngines(workspace, lazy, pipelines),
            engines,
            evictions.computeIfAbsent(workspace.cache(), CacheSettings::eviction),
            this::retire);
    open.addFirst(project);
    return project;
  }

  private Optional<Engine> warm(String identity, boolean thorough) {
    Optional<Engine> newest =
        open.stream().flatMap(other -> other.engine(identity).stream()).findFirst();
    Optional<Engine> current = newest.filter(engine -> !engine.isOutdated());
    if (thorough) {
      current.ifPresent(Engine::recheck);
    }
    return current;
  }

  /**
   * Stops the engines in the background, since a container takes seconds to stop and a request may
   * be waiting.
   */
  private synchronized void retire(LoadedProject project) {
    if (open.remove(project)) {
      Thread stop =
          new Thread(
              () -> {
                project.lazy().close();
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
    snapshots.close();
    // Clean-up matters most after a cancellation, so an earlier interruption must not cut it short.
    boolean interrupted = Thread.interrupted();
    for (Thread stop : stopping) {
      try {
        stop.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    monitor.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
