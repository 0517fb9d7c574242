package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.project.internal.session.Monitor;
import org.getlazy.project.internal.session.WarmProjects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that did not run, through the commands. No tool is on the PATH unless a test says so. */
@Tag("slow")
class SkippedChecksIT {
  private static final String HOOKS = ".pre-commit-config.yaml";

  private static final String TEMPLATE =
      "it is a template that does not parse until it is filled in (yaml)";

  @TempDir Path project;
  private Cli cli;

  @BeforeEach
  void open() throws IOException {
    cli = new Cli(project).write("a.json", "{}").write("a.py", "");
  }

  private void needs(String tool) {
    cli.environment.put("PATH", System.getenv("PATH"));
    Prerequisites.require(Programs.onPath(tool, cli.environment).isPresent(), tool);
  }

  private Cli.Result json(String... arguments) {
    return cli.run(
        Stream.concat(Stream.of("check", "--format", "json"), Stream.of(arguments))
            .toArray(String[]::new));
  }

  private List<Object> skipped(String field, String... arguments) {
    return asList(json(arguments).json().get("skipped")).stream()
        .map(check -> asMap(check).get(field))
        .toList();
  }

  private void git(String script) throws Exception {
    needs("git");
    Cli.Result result =
        Launcher.shell(
            project,
            "git() { command git -c user.name=t -c user.email=t@example.com \"$@\"; }; " + script);
    assertThat(result.code()).as(result.err()).isZero();
  }

  @Test
  void everyReportNamesThemAndOnlyStrictChangesTheExitCode() throws IOException {
    cli.write("pyproject.toml", "[tool.pytype]\n");
    String reason = "lazy has no engine for it. Run 'pytype'.";
    Cli.Result text = cli.run("check");
    assertThat(text.code()).isZero();
    assertThat(text.out())
        .contains("  pytype (pyproject.toml): " + reason, "'skip: [pytype]'")
        .doesNotContain("No problems found");
    assertThat(json().json())
        .containsEntry(
            "skipped",
            List.of(Map.of("tool", "pytype", "source", "pyproject.toml", "reason", reason)));
    for (String format : List.of("sarif", "github", "junit", "html")) {
      assertThat(cli.run("check", "--format", format).out()).as(format).contains(reason);
    }
    assertThat(cli.run("check", "--format", "gitlab").err()).contains(reason);

    assertThat(cli.run("check", "--strict", "--fail-on", "never").code()).isEqualTo(2);
    cli.write("lazy.yaml", "{version: 1, strict: true}");
    assertThat(cli.run("check").code()).isEqualTo(2);
    assertThat(cli.run("doctor").code()).isEqualTo(2);
    cli.write("lazy.yaml", "{version: 1, strict: true, skip: [pytype]}");
    assertThat(cli.run("check").out()).contains("No problems found.").doesNotContain("pytype");
    assertThat(cli.run("check").code()).isZero();
  }

  @Test
  void aPackageThatLacksTheToolIsNamedAndNoFailure() throws IOException {
    cli.write("one/.flake8", "")
        .write("one/a.py", "")
        .write("two/.flake8", "")
        .write("two/a.py", "")
        .write("one/.venv/bin/flake8", "#!/bin/sh\n");
    assertThat(project.resolve("one/.venv/bin/flake8").toFile().setExecutable(true)).isTrue();

    assertThat(skipped("source")).containsExactly("two/.flake8");
    assertThat(json().code()).isZero();
    assertThat(cli.run("check", "--strict").code()).isEqualTo(2);
    cli.write("lazy.yaml", "{version: 1, engines: {flake8: }}");
    assertThat(json().code()).isEqualTo(2);
  }

