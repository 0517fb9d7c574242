package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineResult;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class PrettierIT extends NodeProjectTestBase {
  private static final String CALL = "f( \"a\" )\n";

  /** Formats files of a type that lazy has no language for. */
  private static final String PLUGIN =
      """
      module.exports = {
        languages: [{name: "shout", extensions: [".shout"], parsers: ["shout"]}],
        parsers: {shout: {parse: (text) => ({text}), astFormat: "shout", locStart: () => 0, locEnd: () => 0}},
        printers: {shout: {print: (path) => path.getValue().text.toUpperCase()}},
      };
      """;

  private Path usePrettier(String name) throws IOException {
    Path prettier = CatalogueTestBase.npmPackage(name);
    Path link = Files.createDirectories(project.resolve("node_modules")).resolve("prettier");
    Files.deleteIfExists(link);
    return Files.createSymbolicLink(link, prettier);
  }

  /** The text, of one line, as the engine would have it. */
  private static String formatted(Engine engine, String path, String text) throws Exception {
    EngineResult result = engine.analyze(request(path, text));
    assertThat(result.failure()).isEmpty();
    return result.findings().stream()
        .flatMap(List::stream)
        .map(hunk -> hunk.fix().text())
        .findFirst()
        .orElse(text);
  }

  @Test
  void aChangeOfConfigPluginOrVersionShowsAtOnce() throws Exception {
    usePrettier("prettier");
    CacheableEngine prettier = engine("prettier");
    assertThat(formatted(prettier, "src/a.js", CALL)).isEqualTo("f(\"a\");\n");
    Optional<String> key = key(prettier, "src/a.js");

    cli.write("src/.editorconfig", "[*]\nend_of_line = crlf\n");
    assertThat(formatted(prettier, "src/a.js", CALL)).isEqualTo("f(\"a\");\r\n");
    assertThat(key(prettier, "src/a.js")).isPresent().isNotEqualTo(key);

    cli.write(".prettierrc", "plugins: [./plugin.cjs]").write("plugin.cjs", PLUGIN);
    assertThat(formatted(prettier, "a.shout", "Hey\n")).isEqualTo("HEY\n");
    assertThat(key(prettier, "a.js")).as("a plug-in may read anything").isEmpty();
    cli.write("plugin.cjs", PLUGIN.replace("Upper", "Lower"));
    assertThat(formatted(prettier, "a.shout", "Hey\n")).isEqualTo("hey\n");

    cli.write(".gitignore", "a.js\n");
    assertThat(formatted(prettier, "a.js", CALL)).isEqualTo(CALL);
    // Prettier 2 reads no .gitignore.
    usePrettier("prettier2");
    assertThat(formatted(prettier, "a.js", CALL)).isEqualTo("f(\"a\");\n");

    assertThat(prettier.analyze(request("a.js", "\nf(;")).findings().orElseThrow())
        .map(error -> error.ruleId() + error.line() + ":" + error.column())
        .containsExactly("syntax2:3");
    Files.write(project.resolve("wide.js"), CALL.getBytes(StandardCharsets.UTF_16));
    assertThat(prettier.analyze(request("wide.js", CALL)).findings().orElseThrow())
        .singleElement()
        .matches(error -> error.fix() == null && error.message().endsWith("Save it as UTF-8."));
    cli.write(".prettierrc", "tabWidth: wide");
    assertThat(prettier.analyze(request("a.js", CALL)).failure().orElseThrow())
        .contains("tabWidth");
  }

  @ParameterizedTest
  @ValueSource(strings = {"prettier", "prettier2"})
  void writesWhatEachPackagesScriptWrites(String version) throws Exception {
    String program =
        "node "
            + usePrettier(version)
                .resolve("prettier".equals(version) ? "bin/prettier.cjs" : "bin-prettier.js");
    Map<String, String> scripts =
        Map.of(
            "globs",
                "prettier --check '**/*.+(js|shout)' '!gen/**' --no-semi --plugin ../plugin.cjs",
            "own", "prettier -c . --config ../other.json --ignore-path ../ignore --single-quote");
    cli.write("package.json", "{\"workspaces\": [\"*\"]}\n")
        .write("plugin.cjs", PLUGIN)
        .write("other.json", "{\"singleQuote\": false, \"semi\": false}")
        .write("ignore", "own/gen\n")
        .write("own/.prettierignore", "a.js\n")
        .write("own/pragma/.prettierrc", "requirePragma: true\n");
    List<String> files = new ArrayList<>(List.of("root.js", "own/pragma/a.js"));
    scripts
        .keySet()
        .forEach(
            name ->
                Stream.of("a.js", "a.ts", "a.shout", "gen/a.js")
                    .forEach(file -> files.add(name + "/" + file)));
    for (Map.Entry<String, String> script : scripts.entrySet()) {
      cli.write(
          script.getKey() + "/package.json",
          """
          {"scripts": {"format": "%s", "docs": "cd docs && make", "named": "prettier --write"}}
          """
              .formatted(script.getValue()));
    }

    for (String file : files) {
      cli.write(file, CALL);
    }
    assertThat(cli.run("fmt").code()).isZero();
    Map<String, String> ours = read(files);
    for (String file : files) {
      cli.write(file, CALL);
    }
    for (Map.Entry<String, String> script : scripts.entrySet()) {
      String command = script.getValue().replaceFirst("prettier \\S+", program + " --write");
      assertThat(Launcher.shell(project.resolve(script.getKey()), command).code()).isZero();
    }
    assertThat(ours)
        .isEqualTo(read(files))
        .containsEntry("own/a.js", "f('a')\n")
        .containsEntry("globs/a.shout", "F( \"A\" )\n");
  }

  @Test
  void tidyingUpAfterAGeneratorDoesNotChooseTheFiles() throws Exception {
    usePrettier("prettier");
    cli.write(
            "package.json",
            "{\n  \"scripts\": {\n    \"docs\": \"./docs && prettier --write a.js\"\n  }\n}\n")
        .write("a.js", CALL)
        .write("b.js", CALL);
    assertThat(findings("prettier")).as("with no config").containsExactly("a.js:1:format");

    cli.write(".prettierrc", "{}\n");
    assertThat(findings("prettier")).containsExactly("a.js:1:format", "b.js:1:format");

    cli.write("package.json", "{ \"scripts\": { \"format\": \"prettier --write a.js\" } }\n");
    assertThat(findings("prettier")).containsExactly("a.js:1:format");
  }

  private Map<String, String> read(List<String> files) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (String file : files) {
      texts.put(file, Files.readString(project.resolve(file)));
    }
    return texts;
  }
}
