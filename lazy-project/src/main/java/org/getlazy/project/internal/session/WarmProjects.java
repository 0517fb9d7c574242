package org.getlazy.project.internal.session;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;

/** The projects that a long-lived process keeps warm, by config and environment. Thread-safe. */
public final class WarmProjects implements AutoCloseable {
  /** Enough for the index, its parent, and a merge base. */
  private static final int WARM_SNAPSHOTS = 3;

  private final ProjectPool pool;
  private final int kept;

  /** The least recently used first. */
  private final Map<String, LiveProject> bySource = new LinkedHashMap<>();

  public WarmProjects(int kept, Monitor monitor) {
    this.pool = new ProjectPool(false, monitor, WARM_SNAPSHOTS);
    this.kept = kept;
  }

  /** Opens a config that was just loaded, and keeps its engines after the caller has closed it. */
  public LoadedProject open(Workspace workspace) {
    return live(workspace.source()).replace(workspace);
  }

  public synchronized LiveProject live(ProjectSource source) {
    String key = source.key();
    LiveProject live =
        Objects.requireNonNullElseGet(bySource.remove(key), () -> new LiveProject(pool));
    bySource.put(key, live);
    if (bySource.size() > kept) {
      requireNonNull(bySource.remove(bySource.keySet().iterator().next())).close();
    }
    return live;
  }

  /** The engines of the project that was used last. */
  public synchronized List<EngineStatus> newestEngines() {
    Optional<LoadedProject> newest =
        bySource.values().stream().reduce((older, newer) -> newer).flatMap(LiveProject::hold);
    try {
      return newest.map(project -> project.lazy().engines()).orElse(List.of());
    } finally {
      newest.ifPresent(LoadedProject::close);
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
