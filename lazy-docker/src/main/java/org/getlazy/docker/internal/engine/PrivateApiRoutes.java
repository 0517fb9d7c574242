package org.getlazy.docker.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/** The private API as one engine sees it. */
record PrivateApiRoutes(ImageSettings engine, HelperContainers helpers) {
  private static final int MAX_BODY_BYTES = 4 << 20;
  private static final int STDOUT = 1;
  private static final int STDERR = 2;

  record Answer(int status, Object body) {
    static Answer error(int status, String message) {
      return new Answer(status, Map.of("error", message));
    }
  }

  Answer answer(String route, HttpExchange exchange) throws IOException {
    return switch (exchange.getRequestMethod() + " " + route) {
      case "GET config" -> config(requireNonNullElse(exchange.getRequestURI().getQuery(), ""));
      case "POST exec-in-engine-helper-container" -> exec(exchange);
      default ->
          Answer.error(
              404, "The private API has GET config and POST exec-in-engine-helper-container.");
    };
  }

  private Answer config(String query) {
    String prefix = "engineId=";
    boolean own =
        Stream.of(query.split("&", -1))
            .filter(pair -> pair.startsWith(prefix))
            .allMatch(pair -> pair.equalsIgnoreCase(prefix + engine.id()));
    return own
        ? new Answer(200, engine.section())
        : Answer.error(404, "An engine can read only its own config. Its id is in LAZY_ENGINE_ID.");
  }

  private Answer exec(HttpExchange exchange) throws IOException {
    Map<String, @Nullable Object> body;
    try {
      body = Json.parseObject(exchange.getRequestBody().readNBytes(MAX_BODY_BYTES));
    } catch (Json.MalformedException e) {
      return Answer.error(400, "The body, of which 4 MB are read, " + e.getMessage() + ".");
    }
    if (!asText(body.get("engineId")).orElse(engine.id()).equalsIgnoreCase(engine.id())) {
      return Answer.error(
          403, "An engine can use only its own helpers. Its id is in LAZY_ENGINE_ID.");
    }
    String helper = asText(body.get("helperId")).orElse("");
    if (!helpers.ids().contains(helper)) {
      return Answer.error(
          404,
          "The engine has no helper '%s'. It has %s; declare more under helper_containers."
              .formatted(helper, helpers.ids()));
    }
    // Pass only these fields to Docker, which would also accept dangerous ones such as Privileged.
    Map<String, @Nullable Object> given = asMap(body.get("execParams"));
    HelperContainers.Command command =
        new HelperContainers.Command(
            JsonValues.asTexts(given.get("Cmd")),
            JsonValues.asTexts(given.get("Env")),
            asText(given.get("User")),
            asText(given.get("WorkingDir")));
    return command.arguments().isEmpty()
        ? Answer.error(400, "execParams.Cmd must be a list with the command and its arguments.")
        : run(helper, command, exchange);
  }

  private Answer run(String helper, HelperContainers.Command command, HttpExchange exchange) {
    try {
      HelperContainers.Output output = helpers.exec(helper, command);
      exchange.getResponseHeaders().set("X-Lazy-Exit-Code", String.valueOf(output.exitCode()));
      return new Answer(
          200,
          Stream.concat(chunk(STDOUT, output.stdout()), chunk(STDERR, output.stderr())).toList());
    } catch (EngineException e) {
      return Answer.error(500, e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Answer.error(503, "lazy is stopping.");
    }
  }

  private static Stream<Map<String, Object>> chunk(int type, String text) {
    return text.isEmpty()
        ? Stream.empty()
        : Stream.of(Map.of("type", type, "size", text.getBytes(UTF_8).length, "payload", text));
  }
}
