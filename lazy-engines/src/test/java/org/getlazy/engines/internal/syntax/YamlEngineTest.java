package org.getlazy.engines.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlEngineTest {
  private final EngineCheck yaml = new EngineCheck(new YamlEngine(), "a.yaml");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "# only a comment",
        "a: 1\n---\na: 2\n...\n",
        "a: !Ref b\nc: !!python/object:os.system {}\nd: !ruby/object:A::B {}",
        "a: &a {x: 1}\nb: &b {y: 1}\nc:\n  <<: *a\n  <<: *b\n  x: 2",
        "a:\tb\t# c\n\t\nd: \"\\/\"",
        "order: [:year, :month]\nb: {c: :d}",
        "a: &jobs.base/1 x\nb: *jobs.base/1",
        "1: a\n'1': b",
        "- a: 1\n- a: 2",
        "if: ${{ a && b }}\nname: \"{{ item }}\"",
        "a: one\n  \ttwo\n \t- \"three\n",
        "a:\n  one\n  \t\n  two\n\t\n\t# note\nb: 1",
        "a:\n \tvalue\nb: [\n\t1,\n\t2]\nc: \"x\n\ty\"",
        "\t{\n\t\"a\": 1\n}",
        "make: |\n  \tfirst\n  all:\n  \tcc\n",
        "# nothing yet\n...\n",
        "a: 1\n...\n# note\n...\na: 2",
        "a: 1\n%YAML 1.1\n---\na: 2",
        "a: {long\n  key\n  : 1, : 2}",
        "a: 1\n: no key",
        "a: [!!str, !b]",
        "run: [tool, -]",
        "a: \"\\L\\P\\\t\\\\L\"",
        "--- |\n%a: b: 😀\n# c\n---\na: 1",
        "? [a, b]\n: c"
      })
  void accepts(String text) throws Exception {
    yaml.isClean(text);
  }

  static Stream<Arguments> syntaxErrors() {
    return Stream.of(
        arguments("a: 1\n\"é😀\":\tb«:» c", "A key cannot start here"),
        arguments("a:\n«\t»b: 1", "not tabs"),
        arguments("a:\n  b: 1\n  «\t»c: 2", "not tabs"),
        arguments("a:\n  «\t»b: 1", "not tabs"),
        arguments("a:\n«\t»- b", "not tabs"),
        arguments("a: one\n«\t»two", "not tabs"),
        arguments("a: |\n  one\n«\t»\t\ttwo", "not tabs"),
        arguments("a: 1\n... «b»", "after the end"),
        arguments("- «!»a, b", "Invalid tag"),
        arguments("a: {b: 1\n  c«:» 2}", "Expected \",\" or \"}\""),
        arguments("a:\n  b: 1\n «c»: 2", "check the indentation"),
        arguments("- a\n«b»: 1", "Expected a \"-\""),
        arguments("a: «'»x\nb: 1", "never closed"),
        arguments("a: «[»1, 2", "never closed"),
        arguments("a: {b: 1«]»", "Expected \",\" or \"}\""),
        arguments("a: 1\n«b»\nc: 2", "Expected \": \""),
        arguments("a: «@»b", "needs quotes"),
        arguments("a: \"C:«\\»dir\"", "Invalid escape"),
        arguments("a: \"«\\»UFFFFFFFF\"", "Invalid escape"),
        arguments("😀: «\u0001»", "U+0001"),
        arguments("a: | «x»", "next line"),
        arguments("«%»YAML 2.0\n---\na", "version"),
        arguments("a: \"{{ x }}\"\n «b»: \"{{ y }}\"", "check the indentation"),
        arguments("run: echo ${{ x }}«:» y", "A key cannot start here"));
  }

  @ParameterizedTest
  @MethodSource("syntaxErrors")
  void findsSyntaxErrors(String marked, String message) throws Exception {
    yaml.hasError(marked, "syntax", message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{{- if .Values.on }}\na: 1\n{{- end }}",
        "image: {{ .Values.name }}:{{ .Values.tag }}",
        "a: \"{{ .x | default \"y\" }}\"",
        "{% for a in b %}\n- {{ a }}\n{% endfor %}",
        "<% if a %>\nb: 1\n<% end %>",
        "version: @project.version@",
        "#@ if a:\nb: 1\n#@ else:\nb: 2\n#@ end",
        "%YAML:1.0\na: 1"
      })
  void leavesTemplatesUnchecked(String text) throws Exception {
    yaml.isUnchecked(text);
  }

  @Test
  void findsDuplicateKeys() throws Exception {
    yaml.hasError("a: 1\n«'a'»: 2", "duplicate-key", "Duplicate key \"a\"");
    yaml.hasError("x: 1\né😀: {a: [a],\t«a»: 2}", "duplicate-key", "\"a\"");
    yaml.hasError("{:a: 1, «:a»: 2}", "duplicate-key", "\":a\"");
  }

  @Test
  void findsAliasesWithNoAnchorInTheirDocument() throws Exception {
    yaml.hasError("a: «*b.c»\nb: &b.c 1", "undefined-alias", "\"&b.c\"");
    yaml.hasError("a: &a 1\n---\nb: «*a»", "undefined-alias", "\"&a\"");
  }

  @Test
  void doesNotExpandAliases() throws Exception {
    StringBuilder bomb = new StringBuilder("a0: &a0 x\n");
    for (int i = 1; i < 100; i++) {
      bomb.append("a%d: &a%d [%s]\n".formatted(i, i, ("*a" + (i - 1) + ", ").repeat(10)));
    }
    yaml.isClean(bomb.toString());
  }

  @Test
  @Tag("slow")
  void readsLargeFiles() throws Exception {
    yaml.isClean("a: " + "xy😀".repeat(1_100_000));
  }

  @Test
  void failsOnDeepNesting() throws Exception {
    yaml.exceedsLimit("[".repeat(100_000), "1000 levels");
  }

  @Test
  void checksOnlyTheYarnLocksThatAreYaml() throws Exception {
    yaml.named("yarn.lock").isUnchecked("# yarn lockfile v1\n\na@^1:\n  version \"1.0.0\"\n");
    yaml.named("yarn.lock").isClean("__metadata:\n  version: 8\n");
  }

  @Test
  void readsJsonOnlyWhenAsked() throws Exception {
    assertThat(new YamlEngine().meta().languages()).containsExactly("YAML");
    assertThat(YamlEngine.withJson().meta().languages())
        .contains("YAML", "JSON", "JSON with Comments");
    EngineCheck both = new EngineCheck(YamlEngine.withJson(), "a.json");
    both.hasError("{«a»: 1}", "syntax", "double quotes");
    both.named("a.yml").isClean("{a: 1}");
  }
}
