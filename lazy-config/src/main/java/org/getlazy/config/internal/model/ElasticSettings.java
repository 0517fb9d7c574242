package org.getlazy.config.internal.model;

import java.net.URI;
import java.util.Optional;
import org.getlazy.core.internal.http.HttpUrls;

/**
 * An Elasticsearch server that takes logs.
 *
 * @param host always has a scheme, and may hold a user name and password
 */
public record ElasticSettings(
    LogLevel level, String indexPrefix, URI host, Optional<String> apiVersion) {

  /** Leaves out the host's credentials. */
  @Override
  public String toString() {
    return "Elastic[level=%s, indexPrefix=%s, host=%s]"
        .formatted(level, indexPrefix, HttpUrls.shown(host));
  }
}
