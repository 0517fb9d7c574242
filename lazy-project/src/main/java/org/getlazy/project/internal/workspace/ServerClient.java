package org.getlazy.project.internal.workspace;

import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.http.CappedBody;
import org.getlazy.core.internal.http.Endpoint;
import org.getlazy.core.internal.http.HttpClients;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Calls another lazy. It follows no redirect, so the token goes only where the user said.
 * Thread-safe.
 */
public final class ServerClient {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
  private static final long MAX_BYTES = 256L << 20;
  private static final int TRIES = 3;
  private static final long LONGEST_PAUSE_SECONDS = 30;
  private static final int QUOTED = 300;

  private final Endpoint endpoint;
  private final Optional<String> token;
  private final HttpClient http = HttpClients.builder(CONNECT_TIMEOUT).build();

  public ServerClient(Endpoint endpoint, Optional<String> token) {
    this.endpoint = endpoint;
    this.token = token;
  }

  /** The ids of its engines. This also shows that it is there, and takes the token. */
  List<String> engineIds(Duration retryFor) throws EngineException, InterruptedException {
    return List.copyOf(send(request("engines").timeout(retryFor).build(), retryFor).keySet());
  }

  Map<String, @Nullable Object> post(String route, Object body, Duration retryFor)
      throws EngineException, InterruptedException {
    return send(
        request(route)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body)))
            .build(),
        retryFor);
  }

  private HttpRequest.Builder request(String route) {
    HttpRequest.Builder request = HttpRequest.newBuilder(endpoint.base().resolve(route));
    token.ifPresent(secret -> request.header("apikey", secret));
    // For a proxy in front of it.
    endpoint.authorization().ifPresent(login -> request.header("Authorization", login));
    return request;
  }

  /**
   * Waits while the server is busy. Retries after a broken connection, since a load balancer may
   * then choose another server.
   */
  private Map<String, @Nullable Object> send(HttpRequest request, Duration retryFor)
      throws EngineException, InterruptedException {
    long deadline = System.nanoTime() + retryFor.toNanos();
    int breaks = 0;
    while (true) {
      try {
        HttpResponse<byte[]> response = http.send(request, CappedBody.upTo(MAX_BYTES));
        int status = response.statusCode();
        boolean busy = status == 503 || status == 429;
        if (busy && System.nanoTime() - deadline < 0) {
          pause(response);
          continue;
        }
        breaks++;
        if ((status != 502 && status != 504) || breaks == TRIES) {
          return read(response);
        }
      } catch (IOException e) {
        breaks++;
        if (breaks == TRIES) {
          throw new EngineException(
              "the server at %s cannot be reached: %s. Check the URL, and that it runs."
                  .formatted(endpoint, reason(e)),
              e);
        }
      }
    }
  }

  /** The client's refused connection has no message. */
  private static String reason(IOException e) {
    return e instanceof ConnectException ? "there is no connection" : Words.rootCause(e);
  }

  /**
   * Waits as the server asks, plus a random moment, so that refused clients do not all return at
   * once.
   */
  private static void pause(HttpResponse<?> response) throws InterruptedException {
    long seconds =
        response
            .headers()
            .firstValue("Retry-After")
            .filter(text -> text.matches("[1-9]\\d{0,8}"))
            .map(Long::parseLong)
            .orElse(1L);
    Thread.sleep(
        Math.min(seconds, LONGEST_PAUSE_SECONDS) * 1000 + ThreadLocalRandom.current().nextInt(250));
  }

  private Map<String, @Nullable Object> read(HttpResponse<byte[]> response) throws EngineException {
    int status = response.statusCode();
    if (status == 401) {
      throw new EngineException(
          "the server at %s %s. Set LAZY_TOKEN to its token."
              .formatted(endpoint, token.isPresent() ? "refused the token" : "needs a token"));
    }
    String answered = "%s answered %d".formatted(response.uri(), status);
    try {
      Map<String, @Nullable Object> json = Json.parseObject(response.body());
      // A pipeline that stopped gives 500, and still says what it found.
      if (status == 200 || (status == 500 && json.containsKey("failures"))) {
        return json;
      }
      throw new EngineException(
          answered + ": " + Words.quote(String.valueOf(json.get("error")), QUOTED));
    } catch (Json.MalformedException e) {
      throw new EngineException(
          answered
              + response
                  .headers()
                  .firstValue("Location")
                  .map(place -> " and points to " + Words.quote(place, QUOTED))
                  .orElse(", but not as lazy does")
              + ". Check the URL.",
          e);
    }
  }
}
