package org.getlazy.server.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.Lazy;
import org.getlazy.core.internal.Version;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;
import org.getlazy.server.internal.Http.Response;
import org.getlazy.server.internal.http.ServerSettings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
@Tag("slow")
class ServerTest {
  @TempDir Path root;
  @TempDir Path home;

  private final FakeEngine engine = new FakeEngine();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private Map<String, String> environment = Map.of();
  private LazyServer server;
  private int port;

  @AfterEach
  void stop() {
    engine.release.countDown();
    if (server != null) {
      server.close();
    }
    engine.close();
  }

  private Workspace workspace(String config) throws Exception {
    Files.writeString(
        root.resolve("lazy.yaml"), "version: 1\n" + config.replace("URL", engine.url()));
    Map<String, String> all = new HashMap<>(environment);
    Stream.of("XDG_STATE_HOME", "XDG_CACHE_HOME").forEach(name -> all.put(name, home.toString()));
    return ConsoleLog.install(log::add, false)
        .announce(Workspace.read(ProjectSource.of(root, Optional.empty(), all)));
  }

  private void listen(String config) throws Exception {
    Workspace workspace = workspace(config);
    server =
        LazyServer.start(workspace, ServerSettings.of(workspace, Optional.empty(), Optional.of(0)));
    port = server.url().getPort();
  }

  private void start(String config) throws Exception {
    listen(config);
    await()
        .atMost(Duration.ofSeconds(50))
        .until(
            () ->
                get("/status", "apikey", environment.getOrDefault("LAZY_TOKEN", "")).status()
                    == 200);
  }

  private void start() throws Exception {
    start("engines: {json: , far: {host: 'URL'}}");
  }

  private Response get(String path, String... headers) throws IOException {
    return Http.send(port, "GET", path, "", headers);
  }

  private Response post(String body, String... headers) throws IOException {
    return Http.send(port, "POST", "/file", body, headers);
  }

