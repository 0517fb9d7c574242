package org.getlazy.engines.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonEngineTest {
  private final EngineCheck json = new EngineCheck(new JsonEngine(), "a.json");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"a\": [1, -2.5e400, true, null, \"\\ud83d\\n\"], \"b\": {\"a\": 1}}",
        "\"text\"\n",
        "{\"//\": \"one\", \"//\": \"two\", \"_comment\": 1, \"_comment\": 2}",
        "{\"a\": \"{{ b }} ${c}\"}"
      })
  void accepts(String text) throws Exception {
    json.isClean(text);
  }

  static Stream<Arguments> syntaxErrors() {
    return Stream.of(
        arguments("{\n\t\"é😀\": 1 «\"»b\": 2}", "Expected \",\" or \"}\""),
        arguments("{\"a\": 1«,»\n}", "trailing comma"),
        arguments("[1«,» ]", "trailing comma"),
        arguments("{\"a\" «1»}", "Expected \":\""),
        arguments("{«a»: 1}", "key in double quotes"),
        arguments("[«'»a']", "double quotes"),
        arguments("[«tru»]", "Expected a value"),
        arguments("[«NaN»]", "Expected a value"),
        arguments("[«😀»]", "Expected a value"),
        arguments("[«01»]", "Invalid number"),
        arguments("[1«}»", "Expected \",\" or \"]\""),
        arguments("{\"a\": «[»1,\n", "never closed"),
        arguments("[«\"»a\\\"", "never closed"),
        arguments("[«\"»a\n]", "not closed"),
        arguments("[\"a«\t»\"]", "must be escaped"),
        arguments("[\"«\\»q\"]", "Invalid escape"),
        arguments("«/»/ c\n{}", "Comments are not allowed"),
        arguments("{}\n«{»}", "after the end"),
        arguments("{}«}»", "after the end"),
        arguments("«»", "empty"),
        arguments("{\"a\": \"{{ b }}\" «\"»c\": 1}", "Expected \",\""));
  }

  @ParameterizedTest
  @MethodSource("syntaxErrors")
  void findsSyntaxErrors(String marked, String message) throws Exception {
    json.hasError(marked, "syntax", message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"a\": {{ b }}}",
        "{\"a\": 1<% if b %>, \"c\": 2<% end %>}",
        "{\"port\": ${PORT}}",
        "---\nlayout: none\n---\n[]"
      })
  void leavesTemplatesUnchecked(String text) throws Exception {
    json.isUnchecked(text);
  }

  @Test
  void warnsOfDuplicateKeys() throws Exception {
    json.hasWarning("{\"a\": 1,\n\t\"é😀\": 2, «\"\\u0061\"»: 3}", "duplicate-key", "\"a\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.jsonc",
        "tsconfig.json",
        "web/tsconfig-base.json",
        "jsconfig.json",
        ".vscode/settings.json",
        "C:\\app\\.vscode\\tasks.json",
        ".devcontainer/devcontainer.json",
        "deno.json",
        "turbo.json",
        "rush.json",
        "common/config/rush/command-line.json",
        "Properties/launchSettings.json",
        "appsettings.Development.json",
        "bun.lock",
        ".eslintrc"
      })
  void allowsCommentsAndTrailingCommasIn(String path) throws Exception {
    json.named(path).isClean("// a\n{\"b\": [1,], /* c */}");
  }

  @Test
  void allowsCommentsWhereTheEditorDoes() throws Exception {
    json.declaredAs("jsonc").isClean("// a\n{}");
    json.declaredAs("jsonc").hasError("{} /* a */ «/»* b /* c", "syntax", "never closed");
  }

  @Test
  void readsOneValueALine() throws Exception {
    json.named("a.jsonl").isClean("{\"a\": 1}\n\n[2]\n");
    json.named("a.ndjson").hasError("{}\n«[»1,\n{}", "syntax", "never closed");
    json.named("a.jsonl").hasError("{}\n{} «{»}", "syntax", "after the end");
  }

  @ParameterizedTest
  @ValueSource(strings = {".eslintrc", ".prettierrc", ".releaserc"})
  void readsSettingsAsJsonOrYaml(String path) throws Exception {
    json.named(path).isClean("# a\nb: [c]");
    json.named(path).isClean("{b: 'c'}");
    json.named(path).hasError("{\"a\": 1 «\"»b\": 2}", "syntax", "Expected \",\"");
    json.named(path).hasError("a: 1\n«a»: 2", "duplicate-key", "\"a\"");
  }

  @Test
  void leavesJson5Unchecked() throws Exception {
    json.named(".babelrc").isUnchecked("{presets: ['env']}");
    json.named("a.json5").declaredAs("json").isUnchecked("{a: 1}");
  }

  @Test
  void hasNoLimitOnTheLengthOfValues() throws Exception {
    json.isClean("{\"" + "k".repeat(100_000) + "\": " + "1".repeat(100_000) + "}");
  }

  @Test
  void failsOnDeepNesting() throws Exception {
    json.exceedsLimit("[".repeat(100_000), "10000 levels");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vscode/settings.json",
        "template/_vscode/tasks.json",
        "dotfiles/.config/Code/User/settings.json",
        "editors/zed/keymap.json",
        "keybindings.json"
      })
  void acceptsCommentsInAnEditorsSettingsWhereverTheyAreKept(String path) throws Exception {
    json.named(path).isClean("{\n// note\n\"a\": 1,}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"settings.json", "optimized/settings.json", "vscode/package.json"})
  void readsOtherSettingsStrictly(String path) throws Exception {
    assertThat(json.named(path).analyze("{} // note").findings().orElseThrow()).hasSize(1);
  }

  @Test
  void acceptsCommentsUnderASchemaThatAllowsThem() throws Exception {
    String text = "{\"$schema\": \"https://json.schemastore.org/%s\" /* note */}";
    json.isClean(text.formatted("tsconfig"));
    json.isClean(text.formatted("jsconfig.json"));
    assertThat(json.analyze(text.formatted("package")).findings().orElseThrow()).hasSize(1);
  }

  @Test
  void acceptsCommentsInWhatATsconfigExtends(@TempDir Path root) throws Exception {
    String commented = "{ // note\n\"extends\": \"./deeper\",}";
    Map<String, String> files =
        Map.of(
            "app/tsconfig.json", "// a\n{\"extends\": [\"../conf/base.json\", \"@a/ts/strict\"]}",
            "conf/base.json", commented,
            "conf/deeper.json", commented,
            "conf/other.json", commented,
            "tools/ts/package.json",
                "{\"name\": \"@a/ts\", \"exports\": {\"./strict\": \"./s.json\"}}",
            "tools/ts/s.json", commented,
            "a/b/c/d/e/jsconfig.json", "{\"extends\": \"./near.json\"}",
            "a/b/c/d/e/near.json", commented);
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.createDirectories(root.resolve(file.getKey()).getParent());
      Files.writeString(root.resolve(file.getKey()), file.getValue());
    }
    JsonEngine engine = new JsonEngine(root);
    EngineCheck base = new EngineCheck(engine, "conf/base.json");
    base.isClean(commented);
    for (String path : List.of("conf/deeper.json", "tools/ts/s.json", "a/b/c/d/e/near.json")) {
      base.named(path).isClean(commented);
    }
    assertThat(base.named("conf/other.json").analyze(commented).findings().orElseThrow())
        .hasSize(1);

    // The answer depends on another file, so it must not be kept.
    assertThat(engine.cacheKey(EngineRequest.of(SourceFile.of("conf/base.json", commented))))
        .isEmpty();
    assertThat(engine.cacheKey(EngineRequest.of(SourceFile.of("a.json", "[\"\\\"//,]\"]"))))
        .isPresent();
    Files.writeString(root.resolve("app/tsconfig.json"), "{}");
    engine.recheck();
    assertThat(base.analyze(commented).findings().orElseThrow()).hasSize(1);
  }
}
