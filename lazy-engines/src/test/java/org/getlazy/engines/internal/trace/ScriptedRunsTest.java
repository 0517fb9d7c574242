package org.getlazy.engines.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.tools.internal.tool.ScriptedRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptedRunsTest {
  private static final List<String> FILES =
      List.of("a.sh", "bin/run", "lib/b.bash", "lib/deep/c.sh", "vendor/d.sh");

  @TempDir Path root;

  private ScriptedRuns read(String script) throws IOException {
    for (String file : FILES) {
      Files.createDirectories(root.resolve(file).getParent());
      Files.writeString(root.resolve(file), "");
    }
    Files.writeString(root.resolve("lint"), script.replace("⏎", "\n"));
    return new ScriptedRuns(
        "shellcheck",
        new ScriptOptions(
            Pattern.compile("-x|-e\\s?\\S+"), Pattern.compile("-f\\s?\\w+"), false, Map.of()),
        root,
        ScriptedRun.Finder.NONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lib/**/*.?(ba)sh",
        "lib/**/*.(sh|bash)",
        "lib/**/*.[bs]*h",
        "lib/**/*.@(sh|bash)"
      })
  void theChoicesOfNodesGlobsAreFollowed(String glob) throws IOException {
    Predicate<String> files =
        read("shellcheck '" + glob + "'").runsIn(root).get(0).files().orElseThrow();

    assertThat(FILES.stream().filter(files)).containsExactly("lib/b.bash", "lib/deep/c.sh");
  }

  @Test
  void nestedBracesLeaveNoFileOut() throws IOException {
    assertThat(read("shellcheck '{bin,lib/{a,deep}}/*'").runsIn(root).get(0).files()).isEmpty();
  }

  /**
   * The real shell, with a stand-in that prints its arguments, says which files the script gives to
   * the tool.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "shellcheck a.sh ./lib/b.bash",
        "shellcheck *.sh lib/*.{sh,bash} 2>&1",
        "FILES='a.sh bin/run'⏎shellcheck $FILES",
        "shellcheck a.sh⏎shellcheck bin/*",
        "shellcheck bin/run $(find . -name '*.sh')",
        "shellcheck `find lib -type f`",
        "find . -maxdepth 2 -iname '*.SH' -not -path './vendor/*' | xargs shellcheck",
        "find . -path ./vendor -prune -o -type f \\( -name \\*.sh -o -name '*.bash' \\) -print0 | xargs -0 shellcheck",
        "find lib/ bin/run ! -name 'b.*' -type f -exec shellcheck {} +",
        "git ls-files '*.sh' bin | xargs shellcheck",
        "set -e⏎all=()⏎while IFS= read -r f; do⏎all+=(\"$f\")⏎done < <(⏎find lib -name '[a-b].*'⏎find bin -type f⏎)⏎LC_ALL=C shellcheck \"${all[@]}\""
      })
  void theFilesAreThoseThatTheShellGives(String script) throws Exception {
    Prerequisites.program("git");
    Predicate<String> files = read(script).runsIn(root).get(0).files().orElseThrow();
    String standIn =
        "mkdir .x; printf '#!/bin/sh\\nprintf \"%%s\\\\n\" \"$@\"' > .x/shellcheck; chmod +x .x/*; git init -q; git add [a-z]*; PATH=$PWD/.x:$PATH bash lint";
    Process shell = new ProcessBuilder("sh", "-c", standIn).directory(root.toFile()).start();
    Set<String> given =
        new String(shell.getInputStream().readAllBytes(), UTF_8)
            .lines()
            .map(ProjectFolder::normalize)
            .filter(FILES::contains)
            .collect(Collectors.toSet());

    assertThat(FILES).filteredOn(files).isNotEmpty().containsExactlyInAnyOrderElementsOf(given);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shellcheck $(grep -rl '#!/bin/sh' .)",
        "shellcheck a.sh $(shfmt -f .)⏎find lib -type f",
        "find lib -newer a.sh | xargs shellcheck",
        "for f in *.sh; do shellcheck $f; done⏎find bin",
        "cd lib && shellcheck *.bash",
        "shellcheck gone.sh",
        "shellcheck --unknown lib a.sh",
        "shellcheck a.sh⏎shellcheck \"$@\"",
        "FILES=a.sh⏎FILES+=' bin/run'⏎shellcheck $FILES"
      })
  void inDoubtNoFileIsLeftOut(String script) throws IOException {
    assertThat(read(script).runsIn(root)).anyMatch(run -> run.files().isEmpty());
  }

  @Test
  void aSubcommandIsNoPathAndOptionsStayOnTheirSideOfTheDashes() throws IOException {
    read("FILES='lib bin'⏎ruff format $FILES --diff⏎cargo clippy --all-targets -- -Dwarnings");
    ScriptOptions options =
        new ScriptOptions(
            Pattern.compile("--|--all-\\w+|-D\\w+"), Pattern.compile("(?!)"), false, Map.of());
    assertThat(new ScriptedRuns("ruff-format", options, root, ScriptedRun.Finder.NONE).runsIn(root))
        .map(ScriptedRun::paths)
        .containsExactly(List.of("lib", "bin"));
    ScriptedRun clippy =
        new ScriptedRuns("clippy", options, root, ScriptedRun.Finder.NONE).runsIn(root).get(0);
    assertThat(ScriptedRun.add(clippy.options(), List.of("cargo", "clippy", "-q")))
        .containsExactly("cargo", "clippy", "-q", "--all-targets", "--", "-Dwarnings");
    assertThat(ScriptedRun.add(clippy.options(), List.of("cargo", "clippy", "--", "-Aa")))
        .containsExactly("cargo", "clippy", "--all-targets", "--", "-Aa", "-Dwarnings");
  }

  @Test
  void aPipelinesVariableIsFilledIn() throws IOException {
    ScriptedRuns runs = read("");
    Files.writeString(
        root.resolve(".gitlab-ci.yml"),
        "variables:\n  MORE: \"-x\"\na: {script: ['shellcheck \"${MORE}\" a.sh']}");
    assertThat(runs.runsIn(root))
        .map(run -> run.options() + " " + run.paths())
        .containsExactly("[-x] [a.sh]");
  }

  @Test
  void oneStepOfAWorkflowDoesNotMoveTheNext() throws IOException {
    ScriptedRuns runs = read("");
    Path workflow = Files.createDirectories(root.resolve(".github/workflows")).resolve("a.yml");
    Files.writeString(workflow, "steps: [{run: cd lib}, {run: shellcheck a.sh}]");
    assertThat(runs.runsIn(root)).map(ScriptedRun::paths).containsExactly(List.of("a.sh"));
    Files.writeString(workflow, "steps: [{run: shellcheck a.sh, working-directory: lib}]");
    assertThat(runs.runsIn(root).get(0).files()).isEmpty();
  }

  /** The expected value has the options for the root, and for the folders a and a/b. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          clippy | lint | cargo clippy --lib⏎cd a && cargo clippy --bins⏎cd b⏎cargo clippy --tests | --lib?/--bins/--tests
          clippy | lint | (cd a && cargo clippy --bins)⏎(cd a/b; cargo clippy --tests)             | /--bins/--tests
          clippy | lint | (cd a && make)⏎cargo clippy --lib                                        | --lib?//
          clippy | lint | cd $DIR && cargo clippy --lib                                            | --lib?//
          clippy | lint | cargo clippy --lib --manifest-path=a/b/Cargo.toml                        | //--lib
          clippy | Makefile | x:⏎  cd a && cargo clippy --bins⏎  cargo clippy --manifest-path a/b/Cargo.toml --lib | /--bins/--lib
          clippy | .github/workflows/a.yml | steps: [{run: cargo clippy --lib}, {run: cd b && cargo clippy --bins, working-directory: ./a}] | --lib//--bins
          clippy | .github/workflows/a.yml | {defaults: {run: {working-directory: a}}, steps: [{run: cargo clippy --lib}]} | /--lib/
          go-vet | lint | for m in $ALL; do cd $m && go vet -tags=x ./...; done                    | -tags=x?/-tags=x?/-tags=x?
          golangci-lint | .github/workflows/a.yml | steps: [{uses: golangci/golangci-lint-action@v8, with: {working-directory: a, args: -Egosec}}] | /-Egosec?/
          """)
  void aBuildsCallIsForTheModuleInWhichItRuns(
      String tool, String file, String text, String expected) throws IOException {
    List<Path> modules = List.of(root, root.resolve("a"), root.resolve("a/b"));
    for (Path module : modules) {
      Files.writeString(Files.createDirectories(module).resolve("Cargo.toml"), "");
      Files.writeString(module.resolve("go.mod"), "");
    }
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text.replace("⏎", "\n"));
    ScriptedRuns runs =
        ScriptFinders.runsOf(Catalogue.find(tool).orElseThrow(), root).orElseThrow();

    assertThat(
            modules.stream()
                .map(
                    module ->
                        runs.runsIn(module).stream()
                            .map(
                                run ->
                                    String.join(" ", run.options())
                                        + (run.kind() == ScriptedRun.Kind.UNCLEAR ? "?" : ""))
                            .collect(Collectors.joining(","))))
        .containsExactly(expected.split("/", -1));
  }

  @Test
  void aMembersCallStartsInItsWorkspaceAndALostOptionIsNamedAtTheScript() throws IOException {
    read("cd lib && cargo clippy --lib -- -Dwarnings⏎cd deep && cargo clippy --unknown");
    Files.writeString(root.resolve("Cargo.toml"), "[workspace]");
    Files.writeString(root.resolve("lib/Cargo.toml"), "");
    Files.writeString(root.resolve("lib/deep/Cargo.toml"), "[workspace]");
    ScriptedRuns runs =
        ScriptFinders.runsOf(Catalogue.find("clippy").orElseThrow(), root).orElseThrow();

    assertThat(runs.runsIn(root))
        .map(ScriptedRun::options)
        .containsExactly(List.of("--manifest-path=lib/Cargo.toml", "--lib", "--", "-Dwarnings"));
    assertThat(runs.runsIn(root.resolve("lib"))).isEmpty();
    assertThat(runs.notFollowedIn(root, () -> true)).contains("lint");
  }

  @Test
  void eachCallKeepsItsOptions() throws IOException {
    assertThat(read("shellcheck -x -f gcc -e SC1 -eSC2 \"$@\"").runsIn(root))
        .map(ScriptedRun::options)
        .containsExactly(List.of("-x", "-e", "SC1", "-eSC2"));
    assertThat(read("cd lib && shellcheck -x b.bash").runsIn(root))
        .map(ScriptedRun::options)
        .containsExactly(List.of("-x"));
    ScriptedRuns two = read("shellcheck -x a.sh⏎shellcheck bin/run");
    assertThat(two.runsIn(root))
        .map(run -> run.options() + " " + run.paths())
        .containsExactly("[-x] [a.sh]", "[] [bin/run]");
    assertThat(two.notFollowedIn(root, () -> false)).isEmpty();
    assertThat(read("echo shellcheck").runsIn(root)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shellcheck --unknown a.sh",
        "shellcheck -e $CODES a.sh",
        "shellcheck -x a.sh⏎shellcheck -e SC1 ./a.sh"
      })
  void aScriptWhoseOptionsAreLostIsNamed(String script) throws IOException {
    assertThat(read(script).notFollowedIn(root, () -> false)).contains("lint");
  }
}
