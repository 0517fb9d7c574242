package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.json.Json;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code lazy check}, with no {@code lazy.yaml}, against the linters' own commands. */
@Tag("slow")
class NodeParityIT extends NodeProjectTestBase {
  private static final String RULES =
      """
      {"no-var": "error", "eqeqeq": "warn", "curly": "warn", "no-param-reassign": "error"}""";
  private static final String WIDE = "\uFEFFconst s = 'é😀';\tvar x = s == y;\r\nvar z;\r\n";

  @ParameterizedTest
  @CsvSource({"eslint8,flat", "eslint8,legacy", "eslint,flat", "eslint,legacy", "eslint10,flat"})
  void eslintOnExpress(String version, String kind) throws Exception {
    install("", version, "@eslint/js", "@typescript-eslint/parser");
    copy("express/lib", "lib");
    cli.write("-my [é] dir/wide.js", WIDE)
        .write("broken.js", "let a = ;\n")
        .write("typed.ts", "var n: number = 1;\nexport default n == 2;\n")
        .write("skipped/a.js", "var a;\n")
        .write("allowed.js", "var a;\n")
        .write("eslint-suppressions.json", "{\"allowed.js\": {\"no-var\": {\"count\": 1}}}");
    if ("flat".equals(kind)) {
      cli.write(
          "eslint.config.mjs",
          """
          import js from "@eslint/js";
          import parser from "@typescript-eslint/parser";
          export default [{ignores: ["skipped/"]}, js.configs.recommended, {rules: %s},
            {files: ["**/*.ts"], languageOptions: {parser}}];
          """
              .formatted(RULES));
    } else {
      cli.write(".eslintignore", "skipped/\n")
          .write("lib/router/.eslintrc.yml", "rules: {no-var: 0}\n")
          .write(
              ".eslintrc.json",
              """
              {"root": true, "extends": "eslint:recommended", "env": {"es2022": true}, "rules": %s,
               "overrides": [{"files": "*.ts", "parser": "@typescript-eslint/parser"}]}
              """
                  .formatted(RULES));
    }
    List<String> expected =
        direct(
            "ESLINT_USE_FLAT_CONFIG=%s node node_modules/eslint/bin/eslint.js -f json -o %s ."
                .formatted("flat".equals(kind), outside.resolve("report")),
            "filePath",
            "messages",
            "ruleId");

    compare("eslint", version + " " + kind, expected, "skipped/a.js");
    assertThat(expected).anyMatch(line -> line.startsWith("typed.ts:1:1:no-var"));
  }

  @Test
  void stylelintOnBootstrap() throws Exception {
    install("", "stylelint", "stylelint-config-standard", "postcss-scss", "postcss-less");
    copy("bootstrap/scss/forms", "scss");
    copy("bootstrap3/less/mixins", "less");
    copy("bootstrap/dist/css/bootstrap-reboot.css", "reboot.css");
    cli.write("wide.css", "\uFEFFa::after { content: 'é😀';\tcolor: #FFFFFF }\r\nb {}\r\n")
        .write("broken.css", "a {\n")
        .write("skipped/a.css", "a {}\n")
        .write("also-skipped.css", "a {}\n")
        .write("allowed.css", "a {}\n")
        .write(
            "stylelint-suppressions.json",
            "{\"allowed.css\": {\"block-no-empty\": {\"count\": 1}}}")
        .write(".stylelintignore", "skipped/\n")
        .write(
            ".stylelintrc.yml",
            """
            extends: stylelint-config-standard
            ignoreFiles: also-skipped.css
            overrides:
              - {files: "**/*.scss", customSyntax: postcss-scss}
              - {files: "**/*.less", customSyntax: postcss-less}
            """);
    List<String> expected =
        direct(
            "node node_modules/stylelint/bin/stylelint.mjs -f json -o %s '**/*.{css,scss,less}'"
                .formatted(outside.resolve("report")),
            "source",
            "warnings",
            "rule");

    compare("stylelint", "stylelint", expected, "also-skipped.css", "skipped/a.css");
  }

  @Test
  void aConfigWithoutItsToolIsNamed() throws Exception {
    cli.environment.put("PATH", "");
    cli.write("web/eslint.config.js", flat(""))
        .write("web/package.json", "{\"devDependencies\": {\"stylelint\": \"17\"}}");

    assertThat(cli.run("check").out())
        .contains("eslint (web/eslint.config.js): ", "is not installed.", "Run 'npm install")
        .doesNotContain("stylelint");
  }

  @ParameterizedTest
  @ValueSource(strings = {"eslint8", "eslint10"})
  void rulesInLazyYamlNeedNoConfigFile(String version) throws Exception {
    install("", version, "globals", "stylelint", "postcss-scss");
    cli.write("a.js", "const a = process.pid == mine + theirs;\n")
        .write("a.scss", "// A comment's text\na {}\n")
        .write(
            "lazy.yaml",
            """
            version: 1
            engines:
              js:
                builtin: eslint
                config:
                  extends: eslint:recommended
                  env: {node: true, es6: true}
                  globals: {mine: readonly}
                  parserOptions: {ecmaVersion: 2020}
                  rules: {eqeqeq: warn, no-unused-vars: off}
              css: {builtin: stylelint, config: {rules: {block-no-empty: true}}}
            """);

    Cli.Result result = cli.run("check");

    assertThat(result.out())
        .contains("[js/eqeqeq]", "'theirs' is not defined", "a.scss:2:3: error")
        .contains("2 errors", "1 warning");
    assertThat(result.err()).doesNotContain("warning");
  }

  private void copy(String from, String to) throws Exception {
    assertThat(Launcher.shell(project, "cp -r '%s' %s".formatted(MODULES.resolve(from), to)).code())
        .isZero();
  }

  private List<String> direct(String command, String path, String list, String rule)
      throws Exception {
    Cli.Result result = Launcher.shell(project, command);
    assertThat(outside.resolve("report")).as(result.err()).exists();
    return lines(Json.parseList(Files.readAllBytes(outside.resolve("report"))), path, list, rule);
  }

  private void compare(String engine, String title, List<String> expected, String... ignored)
      throws IOException {
    Cli.Result result = cli.run("check", "--format", "json", "--engine", engine);
    assertThat(asList(result.json().get("failures"))).isEmpty();
    assertThat(result.code()).isEqualTo(1);
    List<?> files = asList(result.json().get("files"));
    assertThat(lines(files, "path", "warnings", "ruleId"))
        .hasSizeGreaterThan(100)
        .isEqualTo(expected);
    assertThat(files)
        .filteredOn(file -> List.of(ignored).contains(asMap(file).get("path")))
        .extracting(file -> asMap(file).get("checked"))
        .hasSize(ignored.length)
        .containsOnly(false);
    System.out.printf(
        "%s: %d findings in %s files%n",
        title, expected.size(), asMap(result.json().get("summary")).get("checked"));
  }

  private List<String> lines(List<?> files, String path, String list, String rule)
      throws IOException {
    List<String> lines = new ArrayList<>();
    for (Object file : files) {
      String name = asMap(file).get(path).toString().replace(project.toRealPath() + "/", "");
      for (Object each : asList(asMap(file).get(list))) {
        Map<String, Object> found = asMap(each);
        lines.add(
            "%s:%s:%s:%s".formatted(name, found.get("line"), found.get("column"), found.get(rule)));
      }
    }
    return lines.stream().sorted().toList();
  }
}
