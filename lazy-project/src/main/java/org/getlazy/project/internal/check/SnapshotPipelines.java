package org.getlazy.project.internal.check;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.getlazy.core.Lazy;
import org.getlazy.project.internal.workspace.Workspace;

/**
 * The pipelines that are running on snapshots, so that closing a project stops them. Thread-safe.
 */
public final class SnapshotPipelines implements AutoCloseable {
  private final Set<Lazy> running = ConcurrentHashMap.newKeySet();
  private boolean closed;

  synchronized Lazy open(Workspace workspace) {
    if (closed) {
      throw new CancellationException("lazy is stopping");
    }
    Lazy lazy = workspace.open();
    running.add(lazy);
    return lazy;
  }

  void stop(Lazy lazy) {
    lazy.close();
    running.remove(lazy);
  }

  @Override
  public synchronized void close() {
    closed = true;
    running.forEach(this::stop);
  }
}
