package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code process} kind, with the puppet engine. */
@Timeout(180)
@Tag("slow")
class ProcessEngineIT {
  private static final String CHILD =
      "process.pid + ' ' + process.mainModule.require('child_process').spawn('sleep', ['600']).pid";

  @TempDir Path project;

  @BeforeEach
  void needNode() throws Exception {
    Prerequisites.require(Launcher.shell(project, "node --version").code() == 0, "Node.js");
    configure("config: {depth: 3}");
  }

  private void configure(String keys) throws IOException {
    Files.writeString(
        project.resolve("lazy.yaml"),
        "version: 1\nengines: {a: {process: [node, '%s'], %s}}"
            .formatted(
                Launcher.CHECKOUT.resolve("lazy-end-to-end/src/test/resources/puppet/puppet.cjs"),
                keys));
  }

  @Test
  void itStaysWarmAndComesBackAfterACrash() throws Exception {
    try (Served server = new Served(project)) {
      assertThat(server.messages("a.txt", "process.pid"))
          .isEqualTo(server.messages("b.txt", "process.pid"));
      assertThat(server.messages("a.txt", "[env.LAZY_ENGINE_HOST, env.LAZY_ENGINE_CONFIG] + ''"))
          .containsExactly("127.0.0.1,{\"depth\":3}");
      assertThat(server.get("/engine/a/x")).containsEntry("engine", "a");

      assertThat(server.messages("a.txt", "(console.error('last words'), process.exit(9))"))
          .singleElement()
          .asString()
          .contains("exited with code 9", "last words");

      server.awaitRestart("a", 1);
      assertThat(server.messages("a.txt", "'back'")).containsExactly("back");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itDiesWithLazyAndSoDoItsChildren(boolean killed) throws Exception {
    try (Served server = new Served(project)) {
      List<String> pids = List.of(server.messages("a.txt", CHILD).get(0).split(" "));
      assertThat(pids).hasSize(2).allMatch(Launcher::isRunning);

      (killed ? (Runnable) server.process::destroyForcibly : (Runnable) server::stop).run();

      await().untilAsserted(() -> assertThat(pids).noneMatch(Launcher::isRunning));
    }
  }

  @Test
  void aFailedBootShowsTheOutput() throws Exception {
    configure("env: {BOOT: \"(console.error('bad rules'), process.exit(7))\"}");

    assertThat(Launcher.shell(project, "lazy check").out())
        .contains("could not start: exited with code 7", "bad rules");
  }

  @Test
  void theNodeExampleRunsAsAProcessWithItsConfig() throws Exception {
    Files.writeString(project.resolve("a.txt"), "obviously fine\n");
    Files.writeString(
        project.resolve("lazy.yaml"),
        "version: 1\nengines: {a: {process: [node, '%s'], config: {words: [fine]}}}"
            .formatted(Launcher.CHECKOUT.resolve("examples/node-engine/engine.mjs")));
    assertThat(Launcher.shell(project, "lazy check a.txt").out())
        .contains("a.txt:1:11:")
        .doesNotContain("a.txt:1:1:");
  }
}
