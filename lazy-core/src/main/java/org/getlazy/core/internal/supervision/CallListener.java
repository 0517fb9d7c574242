package org.getlazy.core.internal.supervision;

import java.time.Duration;

/** Is notified of each call to an engine, and of how many of its files were cache hits. */
@FunctionalInterface
public interface CallListener {
  void called(String engineId, int files, int cached, Duration time);
}
