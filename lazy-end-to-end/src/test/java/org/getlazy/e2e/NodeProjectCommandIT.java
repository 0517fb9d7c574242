package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The files and the verdict are those of {@code eslint .}, and of stylelint on all that its config
 * covers.
 */
@Tag("slow")
class NodeProjectCommandIT extends NodeProjectTestBase {
  private int eslint() throws Exception {
    return Launcher.shell(project, "node node_modules/eslint/bin/eslint.js . </dev/null").code();
  }

  @ParameterizedTest
  @ValueSource(strings = {"eslint", "eslint10"})
  void eslintGetsEveryFileThatItsConfigCovers(String version) throws Exception {
    install("", version, "@eslint/json", "@eslint/markdown");
    cli.write(
            "shared.mjs",
            """
            import json from "@eslint/json";
            import markdown from "@eslint/markdown";
            export const data = {plugins: {json}, language: "json/json", rules: {"json/no-empty-keys": 2}};
            export default [{files: ["a.json"], ...data},
              {files: ["**/*.md"], plugins: {markdown}, processor: "markdown/markdown"},
              {files: ["**/*.js"], rules: {"no-debugger": 2}}];
            """)
        .write(
            "eslint.config.mjs",
            "import all, {data} from './shared.mjs';\nexport default [...all, {files: ['*.own'], ...data}];\n")
        .write("a.json", "{\"x\u2028\": 1,\n \"\": 1}\n")
        .write("b.json", "{\"\": 1}\n")
        .write("a.own", "{\"\": 1}\n")
        .write("a.md", "# t\n\n```js\ndebugger;\n```\n");

    Cli.Result result = cli.run("check", "--engine", "eslint");

    assertThat(eslint()).isEqualTo(result.code()).isEqualTo(1);
    assertThat(result.out())
        .contains("a.json:2:2: error", "a.own:1:2: error", "a.md:4:1: error", "Found 3 errors.");
    cli.input = "{\"\": 2}".getBytes(UTF_8);
    assertThat(cli.run("check", "--stdin-path", "a.json").out()).contains("no-empty-keys");
    assertThat(cli.run("check", "--engine", "eslint", "b.json").out()).contains("Checked 0 of 1");
  }

  @Test
  void aLegacyConfigAddsFilesThroughItsOverrides() throws Exception {
    install("", "eslint8");
    cli.write(
            ".eslintrc.json",
            "{\"root\": true, \"overrides\": [{\"files\": \"*.own\", \"rules\": {\"no-debugger\": 2}}]}")
        .write("a.own", "debugger;\n")
        .write("a.md", "# No script\n");

    assertThat(cli.run("check", "--engine", "eslint").out())
        .contains("a.own:1:1: error", "Found 1 error.");
    assertThat(eslint()).isEqualTo(1);
  }

