package org.getlazy.core.internal.supervision;

import java.time.Duration;

/** Is told of each call to an engine, with how many of its files the cache answered for. */
@FunctionalInterface
public interface CallListener {
  void called(String engineId, int files, int cached, Duration time);
}
