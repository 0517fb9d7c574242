package org.getlazy.server.internal;

import java.net.URI;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.getlazy.project.internal.session.LiveProject;
import org.getlazy.project.internal.session.LoadedProject;
import org.getlazy.project.internal.workspace.Workspace;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reloads a server's config, and its engines whose sources have changed. */
final class ConfigWatcher implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(ConfigWatcher.class);
  private static final long PAUSE_MILLIS = 200;

  private final LiveProject live;
  private final Workspace first;
  private final ConsoleLog log;
  private final URI url;

  ConfigWatcher(LiveProject live, Workspace first, ConsoleLog log, URI url) {
    this.live = live;
    this.first = first;
    this.log = log;
    this.url = url;
  }

  @Override
  public void run() {
    try {
      while (true) {
        Thread.sleep(PAUSE_MILLIS);
        poll();
      }
    } catch (InterruptedException | CancellationException stopping) {
      LOG.trace("The config is no longer watched");
    }
  }

  private void poll() {
    List<String> before = live.problems();
    AtomicBoolean changed = new AtomicBoolean();
    live.refresh(
        first::readAgain,
        false,
        next -> {
          changed.set(true);
          prepare(next);
        });
    List<String> problems = live.problems();
    if (!problems.isEmpty() && !problems.equals(before)) {
      problems.forEach(log::printError);
      LOG.error("The config is broken, so the last good one stays in use.");
    } else if (changed.get() || !problems.equals(before)) {
      LOG.info("Reloaded");
    }
  }

  /** The old engines serve until the new ones have booted. */
  private void prepare(LoadedProject next) {
    Workspace workspace = next.workspace();
    log.announce(workspace);
    if (workspace.config().port() != first.config().port()
        || !workspace.config().serviceUrl().equals(first.config().serviceUrl())) {
      LOG.warn("A change of 'port' or 'service_url' takes effect when the server is restarted.");
    }
    workspace.servedAt(url);
    next.lazy().start().join();
  }
}
