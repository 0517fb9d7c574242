package org.getlazy.server.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.undertow.Undertow;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.getlazy.core.internal.json.JsonValues;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The server's jar and a real OpenSearch node. One test, since the node is slow to start. */
@Tag("slow")
class OpenSearchIT {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final String REQUEST =
      """
      {"hostPath": "/home/me/%s", "language": "Babel ES6 JavaScript", "content": "let a;",
       "context": {"hostname": "laptop", "client": "atom@1.14", "repositoryInformation": {
         "status": {"current": "2024-01-01"},
         "remotes": [{"name": "origin", "refs": {"fetch": "https://me:pw@git.example.com/a.git"}}]}}}
      """;
  private static final String ODD_METRICS =
      """
      {"metrics": [{"category": "c", "action": "number", "own": 1},
                   {"category": "c", "action": "object", "own": {"a": "b"}},
                   {"category": "c", "action": "misfit", "custom": "not an object"}]}
      """;

  @TempDir Path project;
  @TempDir Path nodeHome;

  private final Undertow engine =
      Undertow.builder()
          .addHttpListener(0, "127.0.0.1")
          .setHandler(exchange -> exchange.getResponseSender().send(ODD_METRICS))
          .build();
  private Process server;

  @AfterEach
  void stop() {
    if (server != null) {
      server.destroyForcibly().onExit().join();
      engine.stop();
    }
  }

  @Test
  @Timeout(300)
  void aPostedFilesMetricsReachTheIndex() throws Exception {
    try (OpenSearchNode node = new OpenSearchNode(nodeHome)) {
      int port = serve(node.port());
      post(port, "a.js");

      assertThat(JsonValues.asMap(only(node, "analyze-file").get("meta")))
          .containsAllEntriesOf(
              Map.of(
                  "engineId",
                  "file-stats",
                  "language",
                  "Babel ES6 JavaScript",
                  "detectedLanguage",
                  "javascript",
                  "hostname",
                  "laptop",
                  "hostPath",
                  "/home/me/a.js",
                  "client",
                  "atom@1.14",
                  "repository",
                  "https://git.example.com/a.git",
                  "branch",
                  "2024-01-01"));
      assertThat(node.search("level", "info"))
          .anyMatch(line -> line.get("message").toString().startsWith("Listening on"));

      // A free-form field may have any type, and stays out of the mapping.
      assertThat(JsonValues.asMap(only(node, "number").get("meta"))).containsEntry("own", 1);
      assertThat(JsonValues.asMap(only(node, "object").get("meta")))
          .containsEntry("own", Map.of("a", "b"));
      assertThat(node.send("GET", "/team-*/_mapping", "").body())
          .contains("\"branch\":{\"type\":\"keyword\"")
          .doesNotContain("\"own\"");

      // The node refuses this one item, and takes it in its second form.
      assertThat(only(node, "misfit").get("metaJson"))
          .asString()
          .contains("\"custom\":\"not an object\"");
      assertThat(node.search("meta.hostPath", "/home/me/a.js")).hasSize(4);
      assertThat(log()).doesNotContain("Dropped");

      // No form gets into a read-only index, which the flush on stop finds out.
      assertThat(node.send("PUT", "/team-*/_settings", "{\"index.blocks.write\": true}").status())
          .isEqualTo(200);
      post(port, "b.js");
      server.destroy();
      server.waitFor();
      assertThat(log()).containsPattern("Dropped \\d documents? .* it answered 403 .*blocked");
    }
  }

  private int serve(int nodePort) throws IOException {
    engine.start();
    Files.writeString(
        project.resolve("lazy.yaml"),
        """
        version: 1
        config:
          logger:
            elastic: {level: metric, indexPrefix: team, clientOpts: {host: "127.0.0.1:%d"}}
        engines:
          odd: {host: 127.0.0.1, port: %d, meta: {languages: [JavaScript]}}
        engine_pipeline: {bundle: [file-stats, odd]}
        """
            .formatted(
                nodePort,
                ((InetSocketAddress) engine.getListenerInfo().get(0).getAddress()).getPort()));
    server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Path.of("target/lazy-server.jar").toAbsolutePath().toString(),
                "--port",
                "0")
            .directory(project.toFile())
            .redirectErrorStream(true)
            .redirectOutput(project.resolve("log").toFile())
            .start();
    await().atMost(PATIENCE).untilAsserted(() -> assertThat(log()).contains("Ready"));
    return Integer.parseInt(
        Pattern.compile("Listening on http://127.0.0.1:(\\d+)")
            .matcher(log())
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }

  private String log() throws IOException {
    return Files.readString(project.resolve("log"));
  }

  private static void post(int port, String name) throws IOException {
    assertThat(Http.send(port, "POST", "/file", REQUEST.formatted(name)).list("metrics"))
        .hasSize(4);
  }

  private static Map<String, Object> only(OpenSearchNode node, String action) {
    List<Map<String, Object>> found =
        await()
            .atMost(PATIENCE)
            .until(() -> node.search("meta.action", action), hits -> !hits.isEmpty());
    assertThat(found)
        .singleElement()
        .satisfies(hit -> assertThat(hit).containsEntry("level", "metric"));
    return found.get(0);
  }
}
