package org.getlazy.cli.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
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

class BaselineCommandTest {
  @TempDir Path project;
  Cli cli;

  @BeforeEach
  void anOldCodebase() throws IOException {
    cli =
        new Cli(project).write("a.yaml", "x:\n  k: 1\n  k: 2\n").write("b.txt", "one\nTODO\ntwo\n");
    assertThat(cli.run("baseline").out()).contains("with 2 findings");
  }

  private String stored() throws IOException {
    return Files.readString(project.resolve("lazy-baseline.json"));
  }

  @Test
  void layoutChangesNothing() throws IOException {
    String before = stored();
    Cli.Result result =
        cli.write("a.yaml", "new: 1\r\nx:\r\n      k: 1\r\n      k: 2\r\n").run("check");
    assertThat(result.code()).isZero();
    assertThat(result.out()).contains("No new problems", "hid 2 findings; 0 are gone");
    cli.run("baseline");
    assertThat(stored()).isEqualTo(before);
    assertThat(cli.run("check", "--no-baseline").code()).isEqualTo(1);
  }

  @Test
  void aCopyOfAKnownLineIsNewAndKeepsItsOwnFingerprint() throws IOException {
    cli.write("b.txt", "TODO\nzero\none\nTODO\ntwo\n");
    List<?> shown =
        JsonValues.asList(cli.run("check", "b.txt", "--format", "json").files("warnings").get(0));
    assertThat(shown)
        .hasSize(1)
        .isEqualTo(
            JsonValues.asList(
                    cli.run("check", "b.txt", "--format", "json", "--no-baseline")
                        .files("warnings")
                        .get(0))
                .subList(0, 1));
  }

  @Test
  void pruneDropsWhatIsGoneAndAcceptsNothing() throws IOException {
    Files.delete(cli.write("a.yaml", "j: 1\nj: 2\n").root.resolve("b.txt"));
    assertThat(cli.run("check", "a.yaml").out()).contains("1 is gone");
    assertThat(JsonValues.asMap(cli.run("check", "--format", "json").json().get("summary")))
        .containsEntry("baseline", Map.of("hidden", 0, "gone", 2));
    assertThat(cli.run("baseline", "--prune").out())
        .contains("with 0 findings: 0 added, 2 dropped");
    assertThat(cli.run("check").code()).isEqualTo(1);
  }

  @Test
  void whatWasNotLookedForIsNotGone() throws IOException {
    String before = stored();
    cli.run("baseline", "--prune", "--engine", "fixme");
    cli.run("baseline", "b.txt");
    cli.write("a.yaml", "[").run("baseline", "--prune");
    assertThat(cli.write("lazy.yaml", "version: 1\nengines: {json: }").run("baseline").out())
        .contains("did not run: fixme, yaml");
    assertThat(stored()).isEqualTo(before);
  }

  @Test
  void aRunWithAFailureWritesNothing() throws IOException {
    String before = stored();
    Cli.Result result =
        cli.write("c.txt", "TODO")
            .write("lazy.yaml", "version: 1\nengines: {fixme: , flake8: }")
            .write("a.py", "")
            .run("baseline");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains("flake8 is not installed", "is not written");
    assertThat(stored()).isEqualTo(before);
  }

  @Test
  void aKnownSyntaxErrorLeavesItsFileUnchecked() throws IOException {
    cli.write("c.json", "{").run("baseline");
    assertThat(cli.run("check", "c.json", "--format", "json").files("checked"))
        .containsExactly(false);
  }

  @Test
  void itOpensHoweverItWasSaved() throws IOException {
    String text = "\uFEFF" + stored().replace("\n", "\r\n");
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
      Files.write(project.resolve("lazy-baseline.json"), text.getBytes(charset));
      assertThat(cli.run("check").out()).contains("hid 2 findings");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <<<<<<< HEAD                           | merge conflict
      {"version": 2}                         | newer lazy
      {"version": 1, "files": {"a": [{}]}}   | for 'a'
      {"version": 1,                         | not valid JSON
      {}                                     | lacks
      """)
  void aBrokenOneIsNamedAndNeverOverwritten(String text, String cause) throws IOException {
    cli.write("lazy-baseline.json", text);
    for (String command : List.of("check", "baseline")) {
      Cli.Result result = cli.run(command);
      assertThat(result.code()).isEqualTo(2);
      assertThat(result.err()).contains("lazy-baseline.json", cause);
    }
    assertThat(stored()).isEqualTo(text);
  }
}
