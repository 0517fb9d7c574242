package org.getlazy.e2e.docker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.e2e.Served;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A project on a real Docker daemon. Every test must leave no container behind. */
@Tag("docker")
@Timeout(240)
public abstract class DockerTestBase {
  static final String PUPPET = "lazy-test-puppet";
  static final String LABEL = "org.getlazy.lazy.engine-manager.owner.lazy-id";

  @TempDir Path project;
  final String id = "test-" + UUID.randomUUID().toString().substring(0, 8);

  @BeforeAll
  static void buildThePuppet() throws Exception {
    Prerequisites.require(
        Launcher.shell(Launcher.CHECKOUT, "docker version").code() == 0, "a Docker daemon");
    run(
        Launcher.CHECKOUT,
        "docker build -q -t " + PUPPET + " lazy-end-to-end/src/test/resources/puppet");
  }

  @AfterEach
  void noContainerIsLeft() throws Exception {
    List<String> left = containers();
    Launcher.shell(
        project, "docker rm -f " + String.join(" ", left) + "; docker volume rm lazy-volume-" + id);
    assertThat(left).isEmpty();
  }

  static String run(Path folder, String script) throws Exception {
    Cli.Result result = Launcher.shell(folder, "set -e\n" + script);
    assertThat(result.code()).as("%s\n%s", script, result).isZero();
    return result.out().strip();
  }

  String sh(String script) throws Exception {
    return run(project, script);
  }

  /** Writes lazy.yaml, in which PUPPET stands for the keys that run the puppet engine. */
  void configure(String yaml) throws IOException {
    Files.writeString(
        project.resolve("lazy.yaml"), "version: 1\nid: " + id + "\n" + withPuppet(yaml));
  }

  static String withPuppet(String yaml) {
    return yaml.replace("PUPPET", "image: " + PUPPET + ", port: 8080");
  }

  /** Checks one file, whose content the puppet evaluates. */
  Cli.Result check(String variables, String content) throws Exception {
    Files.writeString(project.resolve("a.txt"), content);
    Cli.Result result = Launcher.shell(project, variables + " \"$LAZY\" check a.txt");
    assertThat(result.err()).doesNotContain("\tat ", "has a bug");
    return result;
  }

  List<String> containers() throws Exception {
    return sh("docker ps -a --format '{{.Names}}' --filter label=" + LABEL + "=" + id)
        .lines()
        .toList();
  }

  String container(String role) throws Exception {
    return sh(
        "docker ps -q --filter label=%s=%s --filter label=org.getlazy.lazy.role=%s"
            .formatted(LABEL, id, role));
  }

  /** What the puppet of that id makes of the expression. */
  static String ask(Served server, String engine, String expression) throws Exception {
    return Served.messagesOf(server.post("/engine/" + engine + "/file", "a.txt", expression))
        .get(0);
  }

  /**
   * For tests that stop the daemon or add networks to the machine, which must not be a user's own.
   */
  static void requirePrivateDaemon() {
    Prerequisites.require(
        System.getenv("WITH_DOCKER") != null, "the private daemon of scripts/with-docker");
  }

  public static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }
}