  @Test
  void aToolThatLazyCouldRunIsNamedWithItsRemedy() throws IOException {
    cli.write(".flake8", "");
    assertThat(skipped("reason")).containsExactly("flake8 is not installed. Run 'lazy install'.");
    assertThat(json().err()).containsOnlyOnce("is not installed");
    assertThat(cli.run("check", "--engine", "flake8").err()).contains("is not installed");
    cli.write("lazy.yaml", "{version: 1, skip: [flake8]}");
    assertThat(json().err()).isEmpty();

    needs("flake8");
    cli.write("a.py", "import os\n");
    assertThat(json().code()).isZero();
    cli.write("lazy.yaml", "{version: 1, engines: {json: }}");
    assertThat(skipped("reason"))
        .containsExactly("lazy.yaml does not list it. Add 'flake8:' under 'engines'.");

    Files.delete(project.resolve("lazy.yaml"));
    Files.delete(project.resolve(".flake8"));
    cli.write("a/b/c/d/e/.flake8", "").write("a/b/c/d/e/a.py", "");
    assertThat(skipped("reason"))
        .containsExactly(
            "its config lies where lazy does not look for one. Run 'flake8' in a/b/c/d/e.");
  }

  @Test
  void aHookTurnsItsToolOnForItsFiles() throws IOException {
    needs("flake8");
    cli.write("a.py", "import os\n").write("sub/.flake8", "");
    try (WarmProjects warm = new WarmProjects(1, Monitor.NONE)) {
      cli.host = Cli.keepingWarm(warm);
      cli.write(HOOKS, "repos: [{hooks: [{id: flake8, stages: [manual]}]}]");
      assertThat(json().out()).doesNotContain("F401");
      cli.write(HOOKS, "repos: [{hooks: [{id: flake8}]}]");
      assertThat(json().out()).contains("F401", "\"skipped\":[]");
      cli.write(HOOKS, "repos: [{hooks: [{id: flake8, exclude: ^a}]}]");
      assertThat(json().out()).contains("hook is for other files").doesNotContain("F401");
    }
  }

  @Test
  void aCommandTurnsItsToolOnBeyondTheToolsConfigs() throws IOException {
    needs("flake8");
    cli.write("a.py", "import os\n")
        .write("backend/.flake8", "")
        .write("backend/a.py", "")
        .write("Makefile", "a:\n\tflake8 .\n");
    assertThat(json().out()).contains("F401", "\"skipped\":[]");
    cli.write("Makefile", "a:\n\tcd backend && flake8 .\n");
    assertThat(json().out()).contains("\"skipped\":[]").doesNotContain("F401");
  }

  @Test
  void pmdsQuickstartIsUnchosenUntilThePomNamesIt() throws IOException {
    cli.write("src/main/java/A.java", "import java.util.List;\nclass A {}\n");
    String pom =
        "<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>a</artifactId><version>1</version><build><plugins>%s</plugins></build></project>";
    cli.write("pom.xml", pom.formatted(""));
    assertThat(cli.run("check").out()).contains("from pmd-java's default rules", "pmd.xml");
    cli.write(
        "pom.xml",
        pom.formatted(
            "<plugin><artifactId>maven-pmd-plugin</artifactId><configuration><rulesets><ruleset>rulesets/java/quickstart.xml</ruleset></rulesets></configuration></plugin>"));
    assertThat(cli.run("check").out())
        .contains("UnnecessaryImport")
        .doesNotContain("default rules", "did not run");
  }

  @Test
  void aDeclaredEngineRunsAToolByIdBuiltinOrProgram() throws IOException {
    String rest = "output: {format: sarif}, include: [none]}";
    cli.write("Makefile", "a:\n\tblack .\n\tflake8\n\truff check\n\truff format\n\tisort .\n")
        .write(
            "lazy.yaml",
            """
            version: 1
            engines:
              black: {run: [./own, "{files}"], %1$s
              style: {builtin: flake8, include: [none]}
              lint: {run: [uv, run, ruff, check, "{files}"], %1$s
              isort: {run: [isort, "{files}"], %1$s
            engine_pipeline: {bundle: [black, style, lint]}
            """
                .formatted(rest));
    assertThat(skipped("tool")).containsExactly("isort", "ruff-format");
  }

