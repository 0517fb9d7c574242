package org.getlazy.engines.internal.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.Version;
import org.getlazy.core.internal.http.CappedBody;
import org.getlazy.core.internal.http.HttpClients;
import org.getlazy.core.internal.text.Words;

/** Sends requests to GitHub, with limits on time and size. It follows no redirect. */
final class GitHubHttp {
  private static final Duration TIMEOUT = Duration.ofSeconds(20);
  private static final int MAX_MEGABYTES = 16;

  private GitHubHttp() {}

  /** An answer that is too large to keep. */
  static final class TooLargeException extends EngineException {
    private static final long serialVersionUID = 1L;

    TooLargeException(String host, Throwable cause) {
      super(
          "%s answered with more than %d MB. Check that GH_HOST names a GitHub."
              .formatted(host, MAX_MEGABYTES),
          cause);
    }
  }

  /** Made on first use, since it starts a thread and loads TLS. */
  private static final class Shared {
    static final HttpClient CLIENT = HttpClients.builder(TIMEOUT).build();
  }

  static HttpResponse<byte[]> send(HttpRequest.Builder builder)
      throws EngineException, InterruptedException {
    HttpRequest request =
        builder.header("User-Agent", "lazy/" + Version.NUMBER).timeout(TIMEOUT).build();
    String host = request.uri().getAuthority();
    try {
      return HttpClients.send(Shared.CLIENT, request, (long) MAX_MEGABYTES << 20, TIMEOUT);
    } catch (CappedBody.TooLargeException e) {
      throw new TooLargeException(host, e);
    } catch (ConnectException e) {
      throw unreachable(host, "no connection", e);
    } catch (IOException e) {
      throw unreachable(host, Words.rootCause(e), e);
    } catch (TimeoutException e) {
      throw new EngineException(
          "%s did not answer within %s. Check the network and GH_HOST."
              .formatted(host, Words.duration(TIMEOUT)),
          e);
    }
  }

  private static EngineException unreachable(String host, String why, IOException cause) {
    return new EngineException(
        "%s cannot be reached: %s. Check the network and GH_HOST.".formatted(host, why), cause);
  }

  /** Encodes the fields for a query string or a form body. */
  static String encode(Map<String, String> fields) {
    return new TreeMap<>(fields)
        .entrySet().stream()
            .map(field -> field.getKey() + "=" + encode(field.getValue()))
            .collect(Collectors.joining("&"));
  }

  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
