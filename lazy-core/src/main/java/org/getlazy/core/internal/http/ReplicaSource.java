package org.getlazy.core.internal.http;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.runtime.RestartableEngine;

/** Where a pool's replicas come from. Thread-safe. */
@FunctionalInterface
public interface ReplicaSource {
  /** Those that should serve now, by name. The pool makes each name's engine once. */
  Map<String, Supplier<? extends RestartableEngine>> list() throws EngineException;

  /** Returns when there is one to list. It is called again after the pool has lost them all. */
  default void start() throws EngineException, InterruptedException {}

  /** What it knows of why they fail, as the end of a message. */
  default String explain() {
    return "";
  }

  /** See {@link RestartableEngine#isOutdated}. */
  default boolean isOutdated(List<RestartableEngine> serving) {
    return serving.stream().anyMatch(RestartableEngine::isOutdated);
  }

  /** See {@link HttpEngine#authorizations}. */
  default List<String> authorizations() {
    return List.of();
  }

  /** Comes after the replicas are closed. */
  default void close() {}
}
