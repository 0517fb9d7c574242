package org.getlazy.config.internal;

import java.net.URI;
import java.util.Optional;

/**
 * An Elasticsearch server that takes logs.
 *
 * @param host always has a scheme, and may hold a user name and password
 */
public record Elastic(LogLevel level, String indexPrefix, URI host, Optional<String> apiVersion) {

  /** Leaves out the host's credentials. */
  @Override
  public String toString() {
    return "Elastic[level="
        + level
        + ", indexPrefix="
        + indexPrefix
        + ", host="
        + HttpUrls.shown(host)
        + "]";
  }
}