  @Test
  void onlyABuiltinsSignInCallbackDoesWithoutTheToken() throws Exception {
    HttpServer github =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    github.createContext(
        "/login/oauth/access_token",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(Json.bytes(Map.of("access_token", "gho_browser")));
          exchange.close();
        });
    github.start();
    environment =
        Map.of(
            "LAZY_TOKEN",
            "the-key",
            "GH_HOST",
            "http://127.0.0.1:" + github.getAddress().getPort(),
            "GITHUB_CLIENT_ID",
            "app",
            "GITHUB_CLIENT_SECRET",
            "app-secret",
            "XDG_STATE_HOME",
            root.resolve("state").toString());
    try {
      start("engines: {far: {host: 'URL'}}\nengine_pipeline: {bundle: [far, json, github-access]}");
      for (String path :
          List.of(
              "github-access/auth/start",
              "far/auth/callback",
              "json/auth/callback",
              "none/auth/callback",
              "github-access/auth/callback/../../meta")) {
        assertThat(get("/engine/" + path).status()).as(path).isEqualTo(401);
      }
      Response start = get("/engine/github-access/auth/start", "apikey", "the-key");
      String url = String.valueOf(start.json().get("url"));
      assertThat(start.status()).isEqualTo(302);
      assertThat(start.head()).contains("Location: " + url);
      assertThat(url).contains(port + "%2Fengine%2Fgithub-access%2Fauth%2Fcallback");

      String callback = "/engine/github-access/auth/callback?code=c&state=";
      String state = url.replaceFirst(".*state=", "");
      assertThat(get(callback + "guess").status()).isEqualTo(403);
      Response done = get(callback + state);
      assertThat(done.status()).isEqualTo(200);
      assertThat(done.body()).contains("Signed in").doesNotContain("gho_browser");
      assertThat(get(callback + state).status()).isEqualTo(403);
      assertThat(workspace("").secrets().values()).contains("gho_browser", "app-secret");
    } finally {
      github.stop(0);
    }
  }

  @Test
  void uncheckedCleanAndFailedFilesGetThreeAnswers() throws Exception {
    start();
    Response unchecked = post(Http.file("a.rs", "fn main() {}"));
    assertThat(unchecked.json())
        .containsEntry("checked", false)
        .containsEntry("failures", List.of());
    assertThat(unchecked.ruleIds()).containsExactly(" lazy-no-linters-defined ");
    assertThat(unchecked.list("warnings").get(0))
        .containsEntry("type", "Info")
        .doesNotContainKey("line")
        .extractingByKey("message")
        .asString()
        .contains("Rust");

    Response clean = post(Http.file("a.js", ""));
    assertThat(clean.json())
        .containsEntry("checked", true)
        .containsEntry("failures", List.of())
        .containsEntry("own", 1);
    assertThat(clean.ruleIds()).containsExactly(" lazy-no-linter-warnings ");

    engine.fileStatus = 500;
    Response failed = post(Http.file("a.js", ""));
    assertThat(failed.status()).isEqualTo(200);
    assertThat(failed.json()).containsEntry("checked", false);
    assertThat(failed.ruleIds()).containsExactly("lazy-engine-failed");
    assertThat(failed.list("failures"))
        .singleElement()
        .satisfies(
            failure ->
                assertThat(failure).containsEntry("engineId", "far").containsEntry("path", "a.js"));
  }

  @Test
  void aFailedRootIs500WithTheFindingsSoFar() throws Exception {
    start("engines: {far: {host: 'URL'}}\nengine_pipeline: {sequence: [fixme, far]}");
    engine.fileStatus = 500;
    Response response = post(Http.file("a.js", "// TODO"));
    assertThat(response.status()).isEqualTo(500);
    assertThat(response.error()).contains("'far' failed");
    assertThat(response.list("warnings")).hasSize(2);
  }

  @Test
  void takesWhatOldClientsSend() throws Exception {
    start(
        "engines: {far: {host: 'URL'}}\nengine_pipeline: {bundle: [far, file-stats]}\nconfig: {logger: {console: {level: metric}}}");
    Response response =
        post(
            """
        {"hostPath": "C:\\\\work\\\\a", "language": "Babel ES6 JavaScript", "instanceUrl": "http://text/",
         "context": {"client": "atom@1.14", "repositoryInformation": null, "engineParams": {"forged": 1}}}
        """,
            "X-LazyApi-Version",
            "v20161217");
    assertThat(response.json()).containsEntry("checked", true);
    assertThat(engine.posted)
        .contains(
            "\"content\":\"http://text/\"",
            "\"client\":\"atom@1.14\"",
            "\"detectedLanguage\":\"javascript\"")
        .doesNotContain("forged");
    assertThat(response.list("metrics").get(0))
        .containsEntry("action", "analyze-file")
        .containsEntry("client", "atom@1.14")
        .containsEntry("hostPath", "C:\\work\\a");
    assertThat(log).anyMatch(line -> line.startsWith("metric: ") && line.contains("analyze-file"));
  }

  @Test
  void theReducerServesEditors() throws Exception {
    start("engine_pipeline: {sequence: [fixme, reducer: {maxWarningsPerRule: '2'}]}");
    assertThat(post(Http.file("a.txt", "HACK\n".repeat(10))).list("warnings"))
        .filteredOn(warning -> warning.containsKey("line"))
        .hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"content\": \"\"} | 'hostPath' is missing",
            "{\"hostPath\": \"lazy.yaml\"} | never reads it from disk",
        "{\"hostPath\": 1, \"content\": \"\"} | must be a string",
            "{\"hostPath\": \"a\", \"content\": \"\", \"context\": []} | must be an object",
        "{\"hostPath\": | not valid JSON", "[] | not a JSON object"
      },
      quoteCharacter = '`')
  void badRequestsSayWhy(String body, String message) throws Exception {
    start();
    Response response = post(body);
    assertThat(response.status()).isEqualTo(400);
    assertThat(response.error()).contains(message);
  }

  @Test
  void answersVersionsMethodsAndUnknownPaths() throws Exception {
    start();
    assertThat(get("/version").json())
        .isEqualTo(Map.of("service", Version.NUMBER, "api", "v20161217"));
    assertThat(get("/version", "X-LazyClient-Version", "v1999").error())
        .contains("'v1999'", "v20161217");
    assertThat(get("/file").status()).isEqualTo(405);
    assertThat(get("/nothing").status()).isEqualTo(404);
    assertThat(get("/engine/nothing/meta").error()).contains("no engine 'nothing'");
  }

  @Test
  void takesLargeFilesUpToTheStatedLimit() throws Exception {
    start();
    assertThat(post(Http.file("a.json", "[" + "1,".repeat(6 << 20) + "1]")).json())
        .containsEntry("checked", true);
    Response tooLarge = post(Http.file("a.json", " ".repeat(32 << 20)));
    assertThat(tooLarge.status()).isEqualTo(413);
    assertThat(tooLarge.error()).contains("32 MB");
  }

  @Test
  void answers503UntilEnginesHaveBooted() throws Exception {
    engine.ready = false;
    listen("engines: {far: {host: 'URL'}}");
    Response early = post(Http.file("a.js", ""));
    assertThat(early.status()).isEqualTo(503);
    assertThat(early.head()).contains("Retry-After: 1");
    assertThat(get("/status").body()).contains("\"far\":{\"state\":\"starting\"");
    engine.ready = true;
    await().until(() -> post(Http.file("a.js", "")).status() == 200);
  }

  @Test
  void anEngineThatCannotStartFailsUntilItCan() throws Exception {
    engine.ready = false;
    start("engines: {json: , far: {host: 'URL', boot_timeout: 0.5, meta: {languages: [js]}}}");
    assertThat(get("/status").body()).contains("\"state\":\"failed\"", "boot_timeout");
    assertThat(post(Http.file("a.js", "")).list("failures")).hasSize(1);
    assertThat(post(Http.file("a.json", "{}")).list("failures")).isEmpty();
    engine.ready = true;
    await().until(() -> post(Http.file("a.js", "")).list("failures").isEmpty());
  }

  @Test
  void everyEnginesMetaIsReachableAtItsUrl() throws Exception {
    start();
    Map<String, Object> engines = get("/engines").json();
    assertThat(engines).containsOnlyKeys("json", "far", "postprocessor");
    for (Object listed : engines.values()) {
      Map<String, Object> entry = JsonValues.asMap(listed);
      assertThat(get(URI.create((String) entry.get("url")).getPath() + "/meta").json())
          .isEqualTo(entry.get("meta"))
          .containsKey("languages");
    }
    assertThat(get("/engine/FAR/meta").json()).containsEntry("name", "fake");
  }

  @Test
  void aBuiltInServesTheEngineProtocol() throws Exception {
    start();
    assertThat(get("/engine/json/status").status()).isEqualTo(200);
    try (Lazy other =
        Lazy.builder().remoteEngine("json", server.url().resolve("/engine/json")).build()) {
      assertThat(other.analyze(SourceFile.of("a.json", "{}")).isClean()).isTrue();
      assertThat(other.analyze(SourceFile.of("a.json", "{")).findings())
          .extracting(Finding::ruleId)
          .containsExactly("syntax");
    }
  }

  @Test
  void proxiesWithThePrefixAndTheTokenRemoved() throws Exception {
    environment = Map.of("LAZY_TOKEN", "s3cret-token");
    start("engines: {far: {host: 'URL'}}\nui: {host: 'URL/ui', boot_wait: false, meta: {}}");
    assertThat(
            get(
                    "/engine/far/a%20b/c?x=1%262",
                    "Authorization", "Bearer s3cret-token", "apikey", "s3cret-token")
                .body())
        .startsWith("/base/a%20b/c?x=1%262 ")
        .doesNotContain("s3cret");
    assertThat(get("/app/main.js", "apikey", "s3cret-token").body())
        .startsWith("/base/ui/app/main.js?");
    assertThat(get("/engine/far/%2e%2E/outside", "apikey", "s3cret-token").status()).isEqualTo(400);
    assertThat(get("/engines", "apikey", "s3cret-token").json()).doesNotContainKey("ui");
  }

  @Test
  void aDeadEngineBehindTheProxyGivesAJsonError() throws Exception {
    start();
    engine.close();
    Response response = get("/engine/far/anything");
    assertThat(response.status()).isEqualTo(503);
    assertThat(response.error()).contains("cannot be reached");
  }

  @Test
  void aHungEngineDelaysOnlyItsOwnFiles() throws Exception {
    start();
    engine.release = new CountDownLatch(1);
    ExecutorService clients = Executors.newCachedThreadPool();
    List<Future<Response>> waiting =
        IntStream.range(0, 150)
            .mapToObj(i -> clients.submit(() -> post(Http.file("a.js", ""))))
            .toList();
    engine.entered.await();
    for (int i = 0; i < 50; i++) {
      assertThat(post(Http.file("a.json", "{}")).json()).containsEntry("checked", true);
    }
    assertThat(waiting).noneMatch(Future::isDone);
    engine.release.countDown();
    for (Future<Response> response : waiting) {
      assertThat(response.get().json()).containsEntry("checked", true);
    }
    clients.shutdown();
  }

  @Test
  void theProxyKeepsTheEnginesTimeLimit() throws Exception {
    start("engines: {far: {host: 'URL', timeout: 0.5}}");
    engine.release = new CountDownLatch(1);
    assertThat(Http.send(port, "POST", "/engine/far/file", "{}").status()).isIn(503, 504);
  }

  @Test
  void statusShowsARemoteEngineThatDied() throws Exception {
    start();
    engine.close();
    await().until(() -> get("/status").body().contains("nothing is listening"));
  }

  @Test
  void proxiesWebSockets() throws Exception {
    start();
    CompletableFuture<String> echoed = new CompletableFuture<>();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            echoed.complete(text.toString());
            return null;
          }
        };
    WebSocket socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(URI.create("ws://127.0.0.1:" + port + "/engine/far/ws"), listener)
            .get();
    socket.sendText("hi", true).get();
    assertThat(echoed.get()).isEqualTo("echo hi");
  }

  @ParameterizedTest
  @CsvSource({
    "Host, localhost:9, 200",
    "Host, [::1]:9, 200",
    "Host, lazy.example.com, 200",
    "Host, evil.example, 403",
    "Host, 127.0.0.1.evil.example, 403",
    "Origin, https://lazy.example.com, 200",
    "Origin, http://evil.example, 403",
    "Origin, null, 403",
    "Origin, http://localhost:1, 403",
    "Content-Type, Application/JSON; charset=utf-8, 200",
    "Content-Type, text/plain, 415",
    "Content-Type, text/plain; x=application/json, 415"
  })
  void webPagesCannotDriveIt(String header, String value, int status) throws Exception {
    start("engines: {json: }\nservice_url: https://lazy.example.com");
    assertThat(post(Http.file("a.json", "{}"), header, value).status()).isEqualTo(status);
  }

  @Test
  void aTokenIsRequiredWhenSetAndOffLoopback() throws Exception {
    assertThatThrownBy(
            () -> ServerSettings.of(workspace(""), Optional.of("0.0.0.0"), Optional.empty()))
        .hasMessageContaining("LAZY_TOKEN");
    environment = Map.of("LAZY_TOKEN", "s3cret-token");
    start();
    assertThat(get("/version").status()).isEqualTo(401);
    assertThat(get("/engine/far/x", "apikey", "s3cret").status()).isEqualTo(401);
    assertThat(get("/version", "Authorization", "bearer s3cret-token").status()).isEqualTo(200);
  }

  @Test
  void stoppingFinishesRequestsUnderWay() throws Exception {
    start();
    engine.release = new CountDownLatch(1);
    ExecutorService clients = Executors.newCachedThreadPool();
    Future<Response> underWay = clients.submit(() -> post(Http.file("a.js", "")));
    engine.entered.await();
    Future<?> stopped = clients.submit(server::close);
    await().until(() -> get("/version").status() == 503);
    assertThat(get("/version").error()).contains("stopping");
    engine.release.countDown();
    assertThat(underWay.get().json()).containsEntry("checked", true);
    stopped.get();
    clients.shutdown();
    assertThatThrownBy(() -> get("/version")).isInstanceOf(ConnectException.class);
  }

  @Test
  void aPortInUseIsNamed() throws Exception {
    start();
    Workspace second = workspace("");
    assertThatThrownBy(
            () ->
                LazyServer.start(
                    second, ServerSettings.of(second, Optional.empty(), Optional.of(port))))
        .isInstanceOf(ProjectException.class)
        .hasMessageContainingAll(":" + port, "--port");
  }
}
