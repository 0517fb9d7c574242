package org.getlazy.e2e.docker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.cli.testing.Manual;
import org.getlazy.e2e.Served;
import org.junit.jupiter.api.Test;

/** The engines that authors start from, as images. */
class EngineImagesIT extends DockerTestBase {
  @Test
  void theManualTakesANewcomerFromNothingToFindings() throws Exception {
    String steps = Manual.blocks("docs/writing-engines.md", "sh").get(0);
    String offline =
        System.getenv("WITH_DOCKER") == null ? "" : "mvn() { command mvn --offline \"$@\"; }\n";

    Cli.Result result = Launcher.shell(project, "set -e\n" + offline + steps);

    assertThat(result.out())
        .as(result.err())
        .contains("sample.py:2:5: warning", "[house-rules/no-print]");
    assertThat(result.code()).isEqualTo(1);
    try (Served server = new Served(project.resolve("house-rules"))) {
      assertThat(server.messages("b.py", "print(1)"))
          .containsExactly("Use a logger instead of print");
      // A second project with the id "default".
      sh(
          "mkdir other; cp house-rules/lazy.yaml house-rules/sample.py other; cd other; lazy check --fail-on never");
      assertThat(server.messages("b.py", "print(2)"))
          .containsExactly("Use a logger instead of print");
      assertThat(server.state("house-rules")).containsEntry("restarts", 0);
    }
    for (String protocol : List.of("codeclimate", "codacy")) {
      configure("engines: {house-rules: {image: house-rules, protocol: " + protocol + "}}");
      Files.copy(
          project.resolve("house-rules/sample.py"),
          project.resolve("sample.py"),
          StandardCopyOption.REPLACE_EXISTING);
      assertThat(Launcher.shell(project, "lazy check sample.py").out())
          .as(protocol)
          .containsPattern(
              "sample.py:2:\\d: warning: Use a logger instead of print \\[house-rules/no-print]")
          .contains("Checked 1 of 1 file. Found 1 warning.");
    }
    assertThat(Launcher.shell(project, "lazy engine test house-rules").out())
        .contains("lazy\n", "codeclimate\n", "codacy\n", "Found no violation");
    assertThat(sh("docker ps -aq --filter ancestor=house-rules")).isEmpty();
  }

  @Test
  void theNodeEngineReadsItsConfigFromLazy() throws Exception {
    run(Launcher.CHECKOUT, "docker build -q -t node-engine:latest examples/node-engine");
    configure("engines: {words: {image: node-engine, port: 8080, config: {words: [zebra]}}}");

    assertThat(check("", "obviously a zebra").out())
        .contains("a.txt:1:13: warning", "Found 1 warning");
  }
}
