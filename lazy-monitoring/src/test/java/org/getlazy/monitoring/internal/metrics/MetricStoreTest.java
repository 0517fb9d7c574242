package org.getlazy.monitoring.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Metric;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricStoreTest {
  private static final Duration MONTH = Duration.ofDays(30);

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("my é?.db");
  }

  private void analyze() {
    Metric hidden =
        Metric.of("file-analysis", "remove-warning")
            .withField("line", "SOURCE")
            .withField("custom", Map.of("ruleId", "eqeqeq", "text", "SOURCE", "size", 7));
    Engine engine =
        request ->
            EngineResult.checked(List.of(Finding.error("SOURCE").withRule("semi")))
                .withMetrics(List.of(hidden));
    try (MetricStore store = new MetricStore(folder, file(), MONTH);
        Lazy lazy =
            Lazy.builder()
                .engine("e", engine)
                .observer(store.observer(MONTH, Secrets.none()))
                .build()) {
      lazy.analyze(SourceFile.of("a.js", "SOURCE"));
    }
  }

  private String history() {
    try (MetricStore store = new MetricStore(folder, file(), MONTH)) {
      return store.history(Duration.ofDays(999)).toString();
    }
  }

  private void sql(String... statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file().toUri());
        Statement statement = connection.createStatement()) {
      for (String one : statements) {
        statement.execute(one);
      }
    }
  }

  @Test
  void countsAddUpAndNoSourceTextIsStored() throws IOException {
    analyze();
    analyze();
    assertThat(history())
        .contains(
            "path=a.js, language=JavaScript, outcome=findings, errors=1",
            "raised=[{rule=semi, count=2}]",
            "ignored=[{rule=eqeqeq, count=2}]");
    assertThat(Files.readString(file(), StandardCharsets.ISO_8859_1))
        .contains("{\"custom\":{\"ruleId\":\"eqeqeq\",\"size\":7},", "\"engineId\":\"e\"")
        .doesNotContain("SOURCE");
  }

  @Test
  void whatIsOlderThanTheLimitGoes() throws SQLException {
    analyze();
    sql(
        Stream.of("analyses", "metrics", "hours", "rules")
            .map(table -> "UPDATE " + table + " SET time = time - 31 * 86400000")
            .toArray(String[]::new));
    analyze();
    assertThat(history()).containsOnlyOnce("path=a.js").contains("raised=[{rule=semi, count=1}]");
  }

  @Test
  void aNewerFileIsLeftAloneAndADamagedOneSetAside() throws Exception {
    analyze();
    sql("PRAGMA user_version = 2");
    byte[] before = Files.readAllBytes(file());
    analyze();
    assertThat(history()).contains("a newer lazy wrote");
    assertThat(file()).hasBinaryContent(before);

    Files.writeString(file(), "junk ".repeat(1000));
    analyze();
    assertThat(history()).containsOnlyOnce("path=a.js");
    assertThat(folder).isDirectoryContaining("glob:**.damaged-*");
  }
}
