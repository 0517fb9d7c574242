package org.getlazy.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.getlazy.core.Fakes.JS;
import static org.getlazy.core.Fakes.finds;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.getlazy.core.internal.http.BootSettings;
import org.getlazy.core.internal.http.Endpoint;
import org.getlazy.core.internal.http.EngineClient;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.Wire;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.pipeline.Step;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(30)
class RemoteEngineTest {
  private record Answer(int status, String body) {}

  private final Map<String, Answer> answers = new ConcurrentHashMap<>();
  private final Set<Integer> clientPorts = ConcurrentHashMap.newKeySet();
  private final AtomicInteger bootingPolls = new AtomicInteger();
  private final AtomicInteger connectionsToDrop = new AtomicInteger();
  private volatile byte[] posted;
  private volatile String authorization;
  private HttpServer server;

  @BeforeEach
  void startEngine() throws IOException {
    answers.put("/base/status", new Answer(200, "OK"));
    answers.put(
        "/base/meta", new Answer(200, "{\"languages\": [\"javascript\"], \"name\": \"x\"}"));
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      posted = exchange.getRequestBody().readAllBytes();
      authorization = exchange.getRequestHeaders().getFirst("Authorization");
      if (posted.length > 0) {
        clientPorts.add(exchange.getRemoteAddress().getPort());
      }
      if (posted.length > 0 && connectionsToDrop.getAndDecrement() > 0) {
        return;
      }
      Answer answer =
          bootingPolls.getAndDecrement() > 0
              ? new Answer(503, "booting")
              : answers.getOrDefault(exchange.getRequestURI().getPath(), new Answer(404, "no"));
      byte[] body = answer.body().getBytes(UTF_8);
      exchange.sendResponseHeaders(answer.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @AfterEach
  void stopEngine() {
    server.stop(0);
  }

  private URI address() {
    return URI.create("http://me:pw@127.0.0.1:" + server.getAddress().getPort() + "/base");
  }

  private Analysis analyze(int status, String body) {
    answers.put("/base/file", new Answer(status, body));
    try (Lazy lazy = Lazy.builder().remoteEngine("far", address()).build()) {
      return lazy.analyze(JS);
    }
  }

  private static Map<String, Object> json(String text) throws Exception {
    return Json.parseObject(text.getBytes(UTF_8));
  }

  @Test
  void sendsTheProtocolsRequest() throws Exception {
    answers.put("/base/file", new Answer(200, "{}"));
    Step pipeline = Step.sequence(Step.engine("a"), Step.engine("far", Map.of("n", 1)));
    try (Lazy lazy =
        Lazy.builder()
            .engine("a", finds("w"))
            .remoteEngine("far", address())
            .pipeline(pipeline)
            .build()) {
      assertThat(
              Fakes.messages(
                  lazy.analyze(
                      JS.withLanguage("jsx"),
                      AnalysisOptions.defaults().withContext(Map.of("client", "c")))))
          .containsExactly("w");
    }
    assertThat(Json.parseObject(posted))
        .isEqualTo(
            json(
                """
        {"hostPath": "src/a.js", "language": "jsx", "content": "let a;\\n",
         "context": {"client": "c", "lazy": {"detectedLanguage": "javascript"}, "engineParams": {"n": 1},
           "previousStepResults": {"warnings": [{"type": "Warning", "message": "w", "engineId": "a"}],
                                   "status": {"codeChecked": true}}}}
        """));
    assertThat(authorization).isEqualTo("Basic bWU6cHc=");
  }

  @Test
  void readsWhatEnginesReallySend() throws Exception {
    Analysis analysis =
        analyze(
            200,
            """
        {"warnings": [{"type": "error", "message": "m", "line": "3", "column": "5", "ruleId": 7, "own": [null],
                       "fix": {"range": [0, 3], "text": "var"}},
                      {"type": "PR", "message": "r", "line": null, "fix": "by hand"}, {"message": "bare"}],
         "metrics": [{"category": "c", "action": "a"}], "status": {"codeChecked": true}, "other": 1}
        """);
    assertThat(analysis.checked()).isTrue();
    assertThat(Json.text(analysis.findings().stream().map(Wire::finding).toList()))
        .isEqualToIgnoringWhitespace(
            """
        [{"type": "Error", "message": "m", "ruleId": "7", "engineId": "far", "line": 3, "column": 5,
          "fix": {"range": [0, 3], "text": "var"}, "own": [null]},
         {"type": "PR", "message": "r", "engineId": "far", "fix": "by hand"},
         {"type": "Warning", "message": "bare", "engineId": "far"}]
        """);
    assertThat(Wire.metric(analysis.metrics().get(0)))
        .containsEntry("value", 1L)
        .containsKey("timestamp");
    assertThat(analysis.extra()).isEqualTo(Map.of("other", 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "500 | {\"error\": \"disk full\"} | answered 500: disk full",
        "404 | no | answered 404",
        "200 | {\"error\": \"disk full\"} | error: disk full",
        "200 | <html> | is not valid JSON",
        "200 | [] | is not a JSON object",
        "200 | {\"warnings\": [ | is not valid JSON",
        "200 | {\"warnings\": {}, \"status\": {\"codeChecked\": true}} | not a list of objects",
        "200 | {\"warnings\": [\"x\"]} | not a list of objects"
      })
  void badAnswersAreFailures(int status, String body, String message) {
    Analysis analysis = analyze(status, body);
    assertThat(analysis.checked()).isFalse();
    assertThat(analysis.failures())
        .singleElement()
        .asString()
        .contains(message)
        .doesNotContain("pw");
  }

  @Test
  void anEndlessAnswerIsCutOff() {
    assertThat(analyze(200, " ".repeat((64 << 20) + 1)).failures())
        .singleElement()
        .asString()
        .contains("more than 64 MB");
  }

  @Test
  void anEngineWithNoLanguagesMayLackTheFileRoute() {
    answers.put("/base/meta", new Answer(200, "{\"languages\": []}"));
    Analysis analysis = analyze(404, "no");
    assertThat(analysis.failures()).isEmpty();
    assertThat(analysis.checked()).isFalse();
  }

  @Test
  void waitsForBootThenReadsOnlyItsLanguagesOverOneConnection() {
    bootingPolls.set(3);
    answers.put("/base/file", new Answer(200, "{\"status\": {\"codeChecked\": true}}"));
    try (Lazy lazy = Lazy.builder().remoteEngine("far", address()).build()) {
      assertThat(lazy.analyze(SourceFile.of("A.java", "")).checked()).isFalse();
      for (int i = 0; i < 20; i++) {
        assertThat(lazy.analyze(JS).isClean()).isTrue();
      }
    }
    assertThat(clientPorts).hasSize(1);
  }

  @Test
  void aDroppedConnectionIsRetriedButNotForEver() {
    connectionsToDrop.set(1);
    assertThat(analyze(200, "{}").failures()).isEmpty();
    connectionsToDrop.set(100);
    assertThat(analyze(200, "{}").failures())
        .singleElement()
        .asString()
        .contains("connection", "broke");
  }

  @Test
  void aBootThatNeverEndsSaysWhatItSaw() {
    EngineClient client =
        new EngineClient(
            Endpoint.of(address()),
            new BootSettings(true, Duration.ofSeconds(1), Optional.empty(), false));
    server.stop(0);
    assertThatThrownBy(() -> client.boot(() -> {}))
        .hasMessageContainingAll("not ready after 1 s", "nothing is listening", "boot_timeout");
  }
}
