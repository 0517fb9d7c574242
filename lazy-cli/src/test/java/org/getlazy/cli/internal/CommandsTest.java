package org.getlazy.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Cli.Result;
import org.getlazy.core.internal.Version;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class CommandsTest {
  private Cli cli;

  @BeforeEach
  void createProject(@TempDir Path root) {
    cli = new Cli(root);
  }

  private static String deadEngine() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return "{host: 127.0.0.1, port: " + free.getLocalPort() + ", boot_timeout: 0.3}";
    }
  }

  @Test
  void aFailureQuotesAToolWithoutItsEscapeCodes() throws IOException {
    cli.write("tool.sh", "printf '\\033[31mboom\\033[0m\\033[K' >&2; exit 9")
        .write(
            "lazy.yaml",
            "version: 1\nengines: {t: {run: [/bin/sh, tool.sh], stdin: true, output: {format: sarif}}}");
    assertThat(cli.run("check", "tool.sh").out()).contains("It printed:\n    boom [t]");
  }

  @Test
  void checksAProjectWithNoConfig() throws IOException {
    cli.write("a.json", "{\"a\": 1,}\n")
        .write("b.yml", "a: 1\na: 2\n")
        .write("c.xml", "<a></b>")
        .write("d.css", "a { color: red")
        .write("e.html", "<div></span></div>")
        .write("f.md", "TODO");
    Result result = cli.run("check");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out())
        .contains(
            "[json/",
            "b.yml:2:1: error",
            "[yaml/",
            "[xml/",
            "[css/",
            "[html/",
            "[fixme/TODO]",
            "Checked 5 of 6 files",
            "1 file not checked by any linter: 1 Markdown.");
    assertThat(result.out().split("a.json:", -1)).hasSize(2);
    assertThat(result.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "TODO, warning, 0",
    "TODO, info, 1",
    "'{\"a\": 1, \"a\": 2}', warning, 1",
    "'{\"a\": 1, \"a\": 2}', error, 0",
    "{, ERROR, 1",
    "{, never, 0",
    "{}, info, 0"
  })
  void failOnSetsTheExitCode(String content, String level, int code) throws IOException {
    cli.write(content.startsWith("{") ? "a.json" : "a.txt", content);
    assertThat(cli.run("check", "--fail-on", level).code()).isEqualTo(code);
  }

  @Test
  void aFailedEngineExitsWith2WhateverFailOnSays() throws IOException {
    cli.write("lazy.yaml", "version: 1\nengines: {json: , far: " + deadEngine() + "}")
        .write("a.json", "{");
    Result result = cli.run("check", "--fail-on", "never", "--format", "json", "a.json");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.out())
        .contains(
            "\"ruleId\":\"syntax\"", "\"failures\":[{\"engineId\":\"far\",\"path\":\"a.json\"");
    assertThat(result.err()).contains("a.json: failure: could not start", "nothing is listening");
    assertThat(cli.run("check", "--engine", "json", "a.json").code()).isEqualTo(1);
  }

  @Test
  void aSubfolderGivesTheSameReport() throws IOException {
    cli.write("lazy.yaml", "version: 1\nexclude: [vendor/]")
        .write("src/a.json", "{")
        .write("vendor/b.json", "{")
        .write("c.json", "[");
    Result fromRoot = cli.run("check", "--format", "json");
    assertThat(fromRoot.files("path")).containsExactly("c.json", "lazy.yaml", "src/a.json");
    cli.folder = "src";
    assertThat(cli.run("check", "--format", "json")).isEqualTo(fromRoot);
    assertThat(cli.run("check", "--format", "json", ".", "../c.json").files("path"))
        .containsExactly("c.json", "src/a.json");
  }

  @Test
  void standardInputStandsInForAFile() throws IOException {
    cli.write("lazy.yaml", "version: 1\nexclude: [skip.json]").write("src/a.json", "{}");
    cli.folder = "src";
    cli.input = "\uFEFF{".getBytes(UTF_16LE);
    assertThat(cli.run("check", "--stdin-path", "a.json").out()).startsWith("src/a.json:1:");
    assertThat(cli.run("check", "--stdin-path", "skip.json", "--format", "json").files("checked"))
        .containsExactly(false);
  }

  @Test
  void theReducerHidesNothingFromCheck() throws IOException {
    cli.write(
            "lazy.yaml",
            "version: 1\nengine_pipeline: {sequence: [fixme, reducer: {maxWarningsPerRule: 1}]}")
        .write("a.txt", "TODO\n".repeat(9));
    assertThat(cli.run("check").out()).contains("Found 9 infos");
    cli.input = "TODO\n".repeat(9).getBytes(UTF_8);
    assertThat(cli.run("check", "--stdin-path", "a.txt").out()).contains("Found 9 infos");
  }

  @Test
  void aDirectiveIsUnusedOnlyIfEveryLinterRan() throws IOException {
    cli.write("a.yaml", "# lazy ignore-once duplicate-key\na: 1\n");
    assertThat(cli.run("check").out()).contains("[postprocessor/lazy-no-ignore-once]");
    assertThat(cli.run("check", "--engine", "fixme").code()).isZero();
  }

  @Test
  void warnsWhenALinterTakesAnothersFindings() throws IOException {
    cli.write("lazy.yaml", "version: 1\nengine_pipeline: {sequence: [fixme, json]}")
        .write("a.json", "\"TODO\"");
    assertThat(cli.run("check").err())
        .contains("'json' follows 'fixme'", "'json' replaced the warnings of 'fixme'");
  }

  @Test
  void outputGoesToAFileAndSurvivesAFailedRun() throws IOException {
    cli.write("a.json", "{");
    assertThat(cli.run("check", "--output", "out/report.txt")).isEqualTo(new Result(1, "", ""));
    assertThat(cli.run("check", "--output", "out/report.txt", "missing").code()).isEqualTo(2);
    assertThat(cli.root.resolve("out/report.txt")).content().contains("a.json:1:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "chek | Did you mean 'check'?",
        "check --fromat json | Did you mean '--format'?",
        "check --format xml | 'xml' is not one of text, json",
        "check nope.js | no file or folder",
        "check --engine ymal | Did you mean 'yaml'?",
        "check --config nope.yaml | nope.yaml",
        "check --output . | it is a folder",
        "check --stdin-path a b | Leave out",
        "serve --port 70000 | 0 to 65535",
        "config | validate"
      })
  void badUsageExitsWith2AndSaysWhy(String arguments, String message) {
    Result result = cli.run(arguments.split(" ", -1));
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(message);
  }

  @Test
  void helpAndVersion() {
    assertThat(cli.run("--version")).isEqualTo(new Result(0, "lazy " + Version.NUMBER + "\n", ""));
    assertThat(cli.run("--help").out()).contains("check", "serve", "engines", "config");
    assertThat(cli.run("check", "--help").out()).contains("--fail-on");
    assertThat(cli.run().code()).isEqualTo(2);
  }

  @Test
  void validateListsEveryMistakeWithItsPosition() throws IOException {
    cli.write(
        "lazy.yaml",
        """
        version: 1
        exclud: [a]
        engines:
          a: {builtin: pmd}
          b: {host: "no such host"}
          c: {builtin: pmd-java, config: {rulesets: [none.xml]}}
          d: {host: "localhost:1", port: 2}
          e: {builtin: reducer, config: {maxWarningsPerRule: many}}
          f: {builtin: xml, exclude: ["a["]}
        """);
    Result result = cli.run("config", "validate");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err().lines().map(line -> line.replaceFirst(":\\d+: error: .*", "")))
        .containsExactly(
            "lazy.yaml:2",
            "lazy.yaml:4",
            "lazy.yaml:5",
            "lazy.yaml:6",
            "lazy.yaml:7",
            "lazy.yaml:8",
            "lazy.yaml:9");
    assertThat(cli.run("check")).isEqualTo(result);
  }

  @Test
  void printResolvesVariablesAndMasksSecrets() throws IOException {
    cli.environment.putAll(Map.of("LINT_PORT", "8080", "API_TOKEN", "hunter22"));
    cli.write(
        "lazy.yaml",
        "version: 1\nengines:\n  a:\n    host: localhost\n    port: ${LINT_PORT}\n    env: [\"KEY=${API_TOKEN}\"]\n");
    assertThat(cli.run("config", "print").out()).contains("8080", "***").doesNotContain("hunter22");
  }

  @Test
  void aPipelineOfTheFirstLazyRunsWithWhatIsThere() throws IOException {
    cli.write("a.json", "{")
        .write(
            "lazy.yaml",
            """
        version: 1
        engine_pipeline:
          bundle:
            - file-stats:
            - sequence:
                - bundle:
                    - retired-linter:
                    - YAML:
                - postp:
                    ignore-always: [no-console]
                - reducer:
                    maxWarningsPerRule: "5"
        """);
    Result result = cli.run("check");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).contains("a.json:1:", "[yaml/syntax]");
    assertThat(result.err()).startsWith("lazy.yaml:7:").contains("'retired-linter'", "skipped");
  }

  @Test
  void enginesListsWithoutStarting() throws IOException {
    cli.write(
        "lazy.yaml",
        "version: 1\nengines: {java: {builtin: pmd-java}, far: "
            + deadEngine()
            + "}\nengine_pipeline: {bundle: [java]}");
    assertThat(cli.run("engines").out())
        .startsWith(
            """
        ENGINE  KIND     IN PIPELINE  LANGUAGES
        java    builtin  yes          Java
        far     host     no           asked at start

        Also built in: actionlint,""");
  }
}
