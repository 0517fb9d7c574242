package org.getlazy.core.internal.http;

import java.util.List;
import java.util.Optional;
import org.getlazy.core.engine.Engine;

/** An engine with an HTTP server of its own, to which lazy's server can proxy. */
public interface HttpEngine extends Engine {

  /** Returns the engine's current address, or empty while it is not running. */
  Optional<Endpoint> endpoint();

  /** Returns the engine's Authorization headers, to mask them. Available before it starts. */
  default List<String> authorizations() {
    return endpoint().flatMap(Endpoint::authorization).stream().toList();
  }
}
