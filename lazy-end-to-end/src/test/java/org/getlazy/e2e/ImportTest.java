package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.internal.json.JsonValues;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/** Other tools' config files, without Docker. */
class ImportTest {
  @TempDir Path project;
  Cli cli;

  @BeforeEach
  void prepare() {
    cli = new Cli(project);
  }

  private Map<String, Object> engine(String id) {
    Cli.Result printed = cli.run("config", "print");
    assertThat(printed.code()).as(printed.err()).isZero();
    Object config = new Yaml().load(printed.out());
    return JsonValues.asMap(JsonValues.asMap(JsonValues.asMap(config).get("engines")).get(id));
  }

  @ParameterizedTest
  @ValueSource(strings = {".codeclimate.yml", ".codacy.yml"})
  void aGuessedEncodingIsNamed(String name) throws IOException {
    Files.writeString(
        project.resolve(name), "exclude_paths: [café]\n", StandardCharsets.ISO_8859_1);
    assertThat(cli.run("config", "validate").err())
        .contains(name + ":1:1: warning: The file is not UTF-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {".codeclimate.yml", "lazy.yaml"})
  void whatWasPastedFromAPageIsNamed(String name) throws IOException {
    assertThat(
            cli.write(name, "version: 1\nexclude:\u00A0[a]\nid: a\n")
                .run("config", "validate")
                .err())
        .contains(name + ":2:", "no-break space");
    assertThat(cli.write(name, "```yaml\nversion: 1\n```\n").run("config", "validate").err())
        .contains(name + ":1:", "Markdown fence");
  }

  @Test
  void versionTwoWithAllThatIsLeftOutNamed() throws IOException {
    cli.write(
        ".codeclimate.yml",
        """
        version: "2"
        checks: {file-lines: {config: {threshold: 9}}}
        prepare: {fetch: ["https://example.com/a/rules.json?x"]}
        ratings: {}
        plugins:
          duplication: {enabled: no}
          eslint: {channel: eslint-8, config: {file: "${x}.yml", api_token: hunter22}, exclude_patterns: [lib/]}
          rubocop: {config: {file: r.yml}}
          sonar-java:
        """);
    assertThat(cli.run("config", "validate").err())
        .contains(
            ".codeclimate.yml:3:1: warning: lazy does not run 'prepare'",
            "rules.json",
            ":4:1: warning: lazy has no use for 'ratings'");
    assertThat(engine("eslint"))
        .containsEntry("image", "codeclimate/codeclimate-eslint:eslint-8")
        .containsEntry("protocol", "codeclimate");
    assertThat(engine("eslint").toString())
        .contains("**/*.d.ts, rules.json, lib/]")
        .doesNotContain("hunter22");
    assertThat(engine("rubocop")).containsEntry("config", "r.yml");
    assertThat(engine("structure").toString())
        .contains("checks={file-lines={config={threshold=9}}}");
    assertThat(engine("sonar-java")).containsEntry("memory", 2_048_000_000);
    assertThat(engine("duplication")).isEmpty();

    String before = cli.run("config", "print").out();
    assertThat(cli.run("init").out()).contains("from .codeclimate.yml");
    assertThat(cli.run("config", "print")).isEqualTo(new Cli.Result(0, before, ""));
    assertThat(project.resolve("lazy.yaml"))
        .content()
        .contains("hunter22", "# .codeclimate.yml: lazy does not run 'prepare'");
  }

  @Test
  void versionOneAndJsonWhichWins() throws IOException {
    Files.write(
        project.resolve(".codeclimate.yml"),
        "\uFEFFengines:\r\n  csslint: true\r\n  fixme: false\r\nexclude_paths: old/\r\n"
            .getBytes(StandardCharsets.UTF_16LE));
    assertThat(engine("csslint")).containsEntry("exclude_patterns", List.of("old/"));
    assertThat(cli.run("config", "validate").err()).contains("also ran structure and duplication");
    cli.write(".codeclimate.json", "{\"plugins\": {\"reek\": {\"config\": {\"file\": \"r\"}}}}");
    assertThat(engine("csslint")).isEmpty();
    assertThat(engine("reek")).containsEntry("config", Map.of("file", "r"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      .codeclimate.yml  | plugins: [a           | .codeclimate.yml:1:
      .codeclimate.yml  | plugins: [a]          | must be a mapping
      .codeclimate.yml  | plugins: {a: {issue_override: {severity: dire}}} | 1:11: error: 'severity' must be one of
      .codeclimate.yml  | 'a: &a [*a]'          | .codeclimate.yml:1:1
      .codeclimate.yml  | exclude_patterns: ["*.{a"] | 1:1: error: '*.{a' is malformed
      .codeclimate.json | {                     | not valid JSON
      .codacy.yml       | exclude_paths: ["{a"] | glob:{a
      """)
  void aBrokenFileIsAnError(String name, String text, String message) throws IOException {
    Cli.Result result = cli.write(name, text).run("check");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exclude_patterns", "plugins: {eslint: false}\nexclude_paths"})
  void withNoPluginTheExclusionsApplyToLazysOwnEngines(String key) throws IOException {
    List<String> kept =
        List.of(".ci/a.min.json", "src/vendor/a.json", "test/a.json", "vendor/keep.json");
    for (String path : kept) {
      cli.write(path, "{}");
    }
    cli.write("vendor/deep/a.json", "{").write("src/a.min.json", "{").write("b.min.json", "{");
    cli.write(".codeclimate.yml", key + ": ['vendor/*', '**/*.min.json', '!vendor/keep.json']\n");

    Cli.Result imported = cli.run("check", "--format", "json");
    assertThat(cli.run("init").code()).isZero();
    Files.delete(project.resolve(".codeclimate.yml"));
    Cli.Result converted = cli.run("check", "--format", "json");

    for (Cli.Result result : List.of(imported, converted)) {
      assertThat(result.files("path")).containsAll(kept).hasSize(kept.size() + 1);
      assertThat(result.code()).as(result.out()).isZero();
    }
  }

  @Test
  void codacysExclusionsAreJavasGlobs() throws IOException {
    for (String path :
        List.of(
            "a.json",
            "test/a.json",
            "test/deep/a.json",
            "src/a.min.json",
            "b.min.json",
            "src/kept.min.json",
            "doc/a.json",
            "gen/a.json")) {
      cli.write(path, "{}");
    }
    cli.write(
        ".codacy.yml",
        "---\nexclude_paths: ['test/*', '**/*.min.json', doc]\ninclude_paths: ['**/kept*']\nlanguages: {}\nengines: {json: {exclude_paths: ['gen/**']}, phpcs: {php_version: 8}}\n");
    Cli.Result result = cli.run("check", "--format", "json");
    assertThat(result.files("path"))
        .containsExactly(
            ".codacy.yml",
            "a.json",
            "b.min.json",
            "doc/a.json",
            "gen/a.json",
            "src/kept.min.json",
            "test/deep/a.json");
    assertThat(result.files("checked")).containsExactly(true, true, true, true, false, true, true);
    assertThat(result.err())
        .contains("'languages' is left out", "settings of 'phpcs' apply only once");
    cli.run("init");
    assertThat(cli.run("check", "--format", "json").files("path"))
        .containsAll(result.files("path"))
        .hasSize(8);
  }

  @Test
  void aCodacyEngineGetsItsOptionsUnderItsOwn() throws IOException {
    cli.write(
        ".codacy.yaml",
        "exclude_paths: [a/**]\nengines: {cppcheck: {language: c++, std: old, base_sub_dir: src, enabled: true, exclude_paths: [b/**]}}\n");
    cli.write(
        "lazy.yaml",
        "version: 1\nengines: {c: {image: 'codacy/codacy-cppcheck:2', protocol: codacy, options: {std: new}, exclude: [c/]}}\n");
    assertThat(engine("c"))
        .containsEntry("options", Map.of("language", "c++", "std", "new"))
        .containsEntry("base_sub_dir", "src")
        .containsEntry("exclude", List.of("glob:a/**", "glob:b/**", "c/"));
  }

  @Test
  void theSandboxCannotBeOpened() throws IOException {
    assertThat(
            cli.write(
                    "lazy.yaml",
                    "version: 1\nengines: {a: {image: a, protocol: codacy, network: bridge, user: root}}")
                .run("check")
                .err())
        .contains("'network' is for the lazy protocol", "'user' is for");
  }
}
