package org.getlazy.sdk.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.json.Json;
import org.getlazy.sdk.EngineServer;
import org.getlazy.sdk.example.ShellSyntax;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Engines as real processes, with a stand-in for lazy's private API. */
@Timeout(90)
@Tag("slow")
class ProcessTest {
  private static final String EXEC = "/s3cret/exec-in-engine-helper-container";

  @TempDir Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> received = new CopyOnWriteArrayList<>();
  private HttpServer api;
  private Process process;

  /** Answers once the file that it is given as content exists. */
  public static final class Waiting implements Engine {
    private static final Logger LOG = LoggerFactory.getLogger(Waiting.class);

    public static void main(String[] arguments) {
      EngineServer.run(new Waiting());
    }

    @Override
    public EngineResult analyze(EngineRequest request) {
      LOG.debug("hidden");
      LOG.atWarn().addKeyValue("files", 1).log("waiting\n{}", "é");
      await().until(() -> Files.exists(Path.of(request.file().text())));
      return EngineResult.checked(List.of());
    }

    @Override
    public void close() {
      LOG.info("closed");
    }
  }

  @AfterEach
  void stop() throws InterruptedException {
    if (process != null) {
      process.destroyForcibly().waitFor();
    }
    if (api != null) {
      api.stop(0);
    }
  }

  private void offer(String path, int status, String body) throws IOException {
    if (api == null) {
      api = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      api.start();
      environment.put("LAZY_ENGINE_ID", "mine");
      environment.put(
          "LAZY_PRIVATE_API_URL", "http://127.0.0.1:" + api.getAddress().getPort() + "/s3cret/");
    }
    api.createContext(
        path,
        exchange -> {
          received.add(
              exchange.getRequestURI()
                  + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          exchange.getResponseHeaders().set("X-Lazy-Exit-Code", "2");
          exchange.sendResponseHeaders(status, 0);
          exchange.getResponseBody().write(body.getBytes(UTF_8));
          exchange.close();
        });
  }

  private void launch(Class<?> main) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder
        .environment()
        .putAll(Map.of("PORT", "0", "LAZY_ENGINE_HOST", "127.0.0.1", "LC_ALL", "C"));
    builder.environment().putAll(environment);
    process = builder.start();
  }

  private String output() throws IOException {
    return Files.readString(folder.resolve("out"));
  }

  private Http serve(Class<?> main) throws IOException {
    launch(main);
    await().atMost(Duration.ofSeconds(60)).until(() -> output().endsWith("\n"));
    Matcher ready = Pattern.compile("Ready on port (\\d+)").matcher(output());
    assertThat(ready.find()).as(output()).isTrue();
    return new Http(Integer.parseInt(ready.group(1)));
  }

  @Test
  void sigtermLetsARequestFinishAndThenClosesTheEngine() throws Exception {
    Http http = serve(Waiting.class);
    Path gate = folder.resolve("gate");
    CompletableFuture<String> answer =
        http.begin("POST", "/file", Json.text(Map.of("hostPath", "a", "content", gate.toString())));
    await().until(() -> output().contains("waiting"));
    process.destroy();
    await().until(() -> "503 {\"error\":\"The engine is stopping.\"}".equals(http.get("/status")));
    assertThat(output()).doesNotContain("closed");
    Files.createFile(gate);
    assertThat(answer.join()).startsWith("200").contains("codeChecked");
    process.waitFor();
    assertThat(output().lines().skip(1))
        .containsExactly(
            "{\"level\":\"warn\",\"message\":\"waiting\\né\",\"meta\":{\"files\":1}}",
            "{\"level\":\"info\",\"message\":\"closed\",\"meta\":{}}");
  }

  @Test
  void aLocalProcessGetsItsConfigInAVariable() throws Exception {
    environment.put("LAZY_ENGINE_CONFIG", "{\"shell\":\"dash\"}");
    assertThat(serve(ShellSyntax.class).get("/shell")).isEqualTo("200 [\"dash\"]");
  }

  @Test
  void configAndHelpersComeFromThePrivateApi() throws Exception {
    offer("/s3cret/config", 200, "{\"image\":\"i\",\"config\":{\"shell\":\"dash\"}}");
    offer(
        EXEC,
        200,
        "[{\"type\":2,\"payload\":\"un\"},{\"type\":1,\"payload\":\"out\"},{\"type\":2,\"payload\":\"closed\"}]");
    environment.put("LAZY_ENGINE_SANDBOX_DIR", folder.resolve("box").toString());
    Http http = serve(ShellSyntax.class);
    assertThat(http.get("/shell")).isEqualTo("200 [\"dash\"]");
    assertThat(http.post("/file", Http.FILE)).contains("\"message\":\"unclosed\"", "codeChecked");
    assertThat(received.get(0)).isEqualTo("/s3cret/config?engineId=mine");
    assertThat(received.get(1))
        .contains(
            "\"engineId\":\"mine\"",
            "\"helperId\":\"tools\"",
            "\"execParams\":{\"Cmd\":[\"dash\",\"-n\",\"" + folder.resolve("box"));
  }

  @Test
  void withoutLazyTheConfigIsEmptyAndExecSaysWhyItFails() throws Exception {
    Http http = serve(ShellSyntax.class);
    assertThat(http.get("/shell")).isEqualTo("200 [\"sh\"]");
    assertThat(http.post("/file", Http.FILE)).startsWith("500").contains("so it has no helpers");
    assertThat(folder.resolve("tmp")).isNotEmptyDirectory();
    process.destroy();
    process.waitFor();
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
  }

  @Test
  void aFailureToStartIsLoggedAndEndsTheProcess() throws Exception {
    offer("/s3cret/config", 200, "{\"config\":{\"shell\":[]}}");
    launch(ShellSyntax.class);
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(output())
        .isEqualTo(
            "{\"level\":\"error\",\"message\":\"The engine did not start: config.shell must be a name, such as sh.\",\"meta\":{}}\n");
  }

  @Test
  void errorsOfThePrivateApiAreToldWithoutItsSecret() throws Exception {
    offer(EXEC, 404, "{\"error\":\"No such helper.\"}");
    PrivateApiClient client = new PrivateApiClient(environment.get("LAZY_PRIVATE_API_URL"), "mine");
    assertThatThrownBy(() -> client.exec("x", List.of("ls")))
        .hasMessage("Cannot run a command in the helper 'x': No such helper.");
    assertThatThrownBy(client::section).hasMessageContaining("lazy answered 404");
    api.stop(0);
    assertThatThrownBy(client::section)
        .hasMessageContaining("lazy does not answer")
        .hasMessageNotContaining("s3cret");
  }
}
