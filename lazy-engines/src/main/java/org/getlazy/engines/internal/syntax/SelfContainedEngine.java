package org.getlazy.engines.internal.syntax;

import java.util.List;
import java.util.Optional;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineRequest;

/** A built-in engine that reads nothing but the request, wherever it gives a key. */
public interface SelfContainedEngine extends CacheableEngine {
  /** The key has the Java version, since the XML engine uses the JDK's parser. */
  default Optional<String> cacheKey(EngineRequest request) {
    return Optional.of("Java " + Runtime.version().feature());
  }

  @Override
  default List<Optional<String>> cacheKeys(List<EngineRequest> requests) {
    return requests.stream().map(this::cacheKey).toList();
  }
}
