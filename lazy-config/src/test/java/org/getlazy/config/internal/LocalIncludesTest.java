package org.getlazy.config.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.tree.ConfigLimits;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.pipeline.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalIncludesTest extends ProjectTestBase {

  @Test
  void mappingsMergeDeeplyAndTheIncludingFileWins() throws Exception {
    project.write("conf/a.yaml", "~include: ../conf/b.yaml\nrules: {a: a, later: a, list: [a]}");
    project.write("conf/b.yaml", "rules: {a: b, b: b, own: b, dropped: b}");
    project.write("c.yaml", "rules: {later: c}");
    project.write("empty.yaml", "# nothing yet");
    project.environment.put("DIR", "conf");
    Config config =
        project.loadEngineConfig(
            "rules: {own: own, list: [own], dropped: null}\n~include: ['${DIR}/a.yaml', c.yaml, empty.yaml, c.yaml]");
    assertThat(JsonValues.asMap(Project.engineConfig(config).get("rules")))
        .containsOnly(
            entry("a", "a"),
            entry("b", "b"),
            entry("own", "own"),
            entry("later", "c"),
            entry("list", List.of("own")),
            entry("dropped", null));
    assertThat(config.files())
        .containsExactlyElementsOf(
            Stream.of("lazy.yaml", "conf/a.yaml", "conf/b.yaml", "c.yaml", "empty.yaml")
                .map(root::resolve)
                .toList());
  }

  @Test
  void theIncludingFilesPipelineReplacesTheIncludedOne() throws Exception {
    project.write("base.yaml", "version: 1\nengine_pipeline: {bundle: [lint-a]}");
    project.write("step.yaml", "yaml: {strict: true}");
    assertThat(
            project
                .loadFile("~include: base.yaml\nengine_pipeline: {sequence: [~include: step.yaml]}")
                .pipeline())
        .contains(Step.sequence(Step.engine("yaml", Map.of("strict", true))));
  }

  @Test
  void aCycleIsNamed() {
    project.write("a.yaml", "~include: sub/b.yaml");
    project.write("sub/b.yaml", "~include: ../a.yaml");
    assertThat(project.problem("~include: a.yaml"))
        .startsWith("sub/b.yaml:1:11: error")
        .contains(": a.yaml -> sub/b.yaml -> a.yaml.");
  }

  @Test
  void aCycleThroughALinkIsNamed() throws Exception {
    Files.createSymbolicLink(root.resolve("here"), root);
    assertThat(project.problem("~include: here/lazy.yaml"))
        .contains("lazy.yaml -> here/lazy.yaml.");
  }

  @Test
  void aFailedIncludeHidesWhatItMightHaveHeld() {
    assertThat(
            project.problemsOfFile(
                """
            ~include: gone.yaml
            engines: {mine: {timeout: 5}}
            engine_pipeline: {bundle: [mine, theirs]}
            port: none
            """))
        .satisfiesExactly(
            problem ->
                assertThat(problem).startsWith("lazy.yaml:1:11: error: Cannot read gone.yaml"),
            problem -> assertThat(problem).startsWith("lazy.yaml:4:7: error: 'port'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          list.yaml | list.yaml:1:1: error: An included file must be a mapping
          [invalid.yaml, invalid.yaml] | invalid.yaml:1:4: error: This quote
          {a: b} | must be a path or a URL, but it is a mapping
          null | must be a path or a URL, but it is empty
          "a\\0b" | file names cannot hold
          ftp://files/a.yaml | not a valid http or https URL
          """)
  void oneMistakeIsOneError(String target, String expected) {
    project.write("list.yaml", "- a");
    project.write("invalid.yaml", "a: 'b");
    assertThat(project.problem("~include: " + target)).contains(expected);
  }

  @Test
  void depthAndCountAreLimited() throws Exception {
    for (int i = 0; i < ConfigLimits.INCLUDE_DEPTH; i++) {
      project.write(i + ".yaml", "~include: " + (i + 1) + ".yaml");
    }
    String last = ConfigLimits.INCLUDE_DEPTH + ".yaml";
    project.write(last, "id: deep");
    assertThat(project.load("~include: 1.yaml").id()).isEqualTo("deep");
    assertThat(project.problem("~include: 0.yaml")).contains("more than 16 files deep");
    assertThat(
            project.problem("~include: [" + (last + ",").repeat(ConfigLimits.INCLUDES + 1) + "]"))
        .contains("more than 200 includes");
  }
}
