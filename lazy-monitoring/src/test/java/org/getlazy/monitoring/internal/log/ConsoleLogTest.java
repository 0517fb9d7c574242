package org.getlazy.monitoring.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.getlazy.config.internal.model.LogFormat;
import org.getlazy.config.internal.model.LogLevel;
import org.getlazy.config.internal.model.LogSettings;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.log.EngineOutput;
import org.getlazy.core.internal.text.Secrets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

class ConsoleLogTest {
  private static final Logger LOG = LoggerFactory.getLogger(ConsoleLogTest.class);
  private static final String SECRET = "pass\"word";

  private final List<String> lines = new CopyOnWriteArrayList<>();
  private final ConsoleLog log = ConsoleLog.install(lines::add, false);

  private void configure(LogLevel level, LogFormat format) {
    log.configure(new LogSettings(level, format, Optional.empty()), new Secrets(List.of(SECRET)));
  }

  private static void enginePrints(Map<String, Object> line) {
    new EngineOutput("e", Secrets.none()).accept(false, (Json.text(line) + "\n").getBytes(UTF_8));
  }

  @ParameterizedTest
  @EnumSource(LogLevel.class)
  void eachLevelAddsItsOwnLines(LogLevel level) {
    configure(level, LogFormat.TEXT);
    List<String> names = List.of("error", "warning", "info", "metric", "verbose", "debug", "silly");
    names.forEach(name -> enginePrints(Map.of("level", name, "message", "m")));
    assertThat(lines)
        .isEqualTo(
            names.stream()
                .limit(EnumSet.range(LogLevel.ERROR, level).size())
                .map(name -> name + ": [e] m")
                .toList());
  }

  @Test
  void stackTracesAndLibrariesWaitForDebug() {
    Runnable logging =
        () -> {
          LOG.debug("detail");
          LOG.debug("cause", new IllegalStateException());
          LoggerFactory.getLogger("library").info("chatter");
        };
    configure(LogLevel.VERBOSE, LogFormat.TEXT);
    logging.run();
    assertThat(lines).containsExactly("verbose: detail");
    configure(LogLevel.DEBUG, LogFormat.TEXT);
    logging.run();
    assertThat(lines.get(2)).startsWith("debug: cause").contains("IllegalStateException");
    assertThat(lines.get(3)).isEqualTo("debug: chatter");
  }

  @Test
  void aJsonLineKeepsTheLevelAndTheMeta() throws Exception {
    configure(LogLevel.VERBOSE, LogFormat.JSON);
    String message = "two\nlines é" + (char) 0x9B;
    enginePrints(
        Map.of("level", "VERBOSE", "message", message, "meta", Map.of("n", List.of(1, SECRET))));
    log.printWarning("lazy.yaml:1:1: warning: " + SECRET);

    assertThat(lines).hasSize(2).allMatch(line -> line.matches("[ -~]+"));
    Map<String, Object> entry = Json.parseObject(lines.get(0).getBytes(UTF_8));
    assertThat(Instant.parse((String) entry.remove("timestamp"))).isAfter(Instant.EPOCH);
    assertThat(entry)
        .isEqualTo(
            Map.of(
                "level",
                "verbose",
                "message",
                message,
                "meta",
                Map.of("engineId", "e", "n", List.of(1, "***"))));
    assertThat(Json.parseObject(lines.get(1).getBytes(UTF_8)))
        .containsEntry("level", "warn")
        .containsEntry("message", "lazy.yaml:1:1: warning: ***");
  }

  @Test
  void whatAnEnginePrintsInPassingReachesTheLogButATerminalOnlyOnRequest() {
    List<String> file = new ArrayList<>();
    EngineOutput output = new EngineOutput("e", Secrets.none());
    byte[] warning = "\033[33m(node:1) DeprecationWarning\033[39m\n\033[2K\n".getBytes(UTF_8);
    try (ConsoleLog terminal = ConsoleLog.install(file::add, true).branch(lines::add)) {
      CompletableFuture.runAsync(
              () -> output.accept(true, warning), task -> new Thread(task).start())
          .join();
      assertThat(file).singleElement().asString().endsWith("info: [e] (node:1) DeprecationWarning");
      assertThat(lines).isEmpty();

      terminal.atLeast(LogLevel.VERBOSE);
      output.accept(true, warning);
      assertThat(lines).containsExactly("info: [e] (node:1) DeprecationWarning");
    }
  }

  @Test
  void textMasksASecretThatJsonWouldEscape() {
    configure(LogLevel.INFO, LogFormat.TEXT);
    enginePrints(Map.of("message", "m", "meta", Map.of("key", SECRET)));
    assertThat(lines).containsExactly("info: [e] m {\"key\":\"***\"}");
  }
}
