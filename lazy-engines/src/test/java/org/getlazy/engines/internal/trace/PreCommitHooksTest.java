package org.getlazy.engines.internal.trace;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreCommitHooksTest {
  @TempDir Path root;

  private List<Trace> hooks(String repository, String hooks) throws IOException {
    Files.writeString(
        root.resolve(PreCommitHooks.FILE),
        "repos: [{repo: %s, hooks: [%s]}]".formatted(repository, hooks));
    return Traces.hooks(root);
  }

  private ScriptedRuns runsOf(String tool) {
    return ScriptFinders.runsOf(Catalogue.find(tool).orElseThrow(), root).orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '´',
      textBlock =
          """
          pre-commit/mirrors-mypy ¦ {id: mypy} ¦ mypy ¦ --ignore-missing-imports --scripts-are-modules
          pre-commit/mirrors-mypy ¦ {id: mypy, args: [--strict, --pretty]} ¦ mypy ¦ --strict
          jumanjihouse/hooks ¦ {id: shellcheck} ¦ shellcheck ¦ -e SC1091
          other ¦ {id: codespell, args: [-w, -L, "a,b", --write-changes, --quiet-level=3]} ¦ codespell ¦ -L a,b
          other ¦ {id: ruff-format, args: [--line-length, 70]} ¦ ruff-format ¦ --line-length 70
          other ¦ {id: shfmt, args: [-w, -i, 2]} ¦ shfmt ¦ -i 2
          other ¦ {id: clang-format, args: [-i, -style=LLVM]} ¦ clang-format ¦ -style=LLVM
          other ¦ {id: yamllint, args: [-d, "{rules: {}}", -f, colored]} ¦ yamllint ¦ -d {rules: {}}
          local ¦ {id: a, language: system, entry: "uv run sqlfluff lint -d 'ansi'"} ¦ sqlfluff ¦ -d ansi
          """)
  void aHookGivesItsToolTheOptionsThatChooseRules(
      String repository, String hook, String tool, String options) throws IOException {
    hooks(repository, hook);
    assertThat(runsOf(tool).runsIn(root))
        .map(run -> String.join(" ", run.options()))
        .containsExactly(options);
    assertThat(UnfollowedCalls.of(TracedTools.named(tool), root, root)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          {id: flake8, args: [--new-option]} ¦ flake8
          {id: flake8, exclude: "(?(1)a|b)"} ¦ flake8
          {id: black}, {id: black, args: [-l, 70]} ¦ black
          {id: eslint, args: [--plugin, other]} ¦ eslint
          """)
  void aHookThatIsNotFollowedIsNamed(String hooks, String tool) throws IOException {
    hooks("other", hooks);
    assertThat(UnfollowedCalls.of(TracedTools.named(tool), root, root)).isPresent();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          {id: a, language: unsupported, entry: flake8} ¦ flake8 false
          {id: a, language: system, entry: flake8 --new-option} ¦ a true
          {id: a, language: system, entry: sh -c 'flake8 && true'} ¦ a true
          {id: mypy, language: unsupported_script, entry: scripts/mypy} ¦ mypy-hook true
          {id: yaml, language: system, entry: ./flake8} ¦ yaml-hook true
          {id: A b, language: fail, entry: x}, {id: A b, language: pygrep, entry: x} ¦ a-b true a-b-2 true
          {id: a, language: python, entry: x} ¦ a false
          {id: a, language: system, entry: x, stages: [pre-push]} ¦ a false
          {id: a, language: fail, entry: x, types: [binary]} ¦ a false
          {id: a, language: fail, entry: x, types_or: [file, symlink]} ¦ a true
          {id: a, language: pygrep, entry: (} ¦ a false
          {id: a, language: system, entry: x, stages: [commit-msg]}, {id: b, language: fail, entry: x} ¦ b true
          """)
  void aLocalHookIsAToolAnEngineOrNeither(String hooks, String expected) throws IOException {
    assertThat(
            hooks("local", hooks).stream()
                .map(
                    trace -> trace.tool().engine() + " " + trace.hook().orElseThrow().isOwnEngine())
                .collect(joining(" ")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          pre-commit/pre-commit-hooks, rev: v4.10 ¦ {id: debug-statements} ¦ debug-statements: pre-commit-hooks 4.10 [] [debug-statement-hook]
          asottile/pyupgrade.git, rev: v3.0.0 ¦ {id: pyupgrade, args: [--py39-plus]} ¦ pyupgrade: pyupgrade 3.0.0 [] [pyupgrade, --py39-plus]
          abravalheri/validate-pyproject, rev: v0.2 ¦ {id: validate-pyproject} ¦ validate-pyproject: validate-pyproject 0.2 [validate-pyproject[all]] [validate-pyproject]
          asottile/pyupgrade, rev: main ¦ {id: pyupgrade} ¦ pyupgrade: not run
          other/pre-commit-hooks, rev: v1.0 ¦ {id: debug-statements} ¦ debug-statements: not run
          """)
  void aKnownHookRunsFromItsPackage(String repository, String written, String expected)
      throws IOException {
    Trace trace = hooks(repository, written).get(0);
    Hook hook = trace.hook().orElseThrow();
    String how =
        hook.pinned()
            .filter(any -> hook.isOwnCommand())
            .map(pinned -> pinned.label() + " " + pinned.extras() + " " + hook.command())
            .orElse("not run");
    assertThat(trace.tool().id() + ": " + how).isEqualTo(expected);
  }

  @Test
  void defaultsBelongToTheirRepository() throws IOException {
    assertThat(hooks("doublify/pre-commit-rust", "{id: fmt}").get(0).tool().id())
        .isEqualTo("rustfmt");
    assertThat(hooks("other/terraform", "{id: fmt}").get(0).tool().id()).isEqualTo("fmt");
    Hook hook = hooks("TekWizely/pre-commit-golang", "{id: go-fmt}").get(0).hook().orElseThrow();
    assertThat(Stream.of("a.go", "vendor/a.go").filter(path -> hook.reaches(root, path)))
        .containsExactly("a.go");
  }

  @Test
  void withNoHookAManPageIsMarkdownOnlyIfTheProjectSaysSo() throws IOException {
    Path config = Files.writeString(root.resolve(".markdownlint-cli2.yaml"), "config: {}");
    TracedFiles files = new TracedFiles(root, () -> new ProjectTraces(root));
    assertThat(files.leavesOut("markdownlint", true, "a.md")).isEmpty();
    assertThat(files.leavesOut("markdownlint", true, "a.1.ronn")).isPresent();
    Files.writeString(config, "globs: ['*.{md,ronn}']");
    assertThat(files.leavesOut("markdownlint", true, "a.1.ronn")).isEmpty();
  }

  @Test
  void blacksConfigIsNoTraceWhereOnlyRuffIsCalledToFormat() throws IOException {
    Files.writeString(root.resolve("pyproject.toml"), "[tool.black]\n");
    hooks("other", "{id: ruff}");
    assertThat(new ProjectTraces(root).engines()).containsExactlyInAnyOrder("black", "ruff");
    hooks("other", "{id: ruff-format}");
    assertThat(new ProjectTraces(root).engines()).containsExactly("ruff-format");
    hooks("other", "{id: ruff-format}, {id: black}");
    assertThat(new ProjectTraces(root).of("black")).hasSize(2);
  }

  @Test
  void formattersGoByStageUnlessHooksOrderThem() throws IOException {
    List<String> engines = List.of("trailing-whitespace", "black", "isort", "gofmt");
    assertThat(new ProjectTraces(root).inOrder(engines))
        .containsExactly("isort", "black", "gofmt", "trailing-whitespace");
    hooks("other", "{id: black}, {id: isort}");
    assertThat(new ProjectTraces(root).inOrder(engines))
        .containsExactly("black", "isort", "gofmt", "trailing-whitespace");
  }

  @Test
  void aPatternThatBacktracksWithoutEndLeavesNoFileOut() throws IOException {
    Hook hook = hooks("other", "{id: flake8, files: '^(.*a){30}$'}").get(0).hook().orElseThrow();
    assertThat(hook.reaches(root, "a".repeat(60) + ".py")).isTrue();
  }
}
