package org.getlazy.core;

import java.time.Duration;
import org.getlazy.core.model.Analysis;

/**
 * Is notified of a pipeline's work, for metrics. Its methods are called from any thread and must
 * return at once. What they throw is logged, and never reaches an analysis.
 */
public interface Observer {
  /** A file is done. Previews and {@link Lazy#analyzeAll} do not count. */
  default void analyzed(Analysis analysis) {}

  /**
   * An engine has answered or failed one call.
   *
   * @param cached how many of the files the cache answered for
   * @param time without the wait for a turn
   */
  default void called(String engineId, int files, int cached, Duration time) {}
}
