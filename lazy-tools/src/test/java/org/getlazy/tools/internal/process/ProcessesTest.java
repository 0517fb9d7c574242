package org.getlazy.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ProcessesTest {
  private static final Map<String, String> PATH = Map.of("PATH", System.getenv("PATH"));

  @TempDir Path root;

  private Command shell(String script) {
    return new Command(List.of("/bin/sh", "-c", script), root, PATH);
  }

  private Engine processEngine(String... command) {
    Settings settings = new PlainSettings(Map.of("process", List.of(command)), root);
    return new ProcessRuntime(PATH)
        .create(new EngineDefinition("p", root, settings, Map.of()))
        .orElseThrow();
  }

  @Test
  void theStreamsStayApartAndNoVariableIsInherited() throws Exception {
    assertThat(ProcessResult.run(shell("cat; printf \"[$HOME]\" >&2; exit 3"), "é".getBytes(UTF_8)))
        .isEqualTo(new ProcessResult(3, "é", "[]"));
  }

  @Test
  void aQuestionThatTakesTooLongEndsTheProgramsChildrenToo() throws Exception {
    assertThatThrownBy(
            () ->
                ProcessResult.runWithin(
                    shell("sleep 600 & echo $! > pid; wait"), Duration.ofSeconds(1)))
        .hasMessageContaining("did not answer within");

    long child = Long.parseLong(Files.readString(root.resolve("pid")).strip());
    await().until(() -> ProcessHandle.of(child).flatMap(left -> left.info().command()).isEmpty());
  }

  @Test
  void anEngineThatExitsAtOnceIsExplainedByItsOutput() {
    try (Engine engine =
        processEngine("sh", "-c", "echo \"$LAZY_ENGINE_ID has no licence\" >&2; exit 4")) {
      assertThatThrownBy(engine::start)
          .hasMessageContainingAll("exited with code 4", "p has no licence");
    }
  }

  @Test
  void anEngineWithNoProgramSaysWhatToCorrect() {
    try (Engine engine = processEngine("no-such-engine")) {
      assertThatThrownBy(engine::start)
          .hasMessageContainingAll("'no-such-engine'", "correct 'process'");
    }
  }
}
