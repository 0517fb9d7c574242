package org.getlazy.core.internal.http;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.runtime.RestartableEngine;

/** Where a pool's replicas come from. Thread-safe. */
@FunctionalInterface
public interface ReplicaSource {
  /** Returns the replicas that should serve now, by name. The pool creates each only once. */
  Map<String, Supplier<? extends RestartableEngine>> list() throws EngineException;

  /** Waits until there is a replica to list. Called again after the pool has lost them all. */
  default void start() throws EngineException, InterruptedException {}

  /** Returns what is known about why the replicas fail, to append to a message. */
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

  /** Called after the replicas are closed. */
  default void close() {}
}