  @Test
  void aNarrowCheckNamesOnlyWhatConcernsItsFiles() throws Exception {
    cli.write("pytype.toml", "")
        .write("api/revive.toml", "")
        .write("api/a.go", "")
        .write("b.go", "");
    assertThat(skipped("tool")).containsExactly("pytype", "revive");
    assertThat(skipped("tool", "a.py")).containsExactly("pytype");
    assertThat(skipped("tool", "a.json", "b.go")).isEmpty();
    assertThat(skipped("source", "--stdin-path", "api/new/c.go")).containsOnly("api/revive.toml");
    assertThat(json("--engine", "json", "--strict").code()).isZero();

    git("git init -q && git add . && git commit -qm a && echo >> a.py && git add a.py");
    cli.write(".pyre_configuration", "{}");
    assertThat(skipped("tool", "--staged")).containsExactly("pytype");
    assertThat(skipped("tool", "--since", "HEAD")).containsExactly("pyre", "pytype");
    git("git add . && git commit -qm b && rm api/a.go");
    assertThat(skipped("tool", "--since", "HEAD")).containsExactly("revive");
  }

  @Test
  void foreignFoldersLeaveNoTrace() throws IOException {
    for (String folder :
        "vendor/x test/fixtures/x pkg/testdata src/test/resources ignored excluded module copied"
            .split(" ", -1)) {
      cli.write(folder + "/pytype.toml", "").write(folder + "/a.py", "");
    }
    cli.write(".gitignore", "ignored/")
        .write(".gitattributes", "copied/** linguist-vendored")
        .write("module/.git", "gitdir: elsewhere")
        .write("lazy.yaml", "{version: 1, exclude: [excluded/]}")
        .write("tests/.pyre_configuration", "{}")
        .write("tests/a.py", "");
    assertThat(skipped("source")).containsExactly("tests/.pyre_configuration");
  }

  @Test
  void doctorAndInitNameThemAndDoctorListsOnlyWhatIsNeeded() throws IOException {
    cli.write("revive.toml", "").write("a.go", "");
    Cli.Result doctor = cli.run("doctor");
    assertThat(doctor.code()).isZero();
    assertThat(doctor.out().replaceAll(" +", " "))
        .contains(
            "json ready", "revive skipped - revive.toml", "revive: lazy has no engine for it.")
        .doesNotContain("pmd", "php", "css", "Found no problem");
    assertThat(cli.run("init").out()).contains("revive (revive.toml)", "Run 'revive ./...'.");
  }

  @Test
  void saysWhenFindingsComeFromRulesThatNobodyChose() throws IOException {
    needs("shellcheck");
    cli.write("a.sh", "#!/bin/sh\necho $1\n");
    assertThat(cli.run("check").out())
        .contains("1 finding comes from shellcheck's default rules", "'skip: [shellcheck]'");
    cli.write("Makefile", "a:\n\tshellcheck a.sh\n");
    assertThat(cli.run("check").out()).contains("SC2086").doesNotContain("default rules");
  }

  @Test
  void eachUncheckedFileHasItsReason() throws IOException {
    cli.write("b.json", "{}")
        .write("c.yaml", "# lazy ignore syntax\na: [\n")
        .write("d.yaml", "{{- if .Values.a }}\na: 1\n{{- end }}\n")
        .write("e.json", "\0\1\2\0\0")
        .write("lazy.yaml", "{version: 1, engines: {yaml: , json: {exclude: [b.json]}}}");
    assertThat(json().files("reason"))
        .containsExactly(
            null,
            "no linter of this run reads its language",
            "the engine's 'include' or 'exclude' leaves it out (json)",
            "it has a syntax error that is ignored",
            TEMPLATE,
            "it is not a text file (lazy)",
            null);
    assertThat(cli.run("check", "--verbose").err()).contains("d.yaml is not checked: " + TEMPLATE);
  }
}
