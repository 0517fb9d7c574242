package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
@Tag("slow")
class NodeEngineIT {
  private static final Path EXAMPLE = Launcher.CHECKOUT.resolve("examples/node-engine");

  @TempDir Path project;
  @TempDir Path logs;
  private HttpServer api;

  @BeforeEach
  void requireNode() throws Exception {
    Prerequisites.require(Launcher.shell(project, "node -e fetch").code() == 0, "Node 20 or newer");
    Files.copy(EXAMPLE.resolve("sample.txt"), project.resolve("sample.txt"));
  }

  @AfterEach
  void stopApi() {
    if (api != null) {
      api.stop(0);
    }
  }

  private EngineProcess start(Map<String, String> environment) throws IOException {
    return EngineProcess.start(
        logs.resolve("log"), environment, "node", EXAMPLE.resolve("engine.mjs").toString());
  }

  private EngineProcess startWithWords(String words) throws IOException {
    api = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    api.createContext(
        "/secret/config",
        exchange -> {
          boolean own = "engineId=words".equals(exchange.getRequestURI().getQuery());
          exchange.sendResponseHeaders(own ? 200 : 404, 0);
          exchange
              .getResponseBody()
              .write(("{\"config\":{\"words\":" + words + "}}").getBytes(UTF_8));
          exchange.close();
        });
    api.start();
    String url = "http://127.0.0.1:" + api.getAddress().getPort() + "/secret/";
    return start(Map.of("LAZY_ENGINE_ID", "words", "LAZY_PRIVATE_API_URL", url));
  }

  private Cli.Result check(EngineProcess engine) throws Exception {
    Files.writeString(project.resolve("lazy.yaml"), engine.asHostIn(EXAMPLE.resolve("lazy.yaml")));
    return Launcher.shell(project, "lazy check");
  }

  @Test
  void servesLazyAndStopsOnSigterm() throws Exception {
    try (EngineProcess engine = start(Map.of())) {
      Cli.Result result = check(engine);
      assertThat(result.out())
          .contains("sample.txt:1:13", "[words/unwanted-word]")
          .doesNotContain("sample.txt:2");
      assertThat(result.code()).as(result.toString()).isEqualTo(1);

      HttpResponse<String> bad =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .build()
              .send(
                  HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + engine.port() + "/file"))
                      .POST(HttpRequest.BodyPublishers.ofString("null"))
                      .build(),
                  HttpResponse.BodyHandlers.ofString());
      assertThat(bad.statusCode()).isEqualTo(400);
      assertThat(bad.body()).startsWith("{\"error\":");

      engine.process().destroy();
      assertThat(engine.process().waitFor()).isZero();
    }
  }

  @Test
  void readsItsConfigFromThePrivateApi() throws Exception {
    try (EngineProcess engine = startWithWords("[\"Utilize\"]")) {
      assertThat(check(engine).out()).contains("sample.txt:2:9").doesNotContain("sample.txt:1");
    }
  }

  @Test
  void aBadConfigEndsItWithTheReason() throws Exception {
    try (EngineProcess engine = startWithWords("3")) {
      assertThat(engine.process().waitFor()).isEqualTo(1);
      assertThat(engine.output()).contains("{\"level\":\"error\"", "config.words must be a list");
    }
  }
}
