package org.getlazy.monitoring.internal.metrics;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.Observer;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.monitoring.internal.log.MetricLog;
import org.getlazy.project.internal.session.Monitor;
import org.getlazy.project.internal.workspace.Workspace;

/** Sends the metrics of a process's projects to the log and to their stores. Thread-safe. */
public final class MetricSinks implements Monitor {
  private final Map<Path, MetricStore> stores = new HashMap<>();
  private final List<Observer> observers;

  /** Creates the sinks. The given observers are added to every project. */
  public MetricSinks(Observer... observers) {
    this.observers = List.of(observers);
  }

  @Override
  public List<Observer> observersFor(Workspace workspace) {
    List<Observer> all = new ArrayList<>(observers);
    all.add(new MetricLog());
    Duration retention = workspace.config().metrics().retention();
    store(workspace).ifPresent(store -> all.add(store.observer(retention, workspace.secrets())));
    return all;
  }

  /** Returns the project's store, or empty if its config turns it off or it has no place. */
  public synchronized Optional<MetricStore> store(Workspace workspace) {
    Config config = workspace.config();
    if (!config.metrics().enabled() || !Folders.canKeepState(workspace.source().environment())) {
      return Optional.empty();
    }
    return Optional.of(
        stores.computeIfAbsent(
            MetricStore.fileOf(config.root(), workspace.source().environment()),
            file -> new MetricStore(config.root(), file, config.metrics().retention())));
  }

  @Override
  public synchronized void close() {
    stores.values().forEach(MetricStore::close);
  }
}
