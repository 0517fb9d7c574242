package org.getlazy.project.internal.session;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.Workspace;

/**
 * A project under its config as it is now. While the config is broken, the last good one stays.
 * Thread-safe.
 *
 * <p>It finds changes by loading the config again and comparing, which covers includes, variables
 * and installed tools alike.
 */
public final class LiveProject implements AutoCloseable {
  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(3);
  private static final Duration PAUSE_FOR_URLS = Duration.ofMinutes(1);

  /** Loading may take one part in this many of the time. */
  private static final int LOAD_SHARE = 30;

  private final ProjectPool pool;
  private final Lock loading = new ReentrantLock();
  private Optional<LoadedProject> current = Optional.empty();
  private boolean closed;
  private volatile List<String> problems = List.of();
  private List<Path> files = List.of();
  private String stamp = "";
  private long dueAt = System.nanoTime();

  /** Reads the config anew. */
  @FunctionalInterface
  public interface Loader {
    Workspace load() throws ProjectException;
  }

  public LiveProject(ProjectPool pool) {
    this.pool = pool;
  }

  /** Returns the current project for the caller to close, or empty if no config has loaded yet. */
  public synchronized Optional<LoadedProject> hold() {
    return current.map(LoadedProject::hold);
  }

  /** What is wrong with the config, as lines to print; empty if the last load was good. */
  public List<String> problems() {
    return problems;
  }

  /** Makes the workspace the current one, and returns a hold on it. */
  public LoadedProject replace(Workspace workspace) {
    LoadedProject project = pool.open(workspace, true);
    swap(project.hold());
    problems = List.of();
    return project;
  }

  /**
   * Loads the config if its files have changed or the last load is a while ago.
   *
   * @param thorough whether to load it in any case, as after a save
   * @param prepare gets a pipeline that differs from the current one, before it takes over
   */
  public void refresh(Loader loader, boolean thorough, Consumer<LoadedProject> prepare) {
    loading.lock();
    try {
      if (thorough || System.nanoTime() - dueAt >= 0 || !stamp.equals(EngineSources.stamp(files))) {
        reload(loader, thorough)
            .ifPresent(
                changed -> {
                  prepare.accept(changed);
                  swap(changed);
                });
      }
    } finally {
      loading.unlock();
    }
  }

  private Optional<LoadedProject> reload(Loader loader, boolean thorough) {
    long began = System.nanoTime();
    stamp = EngineSources.stamp(files);
    Optional<LoadedProject> loaded = Optional.empty();
    try {
      Workspace workspace = loader.load();
      files = workspace.configFiles();
      loaded = Optional.of(pool.open(workspace, thorough));
      problems = List.of();
    } catch (ProjectException broken) {
      problems = broken.lines();
    }
    Optional<LoadedProject> before = hold();
    try {
      boolean downloads =
          loaded
              .or(() -> before)
              .filter(known -> known.workspace().config().includesUrls())
              .isPresent();
      long now = System.nanoTime();
      dueAt =
          now
              + (downloads
                  ? PAUSE_FOR_URLS.toNanos()
                  : Math.min(
                      LONGEST_PAUSE.toNanos(),
                      Math.max(SHORTEST_PAUSE.toNanos(), (now - began) * LOAD_SHARE)));
      if (loaded.isPresent() && before.filter(loaded.get()::isSameAs).isPresent()) {
        loaded.get().close();
        return Optional.empty();
      }
      return loaded;
    } finally {
      before.ifPresent(LoadedProject::close);
    }
  }

  private void swap(LoadedProject next) {
    Optional<LoadedProject> dropped;
    synchronized (this) {
      dropped = closed ? Optional.of(next) : current;
      current = Optional.of(next).filter(any -> !closed);
    }
    dropped.ifPresent(LoadedProject::close);
  }

  @Override
  public void close() {
    Optional<LoadedProject> dropped;
    synchronized (this) {
      closed = true;
      dropped = current;
      current = Optional.empty();
    }
    dropped.ifPresent(LoadedProject::close);
  }
}
