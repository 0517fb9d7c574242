package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
  }

  @Test
  void aScriptWhoseOptionsChooseRulesIsNamed() throws Exception {
    install("", "eslint");
    cli.write("eslint.config.js", flat(""))
        .write("a.js", "debugger;\n")
        .write(
            "package.json", "{\"scripts\": {\"lint\": \"eslint -c eslint.config.js --cache .\"}}");
    assertThat(cli.run("check", "--strict").code()).isZero();

    Cli.Result result =
        cli.write("package.json", "{\"scripts\": {\"lint\": \"eslint --rule no-debugger:2 .\"}}")
            .run("check", "--strict");

    assertThat(result.out()).contains("lazy ran it, but not with all the options in package.json.");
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
