package org.getlazy.server.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.testing.Prerequisites;

/** A real OpenSearch node, in a JVM of its own so that its libraries meet none of lazy's. */
final class OpenSearchNode implements AutoCloseable {
  private static final Path TOOL =
      Path.of(System.getProperty("lazy.checkout"), "test-tools", "opensearch");

  private final Path home;
  private final Process process;

  OpenSearchNode(Path home) throws IOException {
    Path jars = TOOL.resolve("target/dependency");
    Prerequisites.require(Files.exists(jars), "OpenSearch: run 'mvn -f test-tools/opensearch'");
    this.home = home;
    this.process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx512m",
                "-cp",
                jars + File.separator + "*",
                TOOL.resolve("TestNode.java").toString(),
                home.toString())
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("output").toFile())
            .start();
  }

  /** Waits until it listens. */
  int port() throws IOException {
    Path file = home.resolve("port");
    await()
        .pollDelay(Duration.ZERO)
        .atMost(Duration.ofMinutes(2))
        .until(
            () ->
                !process.isAlive()
                    || (Files.exists(file) && Files.readString(file).endsWith("\n")));
    assertThat(process.isAlive()).as(Files.readString(home.resolve("output"))).isTrue();
    return Integer.parseInt(Files.readString(file).strip());
  }

  Http.Response send(String method, String path, String body) throws IOException {
    return Http.send(port(), method, path, body);
  }

  /** The documents whose indexed field has this value. */
  List<Map<String, Object>> search(String field, String value) throws IOException {
    send("POST", "/_refresh", "");
    Http.Response found =
        send(
            "POST",
            "/team-*/_search",
            "{\"query\": {\"term\": {\"%s\": \"%s\"}}}".formatted(field, value));
    return JsonValues.asList(JsonValues.asMap(found.json().get("hits")).get("hits")).stream()
        .map(hit -> JsonValues.asMap(JsonValues.asMap(hit).get("_source")))
        .toList();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
