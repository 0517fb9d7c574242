package org.getlazy.config.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.InvalidConfigException;
import org.getlazy.config.internal.tree.ConfigLimits;
import org.getlazy.core.internal.json.JsonValues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlTest extends ProjectTestBase {

  @Test
  void freeFormValuesFollowTheCoreSchema() throws Exception {
    Map<String, Object> config =
        Project.engineConfig(
            project.loadEngineConfig(
                """
                words: [off, on, no, yes, 2020-01-02, 1:30, 1_000, .inf, "1", !!str 2]
                numbers: [010, -3, 0o17, 0xff, 1.5, 1e3, 5000000000, 99999999999999999999, !!int "4"]
                flags: [true, FALSE]
                nothing: ~
                404: key
                """));
    assertThat(config)
        .containsEntry(
            "words",
            List.of("off", "on", "no", "yes", "2020-01-02", "1:30", "1_000", ".inf", "1", "2"))
        .containsEntry(
            "numbers",
            List.of(
                10,
                -3,
                15,
                255,
                1.5,
                1000.0,
                5_000_000_000L,
                new BigInteger("99999999999999999999"),
                4))
        .containsEntry("flags", List.of(true, false))
        .containsEntry("nothing", null)
        .containsEntry("404", "key");
  }

  @Test
  void mergeKeysPreferOwnKeysThenTheEarliest() throws Exception {
    Config config =
        project.loadEngineConfig(
            """
            one: &one {a: 1, b: 1, deep: {x: 1}}
            two: &two {b: 2, c: 2}
            both: {deep: {y: 3}, <<: [*one, *two]}
            """);
    assertThat(Project.engineConfig(config))
        .containsEntry("both", Map.of("a", 1, "b", 1, "c", 2, "deep", Map.of("y", 3)));
  }

  /** A strict YAML 1.2 parser refuses the first two, and ends the third with a line break. */
  @Test
  void readsWhatYaml11Allows() throws Exception {
    assertThat(project.load("exclude: [cat, -]").exclude()).containsExactly("cat", "-");
    assertThat(Project.engineConfig(project.loadEngineConfig("a: &key b\n*key: 1")))
        .containsEntry("b", 1);
    assertThat(project.load("exclude: |\n  last").exclude()).containsExactly("last");
  }

  @Test
  void codeClimatesFileIsTypedAsYaml11() {
    project.write(
        ".codeclimate.yml",
        """
        plugins:
          eslint: {enabled: no}
          fixme:
            config: {strict: on, mode: 010, most: 1_000}
        """);

    assertThat(project.loader().converted(root).orElseThrow())
        .doesNotContain("eslint")
        .contains("strict: true", "mode: 8", "most: 1000");
  }

  @Test
  void anAnchorMayBeUsedOften() throws Exception {
    Config config = project.loadEngineConfig("a: &a [1]\nb: [" + "*a, ".repeat(500) + "]");
    assertThat(JsonValues.asList(Project.engineConfig(config).get("b"))).hasSize(500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id: a;id: b | 3:1: error: 'id' is already set on line 2.
          engines:;\tyaml: | 3:1: error: YAML does not allow a tab
          id: "open;port: 1 | 2:5: error: This quote is never closed.
          id: "C:\\data" | 2:9: error: In double quotes a backslash
          id: "\\UFFFFFFFF" | 2:8: error:
          exclude: [*.js] | 2:12: error: A value that starts with '*'
          exclude: *js | 2:10: error: This alias has no anchor
          exclude: [a, b | 2:15: error: A comma or closing bracket
          exclude: [${DIR}] | 2:12: error: Inside [ ] or { }, a value with a variable needs quotes.
          id: @me | 2:5: error: A value cannot start with this character.
          id: a;  port: 1 | 3:7: error: A key cannot start here.
          port;id: a | 2:1: error: This key has no colon.
          engines:;    a: {};  b: {} | 4:3: error: This does not line up
          ---;id: a | 2:1: error: A second YAML document
          id: !include a.yaml | 2:5: error: lazy does not know this YAML tag.
          id: !!java.io.File a | 2:5: error: lazy does not know this YAML tag.
          [a]: b | 2:1: error: A key must be text
          <<: text | 2:5: error: What '<<' merges must be a mapping
          exclude: &loop [*loop] | 2:10: error: This holds an alias of itself
          id: a\007b | 2:6: error: YAML does not allow the character U+0007.
          exclude: [😀😀, []] | 2:17: error: Each item
          """)
  void mistakesAreExplainedInPlace(String lines, String expected) {
    assertThat(project.problem(lines.replace(';', '\n'))).startsWith("lazy.yaml:" + expected);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void readsFilesAsPeopleSaveThem(String charset, boolean marked) throws Exception {
    String text = (marked ? "\uFEFF" : "") + "version: 1 \r\nexclude:\r\n  - café/\r\n";
    Path file = project.write("lazy.yaml", text.getBytes(Charset.forName(charset)));
    Config config = project.loader().load(root, file);
    assertThat(config.exclude()).containsExactly("café/");
    assertThat(config.warnings().toString().contains("not UTF-8"))
        .isEqualTo(charset.startsWith("windows"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "xx"})
  void readsEmojiAcrossTheParsersBuffers(String start) throws Exception {
    String text = start + "😀".repeat(3000);
    assertThat(project.load("exclude: " + text).exclude()).containsExactly(text);
  }

  @Test
  void namesAFileThatCannotBeAConfig() {
    project.write("binary.yaml", new byte[] {1, 0, 0, 2, 0});
    project.write("folder/file", "");
    project.write("large.yaml", "#\n".repeat(ConfigLimits.FILE_BYTES));
    Map.of(
            "binary.yaml",
            "not text",
            "folder",
            "a folder",
            "large.yaml",
            "larger than 1 MiB",
            "gone.yaml",
            "no such file")
        .forEach(
            (name, cause) ->
                assertThat(
                        assertThrows(
                            InvalidConfigException.class,
                            () -> project.loader().load(root, Path.of(name))))
                    .hasMessageStartingWith(name + ":1:1: error: Cannot read " + name)
                    .hasMessageContaining(cause));
  }

  @Test
  void refusesAnAliasBomb() {
    StringBuilder bomb = new StringBuilder("a0: &a0 [x]\n");
    for (int level = 1; level < 30; level++) {
      bomb.append(
          "a" + level + ": &a" + level + " [" + ("*a" + (level - 1) + ",").repeat(9) + "]\n");
    }
    assertThat(project.problem(bomb.toString())).contains("more than 100000 values");
  }

  @Test
  void refusesALongTextRepeatedByAliases() {
    assertThat(project.problem("a: &a " + "x".repeat(50_000) + "\nb: [" + "*a,".repeat(1000) + "]"))
        .contains("8000000 characters");
  }

  @Test
  void refusesDeepNestingAlsoThroughAliases() {
    assertThat(project.problem("a: " + "[".repeat(100_000)))
        .startsWith("lazy.yaml:2:")
        .contains("64 levels");
    String open = "[".repeat(40);
    String close = "]".repeat(40);
    assertThat(project.problem("a: &a " + open + close + "\nb: " + open + "*a" + close))
        .contains("64 levels");
  }
}
