package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one warm engine answers, and which keys it gives, while the project changes under it. */
@Tag("slow")
class NodeAnswersIT extends NodeProjectTestBase {
  private static final String CODE = "var a = 1 == 2;\n";

  @Test
  void whateverAFlatConfigUsesIsWatched() throws Exception {
    install("", "eslint");
    cli.write("shared.mjs", "export default {'no-var': 2};")
        .write("data.json", "{}")
        .write("ignored.txt", "other.js")
        .write(
            "eslint.config.mjs",
            """
            import {existsSync, readFileSync} from "node:fs";
            import shared from "./shared.mjs";
            import data from "./data.json" with {type: "json"};
            export default [{ignores: [readFileSync("ignored.txt", "utf8")]},
              {rules: {...shared, ...data, "id-length": existsSync("strict") ? 2 : 0}}];
            """);
    Engine eslint = engine("eslint");
    assertThat(rules(eslint, "src/a.js", CODE)).containsExactly("no-var");

    cli.write("shared.mjs", "export default {'no-var': 0};");
    assertThat(rules(eslint, "src/a.js", CODE)).isEmpty();
    cli.write("data.json", "{\"eqeqeq\": 2}");
    assertThat(rules(eslint, "src/a.js", CODE)).containsExactly("eqeqeq");
    cli.write("strict", "");
    assertThat(rules(eslint, "src/a.js", CODE)).containsExactly("id-length", "eqeqeq");
    cli.write("ignored.txt", "src/");
    assertThat(eslint.analyze(request("src/a.js", CODE))).isEqualTo(EngineResult.empty());
    cli.write("src/eslint.config.cjs", flat("'no-var': 2"));
    assertThat(eslint.analyze(request("src/a.js", CODE))).isEqualTo(EngineResult.empty());
    cli.write("ignored.txt", "other.js");
    assertThat(rules(eslint, "src/a.js", CODE)).containsExactly("no-var");
  }

  @Test
  void aLegacyCascadeAndTheVersionAreWatched() throws Exception {
    install("", "eslint8");
    cli.write(".eslintrc.json", "{\"root\": true, \"extends\": \"house\"}")
        .write("node_modules/eslint-config-house/index.js", "exports.rules = {'no-var': 2};");
    CacheableEngine eslint = engine("eslint");
    assertThat(rules(eslint, "src/a.js", CODE)).containsExactly("no-var");
    assertThat(eslint.analyze(request("a.ts", "let a: 1;"))).isEqualTo(EngineResult.empty());

    cli.write("node_modules/eslint-config-house/index.js", "exports.rules = {};");
    assertThat(rules(eslint, "src/a.js", CODE)).isEmpty();
    cli.write("src/.eslintrc.yml", "rules: {eqeqeq: 2}");
    assertThat(rules(eslint, "src/a.js", CODE)).containsExactly("eqeqeq");
    Optional<String> key = key(eslint, "src/a.js");
    install("", "eslint");
    assertThat(key(eslint, "src/a.js")).isPresent().isNotEqualTo(key);
    cli.write(".eslintignore", "src/");
    assertThat(eslint.analyze(request("src/a.js", CODE))).isEqualTo(EngineResult.empty());
    install("", "eslint10");
    assertThat(eslint.analyze(request("a.js", CODE)).failure().orElseThrow())
        .contains("reads no .eslintrc");
  }

