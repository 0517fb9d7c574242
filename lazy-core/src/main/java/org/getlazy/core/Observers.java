package org.getlazy.core;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.getlazy.core.model.Analysis;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notifies each observer. An exception from one is logged, and affects nothing else. */
record Observers(List<Observer> all) implements Observer {
  private static final Logger LOG = LoggerFactory.getLogger(Observers.class);

  @Override
  public void analyzed(Analysis analysis) {
    notifyEach(observer -> observer.analyzed(analysis));
  }

  @Override
  public void called(String engineId, int files, int cached, Duration time) {
    notifyEach(observer -> observer.called(engineId, files, cached, time));
  }

  private void notifyEach(Consumer<Observer> event) {
    for (Observer observer : all) {
      try {
        event.accept(observer);
      } catch (RuntimeException e) {
        LOG.warn("An observer failed: {}", e.toString(), e);
      }
    }
  }
}
