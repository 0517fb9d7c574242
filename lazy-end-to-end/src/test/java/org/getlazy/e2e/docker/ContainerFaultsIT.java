package org.getlazy.e2e.docker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.e2e.Served;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens when an engine, the daemon or lazy itself fails. */
class ContainerFaultsIT extends DockerTestBase {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      image: "localhost:1/absent" | no image: localhost:1/absent:latest | Docker said
      image: "localhost:1/getlazy/postproc-engine" | no image | with 'builtin: postprocessor'
      PUPPET, env: {BOOT: "(console.error('bad rules'), process.exit(7))"} | exited with code 7 | bad rules
      PUPPET, memory: 64m, env: {BOOT: "(console.log('eating'), Array.from({length: 99}, () => Buffer.alloc(2e7, 1)))"} | out of memory | eating
      PUPPET, boot_timeout: 3, env: {BOOT: "(console.log('dozing'), new Promise(() => setInterval(Date, 999)))"} | timed out | dozing
      PUPPET, command: [absent] | could not start its container | absent
      PUPPET, volumes: ["absent:/rules"] | does not exist | empty folder
      PUPPET, network: absent | no Docker network | docker network create
      """)
  void aBootFailureSaysWhichItWas(String keys, String kind, String detail) throws Exception {
    configure("engines: {a: {" + keys + "}}");

    Cli.Result result = check("", "1");

    assertThat(result.out()).contains(kind, detail);
    assertThat(result.code()).isEqualTo(2);
  }

  @Test
  void noDaemonIsNamed() throws Exception {
    configure("engines: {a: {PUPPET}}");

    Cli.Result result = check("DOCKER_HOST=unix://$PWD/absent.sock", "1");

    assertThat(result.out()).contains("no Docker daemon", "absent.sock (DOCKER_HOST)");
    assertThat(result.code()).isEqualTo(2);
  }

  @Test
  void aDeadOrHungEngineRestartsWhileTheOthersServe() throws Exception {
    configure(
        """
        engines:
          a: {PUPPET, timeout: 3, include: [a.txt]}
          b: {PUPPET, include: [b.txt]}
        """);
    try (Served server = new Served(project)) {
      assertThat(server.messages("a.txt", "(console.log('last words'), process.exit(9))"))
          .singleElement()
          .asString()
          .contains("exited with code 9", "last words");
      assertThat(server.messages("b.txt", "'alive'")).containsExactly("alive");
      server.awaitRestart("a", 1);

      assertThat(server.messages("a.txt", "(() => { for (;;); })()"))
          .singleElement()
          .asString()
          .contains("timed out");
      server.awaitRestart("a", 2);

      sh("docker kill --signal STOP " + container("a"));
      server.awaitRestart("a", 3);

      sh("docker rm -f " + container("a"));
      server.awaitRestart("a", 4);
      assertThat(server.messages("a.txt", "'back'")).containsExactly("back");
      assertThat(server.state("b")).containsEntry("restarts", 0);
      assertThat(containers()).as("two engines, each with a helper").hasSize(4);
    }
  }

  @Test
  void enginesComeBackAfterTheDaemonRestarts() throws Exception {
    requirePrivateDaemon();
    configure("engines: {a: {PUPPET}}");
    try (Served server = new Served(project)) {
      try {
        sh("\"$WITH_DOCKER\" --stop");
        await()
            .atMost(Served.PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(server.messages("a.txt", "1"))
                        .singleElement()
                        .asString()
                        .contains("no Docker daemon"));
      } finally {
        sh("\"$WITH_DOCKER\" --start");
      }

      server.awaitRestart("a", 1);
      assertThat(
              server.messages(
                  "a.txt", "(await exec('shell', ['echo', '-n', 'back'])).body[0].payload"))
          .containsExactly("back");
      assertThat(containers()).hasSize(2);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"env: {BOOT: 'new Promise(() => setInterval(Date, 999))'}", "env: {BOOT: '0'}"})
  void ctrlCLeavesNothingWhileBootingOrAtWork(String keys) throws Exception {
    configure("engines: {a: {PUPPET, " + keys + "}}");
    Files.writeString(project.resolve("a.txt"), "new Promise(() => {})");
    // A process that was started in the background would ignore the signal.
    Process check =
        new ProcessBuilder("env", "--default-signal=INT", Launcher.LAZY, "check", "a.txt")
            .directory(project.toFile())
            .start();
    try {
      await().atMost(Served.PATIENCE).until(() -> !container("a").isEmpty());

      sh("kill -INT " + check.pid());

      assertThat(check.waitFor()).isEqualTo(130);
    } finally {
      check.destroyForcibly();
    }
  }

  @Test
  void aNewStartRemovesWhatAKilledLazyAndTheFirstLazyLeft() throws Exception {
    configure("engines: {a: {PUPPET}}");
    try (Served killed = new Served(project)) {
      killed.process.destroyForcibly().waitFor();
    }
    sh("docker run -d --label " + LABEL + "=" + id + " busybox:stable sleep 600");
    assertThat(containers()).hasSize(3);

    assertThat(check("", "'fine'").out()).contains("warning: fine");
  }

  @Test
  void liveInstancesWithOneIdLeaveEachOtherAlone(@TempDir Path other) throws Exception {
    configure("engines: {a: {PUPPET}}");
    Files.copy(project.resolve("lazy.yaml"), other.resolve("lazy.yaml"));
    try (Served first = new Served(project)) {
      List<String> own = containers();
      try (Served second = new Served(other)) {
        assertThat(check("", "'third'").out()).contains("warning: third");
        assertThat(second.messages("a.txt", "'second'")).containsExactly("second");
        assertThat(containers()).hasSize(4);
      }

      assertThat(containers()).isEqualTo(own);
      assertThat(first.messages("a.txt", "'first'")).containsExactly("first");
    }
  }
}