  @Test
  void stylelintGetsTheFilesThatItHasASyntaxFor() throws Exception {
    install("", "stylelint", "postcss-html");
    cli.write(
            ".stylelintrc",
            "{rules: {block-no-empty: true}, overrides: [{files: '*.vue', customSyntax: postcss-html}]}")
        .write("a.vue", "<style>\na {}\n</style>\n")
        .write("a.html", "<style>a {}</style>\n");

    assertThat(cli.run("check", "--engine", "stylelint").out())
        .contains("a.vue:2:3: error", "Found 1 error.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"eslint8", "eslint", "eslint10"})
  void aFolderThatTheRootIgnoresIsUncheckedWhateverItsOwnConfig(String version) throws Exception {
    install("", version);
    cli.write(
            "eslint.config.js",
            "module.exports = [{ignores: ['examples/', 'packages/**', '**/*.config.js']}];\n")
        .write("examples/broken/eslint.config.js", "require('eslint-plugin-absent');\n")
        .write("examples/broken/a.js", "")
        .write("examples/sound/eslint.config.js", flat("'no-var': 2"))
        .write("examples/sound/a.js", "var a;\n")
        .write("a.js", "");

    Cli.Result result = cli.run("check", "--engine", "eslint");

    assertThat(result.code()).as(result.toString()).isEqualTo(eslint()).isZero();
    assertThat(result.out()).contains("Checked 1 of 6");
    // A package of a workspace is linted by its own command.

    cli.write("pnpm-workspace.yaml", "packages:\n  - 'packages/*'\n")
        .write("packages/p/eslint.config.js", flat("'no-var': 2"))
        .write("packages/p/a.js", "var a;\n")
        .write("web/eslint.config.js", flat("'no-var': 2"))
        .write("web/a.js", "var a;\n");
    assertThat(cli.run("check", "--engine", "eslint").out())
        .contains("packages/p/a.js:1:1", "web/a.js:1:1", "Found 2 errors.");
  }

  @Test
  void alsoUnderALegacyConfig() throws Exception {
    install("", "eslint8");
    cli.write(".eslintrc.json", "{\"root\": true, \"ignorePatterns\": [\"examples/\"]}")
        .write("a.js", "")
        .write("examples/.eslintrc.json", "{\"plugins\": [\"absent\"]}")
        .write("examples/a.js", "");

    assertThat(cli.run("check", "--engine", "eslint").code()).isEqualTo(eslint()).isZero();
    cli.write(".eslintrc.json", "{\"root\": true}");
    assertThat(cli.run("check", "--engine", "eslint").code()).isEqualTo(eslint()).isEqualTo(2);
  }

  @Test
  void warningsPassUnlessTheProjectOrTheUserSaysOtherwise() throws Exception {
    install("", "eslint");
    cli.write("eslint.config.js", flat("'no-var': 1")).write("a.js", "var a;\n");

    Cli.Result result = cli.run("check");

    assertThat(result.out()).contains("a.js:1:1: warning");
    assertThat(result.code()).isEqualTo(eslint()).isZero();
    assertThat(cli.run("check", "--format", "junit").out())
        .contains("failures=\"0\"")
        .doesNotContain("<failure");
    assertThat(cli.run("check", "--fail-on", "warning").code()).isEqualTo(1);
    cli.write("package.json", "{\"scripts\": {\"lint\": \"eslint . --max-warnings 0\"}}");
    assertThat(cli.run("check").code()).isEqualTo(1);
  }

  @Test
  void aConfigThatReadsStandardInputSeesItsEnd() throws Exception {
    install("", "eslint");
    cli.write("a.js", "var a;\n")
        .write(
            "eslint.config.mjs",
            """
            import {execSync} from "node:child_process";
            import {readFileSync} from "node:fs";
            let input = readFileSync(0, "utf8") + execSync("cat", {stdio: ["inherit", "pipe", "pipe"]});
            for await (const chunk of process.stdin) input += chunk;
            export default [{rules: {"no-var": input === "" ? 2 : 0}}];
            """);

    assertThat(cli.run("check", "a.js").out()).contains("[eslint/no-var]");
  }

  @Test
  void placesAreInLazysLinesAndTheStoredBytesDecide() throws Exception {
    install("", "eslint", "stylelint");
    cli.write("eslint.config.js", flat("'no-var': 2, 'unicode-bom': 2"))
        .write(".stylelintrc", "rules: {block-no-empty: true}")
        .write("a.js", "/*\u2028*/ var a;\n")
        .write("a.css", "\uFEFF/*\r*/ a {}\n")
        .write("b.css", "\uFEFFa {}\n")
        .write("c.js", "f();\n");
    Files.writeString(project.resolve("b.js"), "var b;\n", StandardCharsets.UTF_16);

    assertThat(cli.run("check").out())
        .contains(
            "a.js:1:7: error",
            "a.css:2:6: error",
            "b.css:1:3: error",
            "b.js:1:1: error: Unexpected var",
            "eslint cannot read this file as it is stored, in UTF-16BE")
        .doesNotContain("c.js");
    assertThat(cli.write("c.js", "\uFEFFf();\n").run("check").out())
        .contains("c.js:1:1: error: Unexpected Unicode BOM");
  }

  @Test
  void aLegacyConfigGetsOtherExtensionsOnlyWhereAScriptGivesThem() throws Exception {
    install("", "eslint8");
    cli.write(".eslintrc.json", "{\"root\": true, \"rules\": {\"no-debugger\": 2}}")
        .write("a.js", "")
        .write("a.jsx", "debugger;\n");
    assertThat(cli.run("check").code()).isEqualTo(eslint()).isZero();

    cli.write("package.json", "{\"scripts\": {\"lint\": \"eslint . --ext .js,.jsx\"}}");

    assertThat(cli.run("check").out()).contains("a.jsx:1:1: error");
    cli.write("a.js", "debugger;\n");
    writeScripts("", "eslint . --ext jsx");
    assertThat(findings("eslint")).containsExactly("a.jsx:1:no-debugger");
  }

  private void writeScripts(String folder, String... commands) throws Exception {
    cli.write(
        folder + "package.json",
        IntStream.range(0, commands.length)
            .mapToObj(i -> "\"lint%d\": \"%s\"".formatted(i, commands[i]))
            .collect(Collectors.joining(", ", "{\"scripts\": {", "}}")));
  }

  @ParameterizedTest
  @CsvSource({"eslint8, .eslintrc.other.json", "eslint, other.js", "eslint10, other.js"})
  void eslintGetsTheFilesAndOptionsOfEachScript(String version, String config) throws Exception {
    install("", version);
    cli.write(
        config,
        config.endsWith(".js")
            ? "module.exports = [{linterOptions: {reportUnusedDisableDirectives: 0}, rules: {'no-var': 2}}];"
            : "{\"root\": true, \"rules\": {\"no-var\": 2}}");
    for (String file : List.of("src/a.js", "src/skip.js", "test/a.js", "docs/a.js")) {
      cli.write(file, "var a;\ndebugger;\n// eslint-disable-next-line no-empty\nf();\n");
    }
    writeScripts(
        "",
        "eslint -c %s src test --cache --ignore-pattern src/skip.js".formatted(config),
        "eslint --config=%s --rule 'no-debugger: 2' --report-unused-disable-directives test"
            .formatted(config));

    assertThat(findings("eslint"))
        .containsExactly(
            "src/a.js:1:no-var",
            "test/a.js:1:no-var",
            "test/a.js:2:no-debugger",
            "test/a.js:3:null");
  }

  @Test
  void aPackagesScriptKeepsThePatternsOfTheConfigAboveIt() throws Exception {
    install("", "eslint");
    cli.write(
            "eslint.config.js", "module.exports = [{files: ['p/**/*.js'], rules: {'no-var': 2}}];")
        .write("p/src/a.js", "var a;\n")
        .write("p/b.js", "var b;\n");
    writeScripts("p/", "eslint src --no-inline-config");

    assertThat(findings("eslint")).containsExactly("p/src/a.js:1:no-var");
    assertThat(cli.run("check", "-v", "p/b.js").toString())
        .contains("the project does not give it to the tool in package.json");

    writeScripts("", "ng lint");
    assertThat(findings("eslint")).as("with a wrapper").contains("p/b.js:1:no-var");
  }

  @Test
  void stylelintGetsTheFilesAndOptionsOfItsScript() throws Exception {
    install("", "stylelint", "postcss-html");
    cli.write("other.json", "{\"rules\": {\"block-no-empty\": true}}")
        .write("skipped", "src/b.css\n");
    for (String file : List.of("src/a.css", "src/b.css", "docs/a.css")) {
      cli.write(file, "a {}\n/* stylelint-disable block-no-empty */\n");
    }
    writeScripts("", "stylelint 'src/*.css' -c other.json -i skipped --report-needless-disables");

    assertThat(findings("stylelint"))
        .containsExactly("src/a.css:1:block-no-empty", "src/a.css:2:--report-needless-disables");
  }

  @Test
  void aScriptWithAnOptionThatIsLostIsNamed() throws Exception {
    install("", "eslint");
    cli.write("eslint.config.js", flat("")).write("a.js", "debugger;\n");
    writeScripts("", "eslint -c eslint.config.js --cache .");
    assertThat(cli.run("check", "--strict").code()).isZero();

    writeScripts("", "eslint --plugin other .");
    Cli.Result result = cli.run("check", "--strict");

    assertThat(result.out()).contains("lazy cannot follow some options in package.json,");
    assertThat(result.code()).isEqualTo(2);
  }

  @Test
  void doctorNamesAVersionThatIsTooOld() throws Exception {
    cli.write("node_modules/eslint/package.json", "{\"version\": \"6.8.0\"}")
        .write(".eslintrc.json", "{}")
        .write("a.js", "");

    assertThat(cli.run("doctor").out())
        .contains("lazy needs eslint 8 or later, and this is 6.8.0.");
  }
}
