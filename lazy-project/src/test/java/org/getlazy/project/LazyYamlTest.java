package org.getlazy.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.getlazy.config.ConfigException;
import org.getlazy.config.LazyYaml;
import org.getlazy.config.Problem;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.docker.DockerRuntime;
import org.getlazy.engines.BuiltinEngines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An embedder's way to lazy.yaml. It is tested here, where every runtime is in reach. */
class LazyYamlTest {
  @TempDir Path project;

  private Lazy load(String engines) throws Exception {
    Path file =
        Files.writeString(
            project.resolve("lazy.yaml"),
            "version: 1\nexclude: [skipped.json]\nengines:\n" + engines);
    return LazyYaml.load(file, new BuiltinEngines(), new DockerRuntime(Map.of())).build();
  }

  @Test
  void buildsEveryKindOfEngine() throws Exception {
    try (Lazy lazy =
        load(
            """
          data: {builtin: json}
          lines: {run: [grep, -Hn, key, "{files}"], output: {format: regex, pattern: '^(?<path>.+?):(?<line>\\d+):(?<message>.+)$'}}
          boxed: {image: none, include: [none]}
          kept: {process: [sh], include: [none]}
          remote: {host: 127.0.0.1, port: 1, include: [none]}
        """)) {
      assertThat(lazy.engines())
          .extracting(EngineStatus::id)
          .containsExactly("data", "lines", "boxed", "kept", "remote", "postprocessor");
      assertThat(lazy.analyze(SourceFile.of("a.json", "{\"key\"")).findings())
          .extracting(Finding::engineId)
          .containsExactly("data", "lines");
      assertThat(lazy.analyze(SourceFile.of("skipped.json", "{")).checked()).isFalse();
    }
  }

  @Test
  void namesEachMistake() {
    assertThatThrownBy(() -> load("  a: {builtin: jsno}\n  b: {builtin: json, timeout: soon}\n"))
        .isInstanceOfSatisfying(
            ConfigException.class,
            thrown ->
                assertThat(thrown.problems()).extracting(Problem::line).containsExactly(4, 5));
  }
}
