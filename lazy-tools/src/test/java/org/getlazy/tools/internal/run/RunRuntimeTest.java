package org.getlazy.tools.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Installation;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.runtime.EngineDefinition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The {@code run} kind of engine, with shell scripts as the linters. */
@Timeout(60)
class RunRuntimeTest {
  private static final String REPORT_EACH = "for f; do echo \"$f:1: $(cat \"$f\")\"; done";

  @TempDir Path root;
  @TempDir Path home;

  private void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
  }

  private Engine engine(String script, Object... moreKeys) throws IOException {
    write("tool", "#!/bin/sh\n" + script + "\n");
    assertThat(root.resolve("tool").toFile().setExecutable(true)).isTrue();
    Map<String, Object> keys =
        Json.object(
            "run", List.of("./tool", "{files}"),
            "output",
                Map.of(
                    "format", "regex", "pattern", "^(?<path>.+):(?<line>\\d+): (?<message>.*)$"));
    keys.putAll(Json.object(moreKeys));
    return new RunRuntime(
            Map.of("PATH", System.getenv("PATH"), "HOME", home.toString(), "LAZY_TOKEN", "secret"))
        .create(
            new EngineDefinition(
                "t", root, new PlainSettings(keys, root), Map.of("MODE", "strict")))
        .orElseThrow();
  }

  /** Saves each file with its name as its text, and analyses them in one batch. */
  private List<EngineResult> analyze(Engine engine, String... paths) throws Exception {
    List<EngineRequest> requests = new ArrayList<>();
    for (String path : paths) {
      write(path, path);
      requests.add(EngineRequest.of(SourceFile.of(path, path)));
    }
    return ((BatchEngine) engine).analyzeBatch(requests);
  }

  private static List<String> messages(EngineResult result) {
    return result.findings().orElseThrow().stream().map(Finding::message).toList();
  }

  @Test
  void eachFileGetsItsOwnFindingsWhateverItsName() throws Exception {
    assertThat(analyze(engine(REPORT_EACH), "a b.txt", "-rf", "src/c.txt"))
        .extracting(RunRuntimeTest::messages)
        .containsExactly(List.of("a b.txt"), List.of("-rf"), List.of("src/c.txt"));
  }

  @Test
  void aBufferReachesTheToolAndLeavesTheSavedFileAlone() throws Exception {
    write("a.txt", "saved");

    assertThat(
            messages(
                engine(REPORT_EACH).analyze(EngineRequest.of(SourceFile.of("a.txt", "typed")))))
        .containsExactly("typed");
    assertThat(root.resolve("a.txt")).hasContent("saved");
  }

  @Test
  void theToolGetsItsEnginesVariablesAndNotTheServersToken() throws Exception {
    assertThat(messages(analyze(engine("echo \"$1:1: $MODE[$LAZY_TOKEN]\""), "a.txt").get(0)))
        .containsExactly("strict[]");
  }

  @Test
  void silenceIsCleanOnlyAfterAnExitCodeOfZero() throws Exception {
    assertThat(analyze(engine("exit 0"), "a.txt").get(0).isChecked()).isTrue();

    EngineResult crashed = analyze(engine("echo 'no config' >&2; exit 3"), "a.txt").get(0);
    assertThat(crashed.isChecked()).isFalse();
    assertThat(crashed.failure().orElseThrow()).contains("code 3", "no config");
  }

  @Test
  void aFileThatTheToolIgnoresIsNotChecked() throws Exception {
    Engine engine =
        engine(
            "for f; do case $f in *ignored*) ;; *) grep -q bad \"$f\" && echo \"$f:1: bad\";; esac; done; exit 0",
            "canary",
            Map.of("text", "bad"));

    assertThat(analyze(engine, "clean.txt", "ignored.txt"))
        .extracting(EngineResult::isChecked, EngineResult::failure)
        .containsExactly(tuple(true, Optional.empty()), tuple(false, Optional.empty()));
  }

  @Test
  void inspectingGivesTheProgramItsVersionAndTheNearestConfig() throws Exception {
    write(".rc", "");
    write("web/.rc", "");

    assertThat(
            engine("echo 'tool, version 1.2.3'", "config_files", ".rc")
                .inspect(root.resolve("web/src")))
        .contains(
            new Installation(
                Optional.of(root.resolve("tool")), "1.2.3", List.of(root.resolve("web/.rc"))));
  }

  @Test
  void aMissingToolFailsItsFilesAndSaysHowToGetIt() throws Exception {
    Engine engine =
        engine("", "run", List.of("no-such-linter", "{files}"), "install", "Run 'get it'.");

    assertThat(analyze(engine, "a.txt").get(0).failure())
        .contains("no-such-linter is not installed. Run 'get it'.");
    assertThatThrownBy(() -> engine.inspect(root)).isInstanceOf(MissingToolException.class);
  }

  @Test
  void theCacheKeyFollowsTheToolsConfig() throws Exception {
    CacheableEngine engine =
        (CacheableEngine) engine("exit 0", "config_files", ".rc", "cache", true);
    List<EngineRequest> request = List.of(EngineRequest.of(SourceFile.of("a.txt", "")));
    write(".rc", "one");
    Optional<String> before = engine.cacheKeys(request).get(0);

    assertThat(before).isPresent().isEqualTo(engine.cacheKeys(request).get(0));
    write(".rc", "another");
    assertThat(engine.cacheKeys(request).get(0)).isPresent().isNotEqualTo(before);
  }
}
