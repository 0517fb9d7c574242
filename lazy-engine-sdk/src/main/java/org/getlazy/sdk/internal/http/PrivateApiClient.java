package org.getlazy.sdk.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.http.Endpoint;
import org.getlazy.core.internal.http.HttpClients;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Words;
import org.getlazy.sdk.EngineHost;
import org.jspecify.annotations.Nullable;

/** The client of lazy's private API. Its URL holds a secret, so no message shows the path. */
final class PrivateApiClient {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final int STDERR = 2;

  private final HttpClient client =
      HttpClients.builder(TIMEOUT).proxy(HttpClient.Builder.NO_PROXY).build();
  private final URI base;
  private final String engineId;

  @SuppressWarnings("PMD.PreserveStackTrace") // The cause would show the URL.
  PrivateApiClient(String url, String engineId) throws EngineException {
    try {
      this.base = Endpoint.of(URI.create(url)).base();
    } catch (IllegalArgumentException malformed) {
      throw new EngineException(
          "LAZY_PRIVATE_API_URL is not an http URL. Leave it to lazy to set, or unset it.");
    }
    this.engineId = engineId;
  }

  Map<String, @Nullable Object> section() throws EngineException, InterruptedException {
    String task = "read the engine's config";
    URI route = base.resolve("config?engineId=" + URLEncoder.encode(engineId, UTF_8));
    byte[] body = send(task, HttpRequest.newBuilder(route).timeout(TIMEOUT).build()).body();
    try {
      return JsonValues.copyOf(Json.parseObject(body));
    } catch (Json.MalformedException e) {
      throw badAnswer(task, e);
    }
  }

  /** Has no time limit of its own: lazy limits the file that the command is for. */
  EngineHost.Output exec(String helperId, List<String> command)
      throws EngineException, InterruptedException {
    String task = "run a command in the helper '" + helperId + "'";
    byte[] body =
        Json.bytes(
            Map.of(
                "engineId", engineId, "helperId", helperId, "execParams", Map.of("Cmd", command)));
    HttpResponse<byte[]> response =
        send(
            task,
            HttpRequest.newBuilder(base.resolve("exec-in-engine-helper-container"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build());
    StringBuilder stdout = new StringBuilder();
    StringBuilder stderr = new StringBuilder();
    try {
      for (Object item : Json.parseList(response.body())) {
        Map<String, @Nullable Object> chunk = JsonValues.asMap(item);
        boolean isError = JsonValues.asNumber(chunk.get("type")).orElse(0.0).intValue() == STDERR;
        (isError ? stderr : stdout).append(JsonValues.asText(chunk.get("payload")).orElse(""));
      }
    } catch (Json.MalformedException e) {
      throw badAnswer(task, e);
    }
    int exitCode =
        response
            .headers()
            .firstValue("X-Lazy-Exit-Code")
            .flatMap(JsonValues::asNumber)
            .map(Double::intValue)
            .orElse(-1);
    return new EngineHost.Output(stdout.toString(), stderr.toString(), exitCode);
  }

  private HttpResponse<byte[]> send(String task, HttpRequest request)
      throws EngineException, InterruptedException {
    HttpResponse<byte[]> response;
    try {
      response = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException e) {
      throw new EngineException(
          "Cannot %s: lazy does not answer at %s (%s). Check that it is running, and that no firewall keeps containers from it."
              .formatted(task, base.getAuthority(), Words.rootCause(e)),
          e);
    }
    if (response.statusCode() != 200) {
      throw new EngineException(
          "Cannot %s: %s"
              .formatted(
                  task,
                  errorOf(response.body()).orElse("lazy answered " + response.statusCode() + ".")));
    }
    return response;
  }

  private static Optional<String> errorOf(byte[] body) {
    try {
      return JsonValues.asText(Json.parseObject(body).get("error"));
    } catch (Json.MalformedException notJson) {
      return Optional.empty();
    }
  }

  private static EngineException badAnswer(String task, Json.MalformedException e) {
    return new EngineException("Cannot %s: lazy's answer %s.".formatted(task, e.getMessage()), e);
  }
}
