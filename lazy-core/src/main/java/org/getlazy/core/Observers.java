package org.getlazy.core;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.getlazy.core.model.Analysis;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells each observer, and keeps their mistakes to themselves. */
record Observers(List<Observer> all) implements Observer {
  private static final Logger LOG = LoggerFactory.getLogger(Observers.class);

  @Override
  public void analyzed(Analysis analysis) {
    tell(observer -> observer.analyzed(analysis));
  }

  @Override
  public void called(String engineId, int files, int cached, Duration time) {
    tell(observer -> observer.called(engineId, files, cached, time));
  }

  private void tell(Consumer<Observer> news) {
    for (Observer observer : all) {
      try {
        news.accept(observer);
      } catch (RuntimeException e) {
        LOG.warn("An observer failed: {}", e.toString(), e);
      }
    }
  }
}
