package org.getlazy.cli.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code lazy doctor}. */
class DoctorTest {
  @TempDir Path project;
  private Cli cli;

  @BeforeEach
  void open() {
    cli = new Cli(project);
    cli.environment.put("DOCKER_HOST", "unix://" + project.resolve("none.sock"));
  }

  /** The report with single spaces. */
  private String doctor(int code) {
    Cli.Result result = cli.run("doctor");
    assertThat(result.code()).as(result.toString()).isEqualTo(code);
    assertThat(result.out() + result.err()).doesNotContain("hunter2");
    return result.out().replaceAll(" +", " ");
  }

  private void configure(String yaml) throws IOException {
    cli.write("lazy.yaml", "version: 1\n" + yaml);
  }

  private void install(String path, String script) throws IOException {
    cli.write(path, "#!/bin/sh\n" + script);
    assertThat(project.resolve(path).toFile().setExecutable(true)).isTrue();
  }

  @Test
  void showsARealToolsVersionAndConfigAndLeavesDockerAlone() throws Exception {
    cli.environment.put("PATH", System.getenv("PATH"));
    Optional<Path> program = Programs.onPath("shellcheck", cli.environment);
    Prerequisites.require(program.isPresent(), "shellcheck");
    String version =
        Launcher.shell(project, "shellcheck --version | sed -n 's/^version: //p'").out().strip();
    cli.write(".shellcheckrc", "");
    configure("engines: {sh: {builtin: shellcheck}}");

    assertThat(doctor(0))
        .contains("sh ready " + version + " .shellcheckrc " + program.get(), "Found no problem")
        .doesNotContain("Docker", "unused");
  }

  @Test
  void withNoConfigAMissingToolAndABadRulesetAreProblems() throws IOException {
    cli.write("api/.flake8", "").write("pmd.xml", "<ruleset");
    assertThat(doctor(2))
        .containsPattern("pmd-java failed 7\\.\\S+ pmd.xml")
        .contains("xml ready", "flake8 missing - api/.flake8", "lazy install", "Found 2 problems");
  }

  @Test
  void eachPackageOfAMonorepoHasItsOwnInstall() throws IOException {
    cli.write("a/.flake8", "").write("b/.flake8", "").write("c/.flake8", "").write("d/.flake8", "");
    install("a/.venv/bin/flake8", "echo 5.0.1");
    install("b/.venv/bin/flake8", "echo 7.1.0");
    install("d/.venv/bin/flake8", "exit 1");
    configure("engines: {flake8: }");
    assertThat(doctor(2))
        .contains(
            "flake8 ready 5.0.1 a/.flake8 a/.venv/bin/flake8",
            "flake8 ready 7.1.0 b/.flake8 b/.venv/bin/flake8",
            "in c, flake8 is not installed",
            "d/.venv/bin/flake8 does not tell its version");
  }

  @Test
  void aGoProgramThatTellsNoVersionHasThatOfItsModule() throws IOException {
    install(".venv/bin/gitleaks", "exit 1\nmod\texample.com/gitleaks/v8\tv8.1.2\th1:a");
    configure("engines: {gitleaks: }");
    assertThat(doctor(0)).contains("gitleaks ready 8.1.2");
  }

  @Test
  void aToolThatHasNoVersionToTellIsReady() throws IOException {
    install(".venv/bin/gofmt", "exit 2");
    configure("engines: {gofmt: }");
    assertThat(doctor(0)).contains("gofmt ready");
  }

  @Test
  void aToolThatTheConfigLeavesOutIsMentionedButNoProblem() throws IOException {
    cli.write(".yamllint", "").write(".flake8", "");
    install(".venv/bin/flake8", "echo 7.1.0");
    configure("engines: {json: }");
    assertThat(doctor(0))
        .contains(
            "yamllint unused - .yamllint",
            "Add 'yamllint:' under 'engines', and run 'lazy install'.",
            "Add 'flake8:' under 'engines'");
  }

  @Test
  void aNameThatThePipelineSkipsIsAProblem() throws IOException {
    configure("engine_pipeline: {bundle: [jsno, shellcheck]}");
    assertThat(doctor(2))
        .contains("jsno missing", "nearest name is 'json'", "lazy install", "Found 2 problems");
  }

  @Test
  void aContainerEngineNeedsDocker() throws IOException {
    configure("engines: {house: {image: 'acme/house:2'}}");
    assertThat(doctor(2))
        .contains("house failed - - acme/house:2", "no Docker daemon", "Start Docker");
  }

  @Test
  void startsRemoteEnginesAndProcessesAndShowsNoSecret() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          byte[] meta =
              "{\"languages\": [], \"version\": \"3.1\"}".getBytes(StandardCharsets.UTF_8);
          exchange.sendResponseHeaders(200, meta.length);
          exchange.getResponseBody().write(meta);
          exchange.close();
        });
    server.start();
    try {
      String address = "127.0.0.1:" + server.getAddress().getPort();
      install("engine", "echo \"refused $API_TOKEN\"; exit 7");
      configure(
          """
          engines:
            shared: {host: "http://me:hunter2a@%s"}
            blind: {host: "http://%s", boot_wait: no, meta: {}}
            mine: {process: [./engine, hunter2b], env: {API_TOKEN: hunter2c}}
          """
              .formatted(address, address));
      assertThat(doctor(2))
          .contains(
              "shared ready 3.1 - http://" + address,
              "blind untested",
              "mine failed - - ./engine",
              "refused ***",
              "Found 1 problem.");
    } finally {
      server.stop(0);
    }
  }

  @Test
  void aToolThatCannotRunIsNotReady() throws Exception {
    cli.write("A.java", "class A {}\n");
    configure("engines: {spotbugs: }");

    assertThat(doctor(0))
        .contains("spotbugs skipped", "no POM or Gradle build says where its classes are")
        .doesNotContain("spotbugs ready");
  }

  @Test
  void aMissingToolIsNamedAndCountedOnce() throws Exception {
    for (String folder : List.of("a/", "b/")) {
      cli.write(folder + "package.json", "{\"devDependencies\": {\"eslint\": \"9\"}}")
          .write(folder + "eslint.config.js", "");
    }

    assertThat(cli.run("doctor"))
        .extracting(Cli.Result::code, Cli.Result::err)
        .containsExactly(2, "");
    assertThat(cli.run("install").out())
        .contains("in a.", "in b.")
        .endsWith("1 tool is still missing.\n");
  }
}
