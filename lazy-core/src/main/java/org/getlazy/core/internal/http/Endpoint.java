package org.getlazy.core.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Where an HTTP engine listens.
 *
 * @param base ends in a slash and holds no credentials
 * @param authorization the header made from the credentials that the address had
 */
public record Endpoint(URI base, Optional<String> authorization) {

  /** Throws {@link IllegalArgumentException} unless the address is an HTTP URL with a host. */
  public static Endpoint of(URI address) {
    String scheme = String.valueOf(address.getScheme()).toLowerCase(Locale.ROOT);
    if (!Set.of("http", "https").contains(scheme)
        || address.getHost() == null
        || address.getPort() > HttpUrls.HIGHEST_PORT
        || address.getRawQuery() != null) {
      throw new IllegalArgumentException(
          "An engine's address must be an http or https URL with a host name and no query");
    }
    String port = address.getPort() < 0 ? "" : ":" + address.getPort();
    String path =
        address.getRawPath().endsWith("/") ? address.getRawPath() : address.getRawPath() + "/";
    return new Endpoint(
        URI.create(scheme + "://" + address.getHost() + port + path),
        Optional.ofNullable(address.getUserInfo())
            .map(login -> "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8))));
  }

  @Override
  public String toString() {
    return base.toString();
  }
}
