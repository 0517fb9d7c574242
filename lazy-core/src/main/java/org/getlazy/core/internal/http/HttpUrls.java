package org.getlazy.core.internal.http;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.core.internal.text.Secrets;

/** Parses and shows http and https URLs. */
public final class HttpUrls {
  public static final int HIGHEST_PORT = 65_535;

  /** {@link URI} does not parse host names with underscores, which containers often have. */
  private static final Pattern NAMED_AUTHORITY =
      Pattern.compile("(?:[^@]*@)?[\\w.-]+(?::\\d{1,5})?");

  private HttpUrls() {}

  public static Optional<URI> parse(String text) {
    return reference(text).filter(HttpUrls::isHttp);
  }

  /** A URL, or a host with an optional port, which means http. */
  public static Optional<URI> parseAddress(String text) {
    return parse(text.contains("://") ? text : "http://" + text);
  }

  public static Optional<URI> resolve(URI base, String reference) {
    // Against an empty path, URI.resolve would glue the reference to the host name.
    URI rooted = base.getRawPath().isEmpty() ? base.resolve("/") : base;
    return reference(reference).map(rooted::resolve).filter(HttpUrls::isHttp);
  }

  /** The scheme, host and port. */
  public static String origin(URI url) {
    return Secrets.withoutCredentials(url.getScheme() + "://" + url.getRawAuthority());
  }

  /** The URL without its credentials and query. */
  public static String shown(URI url) {
    return origin(url) + url.getRawPath();
  }

  public static boolean isSecure(URI url) {
    return "https".equalsIgnoreCase(url.getScheme());
  }

  private static Optional<URI> reference(String text) {
    try {
      return Optional.of(new URI(text.strip()));
    } catch (URISyntaxException invalid) {
      return Optional.empty();
    }
  }

  private static boolean isHttp(URI url) {
    return (isSecure(url) || "http".equalsIgnoreCase(url.getScheme()))
        && url.getRawAuthority() != null
        && (url.getHost() != null || NAMED_AUTHORITY.matcher(url.getRawAuthority()).matches())
        && url.getPort() <= HIGHEST_PORT;
  }
}
