package org.getlazy.cli.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code lazy init}. */
class InitTest {
  @TempDir Path project;
  private Cli cli;

  @BeforeEach
  void open() {
    cli = new Cli(project);
  }

  private void needs(String... tools) {
    cli.environment.put("PATH", System.getenv("PATH"));
    for (String tool : tools) {
      Prerequisites.require(Programs.onPath(tool, cli.environment).isPresent(), tool);
    }
  }

  /** Returns the report, which must be as before but for the new file, itself clean. */
  private Cli.Result initChangesNoFinding() {
    Cli.Result before = cli.run("check", "--format", "json");
    assertThat(cli.run("init").code()).isZero();
    assertThat(cli.run("config", "validate"))
        .isEqualTo(new Cli.Result(0, "lazy.yaml is valid.\n", ""));
    Cli.Result after = cli.run("check", "--format", "json");

    List<Object> expected = new ArrayList<>(withoutReasons(before));
    expected.add(
        Map.of("path", "lazy.yaml", "language", "YAML", "checked", true, "warnings", List.of()));
    assertThat(withoutReasons(after)).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(JsonValues.asList(after.json().get("failures"))).isEmpty();
    assertThat(after.code()).isEqualTo(before.code());
    return after;
  }

  /** A file that had no config for a tool is now outside that tool's "include". */
  private static List<Object> withoutReasons(Cli.Result report) {
    List<Object> files = new ArrayList<>();
    for (Object file : JsonValues.asList(report.json().get("files"))) {
      Map<String, Object> fields = new HashMap<>(JsonValues.asMap(file));
      fields.remove("reason");
      files.add(fields);
    }
    return files;
  }

  @Test
  void namesOnlyWhatTheProjectNeeds() throws IOException {
    cli.write("a.json", "{,}")
        .write("b.css", "/* TODO */ a {")
        .write(".gitignore", "*.java")
        .write("A.java", "class A {}");
    assertThat(initChangesNoFinding().out()).contains("\"json\"", "\"css\"", "\"fixme\"");
    assertThat(project.resolve("lazy.yaml"))
        .content()
        .contains("  # For JSON\n  json:\n")
        .doesNotContain("pmd-java", "xml", "postprocessor");
  }

  @Test
  void anEmptyProjectGetsAValidConfig() {
    initChangesNoFinding();
  }

  @Test
  void keepsAToolToTheFoldersThatItsConfigsGovern() throws IOException {
    needs("flake8", "shellcheck", "yamllint");
    for (String folder : List.of("api", "api/inner", "[id] ${A} #1", "a/b/c/d/e/deep")) {
      cli.write(folder + "/.flake8", "[flake8]\n").write(folder + "/a.py", "import os\n");
    }
    cli.write("other/api/a.py", "import sys\n")
        .write("bin/run", "#!/bin/sh\necho $1\n")
        .write(".yamllint", "---\nextends: default\n");

    String report = initChangesNoFinding().out();

    assertThat(report).contains("SC2086").doesNotContain("'sys'");
    assertThat(report.split("F401", -1)).hasSize(5);
    assertThat(project.resolve("lazy.yaml"))
        .content()
        .contains("\"/api/\"")
        .doesNotContain("\"/api/inner");
  }

  @Test
  void aToolWithConfigsAtTheRootAndBelowReadsEverything() throws IOException {
    needs("flake8");
    cli.write("tox.ini", "[flake8]\n")
        .write("api/.flake8", "[flake8]\n")
        .write("a.py", "import os\n");
    assertThat(initChangesNoFinding().out()).contains("F401");
    assertThat(project.resolve("lazy.yaml")).content().doesNotContain("include");
  }

  @Test
  void aMissingToolIsCommentedOut() throws IOException {
    cli.write("api/.flake8", "[flake8]\n").write("api/a.py", "import os\n");
    initChangesNoFinding();
    assertThat(project.resolve("lazy.yaml"))
        .content()
        .contains("# For api/.flake8\n  # Not installed.", "  # flake8:\n");
  }

  @Test
  void writesIntoTheRootFromASubfolder() throws IOException {
    cli.write(".git/HEAD", "").write("src/a.xml", "<a/>").folder = "src";
    assertThat(cli.run("init").out()).startsWith("Wrote ../lazy.yaml with yaml, xml, fixme.");
    assertThat(project.resolve("lazy.yaml")).exists();
  }

  @Test
  void neverOverwrites() throws IOException {
    Cli.Result result = cli.write("lazy.yaml", "mine: [").run("init");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains("lazy.yaml already exists");
    assertThat(project.resolve("lazy.yaml")).hasContent("mine: [");
  }

  @Test
  void neverWritesThroughALinkNorHidesAMisnamedConfig() throws IOException {
    Files.createSymbolicLink(project.resolve("lazy.yaml"), project.resolve("elsewhere"));
    assertThat(cli.run("init").code()).isEqualTo(2);
    assertThat(project.resolve("elsewhere")).doesNotExist();

    Files.delete(project.resolve("lazy.yaml"));
    assertThat(cli.write("lazy.yml", "version: 1").run("init").err()).contains("Rename it");
    assertThat(project.resolve("lazy.yaml")).doesNotExist();
  }

  @Test
  void offersAGoodSetToAProjectWithNoLinter() throws IOException {
    cli.write("a.py", "x = 1\n");

    assertThat(cli.run("init").out()).contains("'lazy init --recommended' adds ", "ruff-format");
    assertThat(cli.run("init", "--recommended").out())
        .contains("Next, run 'lazy check --install'.");
    String afterwards = Files.readString(cli.root.resolve("lazy.yaml"));
    assertThat(afterwards).contains("\n  ruff-format:\n");
    assertThat(cli.run("init", "--recommended").err()).contains("already exists");

    Files.delete(cli.root.resolve("lazy.yaml"));
    cli.run("init", "--recommended");
    assertThat(cli.root.resolve("lazy.yaml")).hasContent(afterwards);
  }

  @Test
  void listsAMissingToolThatLazyCanInstallAndOffersNoOther() throws IOException {
    cli.write("a.py", "x = 1\n").write("pyproject.toml", "[tool.black]\n");

    assertThat(cli.run("init", "--recommended").out())
        .contains("Next, run 'lazy check --install'.");
    assertThat(cli.root.resolve("lazy.yaml"))
        .content()
        .contains("\n  black:")
        .doesNotContain("ruff");
  }
}
