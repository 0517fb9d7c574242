package org.getlazy.sdk.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.SourceFile;
import org.getlazy.sdk.Route;
import org.getlazy.sdk.internal.launch.ExtraRoutes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class ProtocolTest {
  private HttpProcess process;
  private Http http;

  @BeforeEach
  void listen() throws EngineException {
    process = new HttpProcess(Map.of("PORT", "0", "LAZY_ENGINE_HOST", "127.0.0.1"));
    http = new Http(process.port());
  }

  @AfterEach
  void stop() {
    process.close();
  }

  private void serve(Engine engine) throws Exception {
    process.start(host -> engine, ExtraRoutes.none());
  }

  @Test
  void isNotReadyUntilStartHasReturned() throws Exception {
    List<String> whileStarting = new ArrayList<>();
    serve(
        new Engine() {
          @Override
          public void start() {
            whileStarting.add(http.get("/status"));
            whileStarting.add(http.post("/file", Http.FILE));
          }

          @Override
          public EngineMeta meta() {
            return whileStarting.isEmpty() ? EngineMeta.allLanguages() : EngineMeta.linter("Go");
          }

          @Override
          public EngineResult analyze(EngineRequest request) {
            return EngineResult.empty();
          }
        });
    assertThat(whileStarting).containsOnly("503 {\"error\":\"The engine is starting.\"}");
    assertThat(http.get("/status")).startsWith("200");
    assertThat(http.get("/meta")).isEqualTo("200 {\"languages\":[\"Go\"]}");
    assertThat(http.post("/file", Http.FILE)).isEqualTo("200 {}");
  }

  @Test
  void theEngineGetsTheRequestThatLazySent() throws Exception {
    AtomicReference<EngineRequest> seen = new AtomicReference<>();
    serve(
        request -> {
          seen.set(request);
          return EngineResult.empty();
        });
    EngineRequest sent =
        new EngineRequest(
            SourceFile.of("é/a.ts", "😀\r\n").withLanguage("javascript"),
            "JavaScript",
            "TypeScript",
            Map.of("client", "test"),
            Map.of("max", 3),
            EngineResult.checked(List.of(Finding.info("earlier").at(1, 2))),
            Set.of("gone"));
    assertThat(http.post("/file", Json.text(EngineWire.request(sent)))).startsWith("200");
    assertThat(seen).hasValue(sent);
  }

  @Test
  void lazyGetsFindingsAndTheFailureBesideThem() throws Exception {
    Finding finding =
        Finding.error("é").withRule("r").at(1, 1).until(1, 2).withFix(new Fix(0, 1, "y"));
    serve(request -> EngineResult.checked(List.of(finding)).withFailure("half done"));
    try (Lazy lazy = Lazy.builder().remoteEngine("e", http.uri("/")).build()) {
      Analysis analysis = lazy.analyze(SourceFile.of("a.js", "x"));
      assertThat(analysis.findings()).containsExactly(finding.withEngine("e"));
      assertThat(analysis.failures().get(0).message()).contains("half done");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          { | is not valid JSON
          [] | is not a JSON object
          {"content":""} | has no 'hostPath'
          {"hostPath":"a"} | has no 'content'
          {"hostPath":"a","content":1} | 'content' that is not a string
          {"hostPath":"a","content":"","context":[]} | 'context' that is not an object
          {"hostPath":"a","content":"","context":{"engineParams":{"x":1}}} | takes no parameters
          """)
  void aBadRequestIsTold(String body, String reason) throws Exception {
    serve(
        new Engine() {
          @Override
          public void validate(Map<String, Object> parameters) throws EngineException {
            throw new EngineException("takes no parameters");
          }

          @Override
          public EngineResult analyze(EngineRequest request) {
            return EngineResult.empty();
          }
        });
    assertThat(http.post("/file", body)).startsWith("400 {\"error\":").contains(reason);
  }

  @Test
  void whatTheEngineThrowsFailsOnlyItsFile() throws Exception {
    AtomicInteger calls = new AtomicInteger();
    serve(
        request ->
            switch (calls.getAndIncrement()) {
              case 0 -> throw new EngineException("no tool");
              case 1 -> throw new StackOverflowError();
              default -> EngineResult.empty();
            });
    assertThat(http.post("/file", Http.FILE)).isEqualTo("500 {\"error\":\"no tool\"}");
    assertThat(http.post("/file", Http.FILE)).startsWith("500 {\"error\":\"ran out of stack");
    assertThat(http.post("/file", Http.FILE.replace("x", "x".repeat(16 << 20))))
        .isEqualTo("200 {}");
    assertThat(http.post("/file", "x".repeat(65 << 20))).startsWith("413 {\"error\":");
  }

  @Test
  void extraRoutesAreMatchedByMethodAndPath() throws Exception {
    Route<Engine> echo =
        (engine, request) ->
            Route.Response.json(
                    List.of(
                        request.query().get("q"), request.headers().get("x-test"), request.body()))
                .withStatus(201);
    ExtraRoutes<Route<Engine>> routes =
        ExtraRoutes.<Route<Engine>>none().with("POST", "/echo", echo);
    process.start(host -> request -> EngineResult.empty(), routes);
    assertThat(http.post("/echo?q=a%20b", "é")).isEqualTo("201 [\"a b\",\"yes\",\"é\"]");
    assertThat(http.post("/echo", "")).startsWith("500 {\"error\":\"crashed");
    assertThat(http.get("/echo")).startsWith("405").contains("takes POST");
    assertThat(http.get("/file")).startsWith("405");
    assertThat(http.get("/nope")).startsWith("404 {\"error\":");
    assertThatThrownBy(() -> routes.with("POST", "/echo", echo)).hasMessageContaining("already");
    assertThatThrownBy(() -> routes.with("GET", "/meta", echo)).hasMessageContaining("protocol");
    assertThatThrownBy(() -> routes.with("GET", "x", echo)).hasMessageContaining("not a route");
  }

  @Test
  void aCallThatNeverEndsDoesNotHoldUpTheStop() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch interrupted = new CountDownLatch(1);
    serve(
        request -> {
          entered.countDown();
          try {
            new CountDownLatch(1).await();
          } finally {
            interrupted.countDown();
          }
          return EngineResult.empty();
        });
    CompletableFuture<String> answer = http.begin("POST", "/file", Http.FILE);
    entered.await();
    process.close();
    assertThat(answer.join()).startsWith("503").contains("stopped before it answered");
    interrupted.await();
  }

  @Test
  void anEngineOfProjectScopeIsRefused() {
    BatchEngine engine =
        new BatchEngine() {
          @Override
          public EngineMeta meta() {
            return EngineMeta.linter().withScope(Scope.PROJECT);
          }

          @Override
          public List<EngineResult> analyzeBatch(List<EngineRequest> requests) {
            return List.of();
          }
        };
    assertThatThrownBy(() -> serve(engine)).hasMessageContaining("never see the whole project");
  }

  @Test
  void aPortThatCannotBeUsedIsExplained() {
    assertThatThrownBy(
            () ->
                HttpListener.open(
                    Map.of("PORT", "" + http.port(), "LAZY_ENGINE_HOST", "127.0.0.1")))
        .hasMessageContaining("Cannot listen on port " + http.port());
    assertThatThrownBy(() -> HttpListener.open(Map.of("PORT", "http")))
        .hasMessageContaining("PORT is 'http'");
  }
}