  @Test
  void stylelintsConfigIsWatchedAndKeyed() throws Exception {
    install("", "stylelint", "postcss-scss");
    cli.write("rules.mjs", "export default {'block-no-empty': true};")
        .write(
            "stylelint.config.mjs",
            "import rules from './rules.mjs'; export default {rules, customSyntax: 'postcss-scss'};");
    CacheableEngine stylelint = engine("stylelint");
    Optional<String> key = key(stylelint, "src/a.css");
    assertThat(rules(stylelint, "src/a.css", "a {}")).containsExactly("block-no-empty");
    assertThat(key(stylelint, "src/a.css")).isPresent().isEqualTo(key);

    cli.write("rules.mjs", "export default {'block-no-empty': null};");
    assertThat(rules(stylelint, "src/a.css", "a {}")).isEmpty();
    assertThat(key(stylelint, "src/a.css")).isPresent().isNotEqualTo(key);
    cli.write("src/.stylelintrc", "rules: {color-hex-length: medium}");
    assertThat(stylelint.analyze(request("src/a.css", "a {}")).failure().orElseThrow())
        .contains("Invalid option value \"medium\"");
    key = key(stylelint, "src/a.css");
    cli.write(".stylelintignore", "src/");
    assertThat(key(stylelint, "src/a.css")).isNotEqualTo(key);
    assertThat(stylelint.analyze(request("src/a.css", "a {}"))).isEqualTo(EngineResult.empty());
  }

  @Test
  void stylelintsStandardConfigHasAKeyAndAPluginHasNone() throws Exception {
    install("", "stylelint", "stylelint-config-standard");
    cli.write(".stylelintrc", "extends: stylelint-config-standard")
        .write("plugged/mine.cjs", "module.exports = {ruleName: 'my/rule', rule: () => () => {}};")
        .write("plugged/.stylelintrc", "{plugins: ./mine.cjs, rules: {my/rule: true}}");
    CacheableEngine stylelint = engine("stylelint");

    assertThat(key(stylelint, "a.css")).isPresent();
    assertThat(rules(stylelint, "plugged/a.css", "a {}")).isEmpty();
    assertThat(key(stylelint, "plugged/a.css")).isEmpty();
  }

