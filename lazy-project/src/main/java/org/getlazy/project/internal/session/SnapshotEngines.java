package org.getlazy.project.internal.session;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.getlazy.core.Observer;
import org.getlazy.project.internal.check.SnapshotPipelines;
import org.getlazy.project.internal.workspace.Workspace;

/** The engines that run on snapshots. Some stay warm between checks. Thread-safe. */
final class SnapshotEngines implements AutoCloseable {
  private final int kept;

  /** By the snapshot's root, and the least recently used first. */
  private final Map<Path, Engines> idle = new LinkedHashMap<>();

  private final Set<Engines> all = ConcurrentHashMap.newKeySet();
  private boolean closed;

  /** One snapshot's engines. They have a pool of their own, so that they stop together. */
  private static final class Engines {
    final String instance;
    final AtomicReference<List<Observer>> observers = new AtomicReference<>(List.of());
    final ProjectPool pool = new ProjectPool(false, any -> requireNonNull(observers.get()));
    final LiveProject live = new LiveProject(pool);

    Engines(String instance) {
      this.instance = instance;
    }
  }

  /** Keeps the engines of this many snapshots. */
  SnapshotEngines(int kept) {
    this.kept = kept;
  }

  @SuppressWarnings("PMD.CloseResource") // The lease closes the project.
  SnapshotPipelines.Lease open(Workspace workspace, String instance, List<Observer> observers) {
    Path root = workspace.config().root();
    Optional<Engines> earlier = takeIdle(root);
    earlier.filter(known -> !known.instance.equals(instance)).ifPresent(this::stop);
    Engines engines = earlier.filter(all::contains).orElseGet(() -> create(instance));
    engines.observers.set(observers);
    try {
      LoadedProject project = engines.live.replace(workspace);
      return new SnapshotPipelines.Lease(
          project.lazy(),
          () -> {
            project.close();
            putIdle(root, engines).ifPresent(this::stop);
          });
    } catch (RuntimeException e) {
      stop(engines);
      throw e;
    }
  }

  private synchronized Engines create(String instance) {
    if (closed) {
      throw new CancellationException("lazy is stopping");
    }
    Engines engines = new Engines(instance);
    all.add(engines);
    return engines;
  }

  private synchronized Optional<Engines> takeIdle(Path root) {
    return Optional.ofNullable(idle.remove(root));
  }

  /** Returns the engines for which there is no room now. */
  private synchronized Optional<Engines> putIdle(Path root, Engines engines) {
    idle.put(root, engines);
    return idle.size() > kept ? takeIdle(idle.keySet().iterator().next()) : Optional.empty();
  }

  private void stop(Engines engines) {
    engines.pool.close();
    all.remove(engines);
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    all.forEach(this::stop);
  }
}
