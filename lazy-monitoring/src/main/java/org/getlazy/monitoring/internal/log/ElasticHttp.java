package org.getlazy.monitoring.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.getlazy.core.internal.http.HttpClients;
import org.getlazy.core.internal.http.HttpUrls;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * Requests to the sink's server. The JDK's newer client takes longer to start than a short check,
 * and refuses the underscores in containers' names.
 */
final class ElasticHttp {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration READ_TIMEOUT = Duration.ofSeconds(30);
  private static final int MAX_RESPONSE_BYTES = 8 << 20;

  private final String base;
  private final String query;
  private final Optional<String> authorization;

  /** The body is empty unless it is a JSON object. */
  record Response(int status, Map<String, @Nullable Object> body) {}

  ElasticHttp(URI host) {
    String authority = host.getRawAuthority();
    int at = authority.lastIndexOf('@');
    this.base = HttpUrls.shown(host).replaceFirst("/$", "");
    this.query = host.getRawQuery() == null ? "" : "?" + host.getRawQuery();
    this.authorization = at < 0 ? Optional.empty() : Optional.of(basic(authority.substring(0, at)));
  }

  private static String basic(String rawLogin) {
    String login = URLDecoder.decode(rawLogin.replace("+", "%2B"), UTF_8);
    return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
  }

  /** Returns the server's URL without credentials and query. */
  String address() {
    return base;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The watchdog has no result.
  Response send(String method, String path, String contentType, String body) throws IOException {
    HttpURLConnection connection =
        HttpClients.connection(
            URI.create(base + "/" + path + query), CONNECT_TIMEOUT, READ_TIMEOUT);
    connection.setRequestMethod(method);
    connection.setRequestProperty("Accept", "application/json");
    connection.setRequestProperty("Content-Type", contentType);
    authorization.ifPresent(header -> connection.setRequestProperty("Authorization", header));
    connection.setDoOutput(true);
    // No time limit covers a write to a server that has stopped reading.
    CompletableFuture<Boolean> answered = new CompletableFuture<>();
    answered
        .completeOnTimeout(false, 2 * READ_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
        .thenAccept(
            inTime -> {
              if (!inTime) {
                connection.disconnect();
              }
            });
    try {
      try (OutputStream out = connection.getOutputStream()) {
        out.write(body.getBytes(UTF_8));
      }
      return read(connection);
    } finally {
      answered.complete(true);
    }
  }

  private static Response read(HttpURLConnection connection) throws IOException {
    int status = connection.getResponseCode();
    try (InputStream in =
        status < HttpURLConnection.HTTP_BAD_REQUEST
            ? connection.getInputStream()
            : connection.getErrorStream()) {
      return new Response(
          status, in == null ? Map.of() : Json.parseObject(in.readNBytes(MAX_RESPONSE_BYTES)));
    } catch (Json.MalformedException notJson) {
      return new Response(status, Map.of());
    }
  }
}
