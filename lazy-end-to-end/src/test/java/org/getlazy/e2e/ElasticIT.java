package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.internal.json.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Each kind of process feeds the elastic sink. The server's tests cover the sink itself. */
@Timeout(180)
@Tag("slow")
class ElasticIT extends DaemonTestBase {
  private final List<String> received = new CopyOnWriteArrayList<>();
  private HttpServer sink;

  @BeforeEach
  void listen() throws IOException {
    sink = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    sink.createContext("/", this::store);
    sink.start();
    write("a.json", "{}");
    configure("first");
  }

  @AfterEach
  void stopListening() {
    sink.stop(0);
  }

  private void store(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      received.add(body);
      byte[] answer =
          Json.bytes(
              Map.of(
                  "items",
                  Collections.nCopies(
                      (int) body.lines().count() / 2, Map.of("create", Map.of("status", 201)))));
      exchange.sendResponseHeaders(200, answer.length);
      exchange.getResponseBody().write(answer);
    }
  }

  private void configure(String prefix) throws IOException {
    write(
        "lazy.yaml",
        """
        version: 1
        engine_pipeline: {bundle: [json]}
        config:
          logger:
            elastic: {level: verbose, indexPrefix: %s, clientOpts: {host: "127.0.0.1:%d"}}
        """
            .formatted(prefix, sink.getAddress().getPort()));
  }

  @Test
  void aCheckSendsBeforeItExitsAndPassesWithoutTheSink() throws Exception {
    assertThat(shell("lazy check --no-daemon a.json").err()).doesNotContain("elastic", "verbose");
    assertThat(received).anyMatch(body -> body.contains("Engine json"));

    sink.stop(0);
    Cli.Result alone = shell("lazy check --no-daemon a.json");
    assertThat(alone.code()).isZero();
    assertThat(alone.err()).contains("Cannot send to the elastic sink", "Dropped");
  }

  @Test
  void withoutTheKeyNoPartOfTheSinkIsLoaded() throws Exception {
    write("lazy.yaml", "version: 1\nengine_pipeline: {bundle: [json]}\n");
    assertThat(shell("export LAZY_JAVA_OPTS=-verbose:class; lazy check --no-daemon a.json").out())
        .contains("log.ConsoleLog")
        .doesNotContain("log.ElasticSink", "log.BulkApi", "log.Outbox");
  }

  @Test
  void theDaemonSendsUpToItsLastLine() throws Exception {
    shell("lazy check a.json; lazy stop");
    assertThat(String.join("", received)).contains("A check ended with code 0", "\"Stopped\"");
  }

  @Test
  void aWatchedServerFollowsTheConfig() throws Exception {
    try (Served server = new Served(project, "--watch")) {
      configure("second");
      await()
          .atMost(Served.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(received)
                      .anyMatch(body -> body.contains("\"first-") && body.contains("Listening on"))
                      .anyMatch(body -> body.contains("\"second-") && body.contains("Reloaded")));
      assertThat(server.stop()).doesNotContain("Dropped");
    }
  }
}
