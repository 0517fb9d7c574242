package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An engine's program, running on a free port of loopback. */
record EngineProcess(Process process, Path log) implements AutoCloseable {
  static EngineProcess start(Path log, Map<String, String> environment, String... command)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().putAll(Map.of("PORT", "0", "LAZY_ENGINE_HOST", "127.0.0.1"));
    builder.environment().putAll(environment);
    return new EngineProcess(builder.start(), log);
  }

  /** Waits until the engine is ready. */
  int port() throws IOException {
    Pattern ready = Pattern.compile("\"Ready on port (\\d+)\"");
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> !process.isAlive() || ready.matcher(output()).find());
    Matcher port = ready.matcher(output());
    assertThat(port.find()).as(output()).isTrue();
    return Integer.parseInt(port.group(1));
  }

  /** A project's config, with this process in place of its image. */
  String asHostIn(Path config) throws IOException {
    return Files.readString(config)
        .replaceFirst("image: .*", "host: 127.0.0.1")
        .replace("port: 8080", "port: " + port());
  }

  String output() throws IOException {
    return Files.readString(log);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
