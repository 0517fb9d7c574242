package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;

/** {@code ./lazy serve} as a process, on a free port. */
public final class Served implements AutoCloseable {
  public static final Duration PATIENCE = Duration.ofSeconds(90);
  public static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Pattern LISTENING = Pattern.compile("Listening on (\\S+)");

  public final Process process;
  public final URI url;
  private final Path log;

  public Served(Path project, String... options) throws IOException {
    this(project, Map.of(), options);
  }

  public Served(Path project, Map<String, String> variables, String... options) throws IOException {
    log = Files.createTempFile("serve", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(Launcher.LAZY, "serve", "--port", "0"), Stream.of(options))
                    .toList())
            .directory(project.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // No test's server lives long enough to repay the optimising compiler.
    builder.environment().put("LAZY_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    builder.environment().putAll(variables);
    process = builder.start();
    await().atMost(PATIENCE).until(() -> log().contains("Ready, with") || !process.isAlive());
    url =
        URI.create(
            LISTENING
                .matcher(log())
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(log()))
                .group(1));
  }

  public String log() {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Map<String, Object> get(String path) throws Exception {
    return send(HttpRequest.newBuilder(url.resolve(path)));
  }

  public Map<String, Object> post(String route, String path, String content) throws Exception {
    return send(
        HttpRequest.newBuilder(url.resolve(route))
            .header("Content-Type", "application/json")
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    Json.text(Map.of("hostPath", path, "content", content)))));
  }

  /** The messages of all warnings, in which failures show too. */
  public List<String> messages(String path, String content) throws Exception {
    return messagesOf(post("/file", path, content));
  }

  public static List<String> messagesOf(Map<String, Object> answer) {
    return JsonValues.asList(answer.get("warnings")).stream()
        .map(warning -> (String) JsonValues.asMap(warning).get("message"))
        .toList();
  }

  public Map<String, Object> state(String engine) throws Exception {
    return JsonValues.asMap(JsonValues.asMap(get("/status").get("engines")).get(engine));
  }

  public void awaitRestart(String engine, int restarts) {
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(state(engine))
                    .containsEntry("state", "ready")
                    .containsEntry("restarts", restarts));
  }

  private static Map<String, Object> send(HttpRequest.Builder request) throws Exception {
    return Json.parseObject(
        HTTP.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofByteArray())
            .body());
  }

  /** Stops it as a service manager would, and returns its log. */
  public String stop() {
    process.destroy();
    await().atMost(PATIENCE).until(() -> !process.isAlive());
    return log();
  }

  @Override
  public void close() throws IOException {
    try {
      assertThat(stop()).doesNotContain("\tat ", "has a bug");
    } finally {
      process.destroyForcibly();
      Files.delete(log);
    }
  }
}