  @Test
  void typeAwareRulesSeeTheBufferAndOtherFilesAsSaved() throws Exception {
    install("", "eslint", "typescript-eslint");
    String caller = "import {work} from './b';\nwork();\n";
    cli.write("tsconfig.json", "{\"compilerOptions\": {\"lib\": [\"es2015\"], \"types\": []}}")
        .write("a.ts", "")
        .write("b.ts", "export function work() {}\n")
        .write(
            "eslint.config.cjs",
            """
            module.exports = [require("typescript-eslint").configs.base,
              {files: ["*.ts"], languageOptions: {parserOptions: {project: true}},
               rules: {"@typescript-eslint/no-floating-promises": 2}}];
            """);
    CacheableEngine eslint = engine("eslint");
    assertThat(key(eslint, "a.ts")).isEmpty();
    assertThat(key(eslint, "plain.js")).isPresent();
    assertThat(rules(eslint, "a.ts", caller)).isEmpty();

    cli.write("b.ts", "export async function work() {}\n");
    assertThat(rules(eslint, "a.ts", caller)).hasSize(1);
    assertThat(rules(eslint, "b.ts", "export function work() {}\n")).isEmpty();
    assertThat(rules(eslint, "a.ts", caller)).as("after a discarded buffer").hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"eslint8", "eslint", "eslint10"})
  void keysMoveWithTheProjectAndChangeWithTheConfig(String version) throws Exception {
    String config =
        """
        module.exports = [{settings: {here: __dirname}, rules: {"no-var": 2}},
          {files: ["plugged.js"], plugins: {mine: {rules: {}}}}];
        """;
    for (String folder : List.of("one", "two")) {
      install(folder, version);
      cli.write(folder + "/eslint.config.cjs", config);
    }
    CacheableEngine one = engine("eslint", project.resolve("one"), Map.of());
    CacheableEngine two = engine("eslint", project.resolve("two"), Map.of());
    assertThat(rules(one, "a.js", CODE)).containsExactly("no-var");

    assertThat(key(one, "a.js")).isPresent().isEqualTo(key(two, "a.js"));
    assertThat(key(one, "plugged.js")).isEmpty();
    cli.write("two/eslint.config.cjs", config.replace("2", "1"));
    assertThat(key(two, "a.js")).isPresent().isNotEqualTo(key(one, "a.js"));
  }

  @Test
  void eachPackageGetsItsOwnInstallAndRules() throws Exception {
    install("old", "eslint8");
    install("new", "eslint10");
    cli.write("old/.eslintrc.json", "{\"rules\": {\"no-var\": 2}}")
        .write("new/eslint.config.cjs", flat("eqeqeq: 2"));
    Files.writeString(outside.resolve("eslint.config.cjs"), flat(""));

    List<EngineResult> results =
        ((BatchEngine) engine("eslint"))
            .analyzeBatch(
                Stream.of("old/a.js", "new/a.js", outside + "/a.js", "new/node_modules/x/a.js")
                    .map(path -> request(path, CODE))
                    .toList());

    assertThat(rules(results.get(0))).containsExactly("no-var");
    assertThat(rules(results.get(1))).containsExactly("eqeqeq");
    assertThat(results.get(2).failure().orElseThrow()).contains("has no config for this file");
    assertThat(results.get(3)).isEqualTo(EngineResult.empty());
  }

  @Test
  void fixesCountUtf16UnitsAndRulesHaveLinks() throws Exception {
    install("", "eslint", "stylelint");
    cli.write("eslint.config.cjs", flat("semi: 2, 'unicode-bom': [2, 'always']"))
        .write("a.js", "\uFEFF")
        .write(".stylelintrc", "{fix: true, rules: {block-no-empty: true}}");
    Engine stylelint =
        engine(
            "stylelint",
            project,
            Map.of("config", Map.of("rules", Map.of("color-hex-length", "short"))));

    assertFix(engine("eslint"), "a.js", "/*😀\u2028*/\r\nf()\r\n", "f()", "f();");
    assertFix(stylelint, "a.css", "/*😀*/\r\na { color: #ffffff }\r\n", "#ffffff", "#fff");
    assertThat(rules(stylelint, "a.css", "a {}")).containsExactly("block-no-empty");
    cli.write(".stylelintrc", "{fix: true, rules: {color-hex-length: short}}");
    assertFix(engine("stylelint"), "a.css", "a { color: #ffffff }", "#ffffff", "#fff");
  }

  private static void assertFix(Engine engine, String path, String text, String from, String to)
      throws Exception {
    EngineResult result = engine.analyze(request(path, "\uFEFF" + text));
    assertThat(rules(result)).hasSize(1);
    Finding finding = result.findings().orElseThrow().get(0);
    Fix fix = finding.fix();
    assertThat(text.substring(0, fix.from()) + fix.text() + text.substring(fix.to()))
        .isEqualTo(text.replace(from, to));
    assertThat(finding.moreInfo()).startsWith("https://").contains(finding.ruleId());
  }

  @ParameterizedTest
  @ValueSource(strings = {"eslint8", "eslint10"})
  void aSentConfigIsDataAndYieldsToTheProjects(String version) throws Exception {
    install("", version);
    CacheableEngine eslint = engine("eslint");
    EngineRequest sent = sending(".eslintrc.yml", "rules: {no-var: 2}");

    assertThat(rules(eslint.analyze(sent))).containsExactly("no-var");
    assertThat(eslint.cacheKeys(List.of(sent)).get(0)).isEmpty();
    assertThat(
            eslint
                .analyze(sending(".eslintrc", Map.of("parser", "./a.js")))
                .failure()
                .orElseThrow())
        .contains("'parser'", "could load code");
    assertThat(
            eslint.analyze(sending(".eslintrc.js", "module.exports = {}")).failure().orElseThrow())
        .contains("has no config");
    cli.write(".eslintrc.yml", "{}").write("eslint.config.cjs", flat("eqeqeq: 2"));
    assertThat(rules(eslint.analyze(sent))).containsExactly("eqeqeq");
  }

  private static EngineRequest sending(String name, Object config) {
    return new EngineRequest(
        SourceFile.of("a.js", CODE),
        "JavaScript",
        "JavaScript",
        Map.of("configFiles", List.of(Map.of("name", name, "config", config))),
        Map.of(),
        EngineResult.empty(),
        Set.of());
  }
}
