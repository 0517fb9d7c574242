package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code lazy serve --watch}. */
@Timeout(180)
@Tag("slow")
class WatchIT {
  @TempDir Path project;

  private void configure(String word) throws IOException {
    new Cli(project)
        .write(
            "lazy.yaml",
            "version: 1\nengines:\n  a: {process: [node, '%s']}\n  b: {process: [node, engine/b.cjs], env: {WORD: %s}}\n"
                .formatted(DaemonTestBase.PUPPET, word));
  }

  private static List<String> answers(Served server) throws Exception {
    return server.messages("a.txt", "process.pid + ' ' + env.WORD");
  }

  @Test
  void reloadsWhatChangedAndKeepsTheLastGoodConfig() throws Exception {
    Prerequisites.require(Launcher.shell(project, "node --version").code() == 0, "Node.js");
    new Cli(project).write("engine/b.cjs", Files.readString(Path.of(DaemonTestBase.PUPPET)));
    configure("one");
    try (Served server = new Served(project, "--watch")) {
      List<String> first = answers(server);
      configure("two");
      await()
          .atMost(Served.PATIENCE)
          .until(
              () -> {
                List<String> meanwhile = answers(server);
                assertThat(meanwhile)
                    .hasSize(2)
                    .startsWith(first.get(0))
                    .allMatch(answer -> answer.matches("\\d+ \\w+"));
                return meanwhile.get(1).endsWith("two");
              });
      assertThat(server.get("/engine/a/x")).containsEntry("engine", "a");

      List<String> second = answers(server);
      new Cli(project).write("engine/imported.cjs", "");
      await().atMost(Served.PATIENCE).until(() -> !answers(server).equals(second));
      await()
          .atMost(Served.PATIENCE)
          .until(() -> !Launcher.isRunning(second.get(1).replaceFirst(" .*", "")));

      List<String> third = answers(server);
      configure("[");
      await().atMost(Served.PATIENCE).until(() -> server.log().contains("the last good one stays"));
      assertThat(server.get("/status").get("configErrors").toString()).contains("lazy.yaml:");
      assertThat(answers(server)).isEqualTo(third).startsWith(first.get(0));
    }
  }
}
