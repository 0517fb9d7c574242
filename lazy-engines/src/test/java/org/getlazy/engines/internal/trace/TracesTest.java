package org.getlazy.engines.internal.trace;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.model.SourceFile;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.engines.internal.catalogue.KnownTool;
import org.getlazy.tools.internal.discovery.MarkerFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TracesTest {
  @TempDir Path folder;

  private List<Trace> traces(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(folder.resolve(file), text.replace("⏎", "\n").replace("→", "\t"));
    return Traces.in(folder, "");
  }

  private static String ids(Stream<TracedTool> tools) {
    return tools.map(TracedTool::id).distinct().sorted().collect(joining(" "));
  }

  @Test
  void theDataIsWellFormed() {
    assertThat(TracedTools.all()).hasSizeGreaterThan(190);
    for (TracedTool tool : TracedTools.all()) {
      assertThat(tool.languages())
          .as(tool.id())
          .allMatch(name -> Languages.isKnown(name) && Languages.canonical(name).equals(name));
      assertThat(tool.keys().keySet())
          .as(tool.id())
          .isSubsetOf(
              "languages paths run files commands verbs hooks actions plugins maven gradle spotless engine unasked needs_config inputs rule_options named_only replaced_by own_rules"
                  .split(" "));
      if (!Catalogue.names().contains(tool.id())) {
        assertThat(tool.keys()).as(tool.id()).containsKey("run");
      }
    }
  }

  @Test
  void eachConfigOfADefinitionIsATraceUnlessItIsShared() {
    for (KnownTool known :
        Catalogue.names().stream().flatMap(name -> Catalogue.find(name).stream()).toList()) {
      TracedTool tool = TracedTools.ofEngine(known.name());
      assertThat(tool.keys()).as(known.name() + " in traces.txt").isNotEmpty();
      assertThat(known.configFiles().stream().map(MarkerFile::name))
          .as("the 'files' of %s in traces.txt", known.name())
          .filteredOn(name -> !name.matches(".*ignore|\\.editorconfig"))
          .allMatch(
              name ->
                  TracedTools.configsAt(name.split("/", 2)[0]).stream()
                      .filter(config -> config.file().equals(name))
                      .anyMatch(config -> config.tool().equals(tool) || config.test().isEmpty()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '´',
      textBlock =
          """
          go.mod ¦ module a ¦ go-vet gofmt
          Cargo.toml ¦ [package] ¦ clippy rustfmt
          .golangci.toml ¦ x ¦ golangci-lint
          .prettierrc.bak ¦ x ¦
          config/checkstyle/checkstyle.xml ¦ x ¦ checkstyle
          .flake8 ¦ x ¦ flake8
          pyproject.toml ¦ [tool.ruff.lint.isort]⏎[tool.typos]⏎# [tool.black] ¦ ruff typos
          pyproject.toml ¦ [tool.ruff.format]⏎[project]⏎dependencies = ["black"] ¦ ruff ruff-format
          pyproject.toml ¦ [tool.tox.env.t]⏎deps = ["black"]⏎commands = [⏎ ["pyright"],⏎ ["ruff", "format"]] ¦ pyright ruff-format
          pyproject.toml ¦ [tool.hatch.envs.x.scripts]⏎a = "black ."⏎b = ["isort ."]⏎[project.scripts]⏎c = "ruff" ¦ black isort
          pyproject.toml ¦ [tool.tox]⏎legacy_tox_ini = '''⏎[testenv]⏎commands = black .⏎''' ¦ black
          tox.ini ¦ [testenv]⏎deps =⏎  black⏎commands =⏎  lint: ruff check {posargs}⏎  - {envpython} -m isort . ¦ isort ruff
          noxfile.py ¦ session.install("black")⏎session.run("ruff", "format", *FILES) ¦ ruff-format
          package.json ¦ {"devDependencies": {"prettier": "3", "knip": "5"}} ¦
          package.json ¦ {"prettier": "x", "scripts": {"a": "tsc -b && npm run knip"}} ¦ prettier tsc
          package.json ¦ {"lint-staged": {"*": ["biome check --write"]}} ¦ biome biome-format
          package.json ¦ {"scripts": { ¦
          composer.json ¦ {"scripts": {"a": ["@php vendor/bin/phpstan analyse"]}} ¦ phpstan
          Makefile ¦ black: isort⏎→@test -z $(shell gofmt -l .)⏎→$(GO) vet ./...⏎→# ruff ¦ go-vet gofmt
          scripts/check ¦ #!/bin/sh⏎${PREFIX}ruff format $FILES --diff ¦ ruff-format
          scripts/lint ¦ #!/usr/bin/env python3⏎black = 1 ¦
          scripts/deploy.sh ¦ ruff check ¦
          .husky/pre-commit ¦ npx --no-install prettier --check . ¦ prettier
          .github/workflows/a.yml ¦ jobs: {a: {name: black, steps: [{run: ./shfmt -d .}, {uses: Crate-CI/typos@v1}]}} ¦ shfmt typos
          .github/workflows/a.yml ¦ steps: [{uses: astral-sh/ruff-action@v3, with: {args: format}}, {if: false, run: black .}] ¦ ruff-format
          .gitlab-ci.yml ¦ .a: &a [black .]⏎b: {script: [!reference [x, y], *a], script2: &c [*c]} ¦ black
          .gitlab-ci.yml ¦ a: [ ¦
          pom.xml ¦ <!-- <plugin><artifactId>maven-pmd-plugin</artifactId></plugin> --><plugin><artifactId>maven-checkstyle-plugin</artifactId></plugin> ¦ checkstyle
          pom.xml ¦ <pluginManagement><plugin><artifactId>maven-pmd-plugin</artifactId></plugin></pluginManagement> ¦
          pom.xml ¦ <dependency><artifactId>error_prone_core</artifactId></dependency><defaultGoal>verify spotbugs:check</defaultGoal> ¦ spotbugs
          pom.xml ¦ <plugin><artifactId>spotless-maven-plugin</artifactId><googleJavaFormat/></plugin> ¦ google-java-format spotless
          build.gradle ¦ plugins { id 'checkstyle' }⏎// apply plugin: 'pmd'⏎x '**/*.java'⏎apply plugin: "codenarc" /* */ ¦ checkstyle codenarc
          build.gradle.kts ¦ plugins {⏎  pmd⏎  alias(libs.plugins.spotless)⏎}⏎spotless { kotlin { ktfmt() } } ¦ ktfmt pmd spotless
          .pre-commit-config.yaml ¦ repos: [{hooks: [{id: ruff-check}, {id: odd}, {id: black, stages: [manual]}, {id: lazy}]}] ¦ odd ruff
          .pre-commit-config.yaml ¦ repos: [{repo: local, hooks: [{id: a, entry: uv run ruff format}, {id: b, entry: ./b.sh}, {id: c, entry: lazy check}]}] ¦ b ruff-format
          .pre-commit-config.yaml ¦ {default_stages: [manual], repos: [{hooks: [{id: a}, {id: b, stages: [push, manual]}]}]} ¦ b
          .pre-commit-config.yaml ¦ repos: [ ¦ pre-commit
          """)
  void findsTheToolsOfAFile(String file, String text, String expected) throws IOException {
    assertThat(ids(traces(file, text).stream().map(Trace::tool)))
        .isEqualTo(requireNonNullElse(expected, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '´',
      textBlock =
          """
          A=1 uv run --with black --group=x ruff check . ¦ ruff
          python3.12 -m pip install ruff; echo "run; black ."; which isort ¦
          cargo install clippy; ruff --version ¦
          cargo +nightly fmt --check && cargo ${{ matrix.flags }} clippy ¦ clippy rustfmt
          go run honnef.co/go/tools/cmd/staticcheck@2024.1 ./... ¦ staticcheck
          if ! [ -z "$(gofmt -l .)" ]; then exit 1; fi ¦ gofmt
          git ls-files | xargs -n 1 shellcheck # && black . ¦ shellcheck
          find . -name '*.c' -exec clang-format-18 -n {} + ¦ clang-format
          bash -c "pnpm --filter web exec tsc" ¦ tsc
          cat <<EOF⏎black .⏎EOF⏎isort . ¦ isort
          ./mvnw -B verify checkstyle:check ¦ checkstyle
          docker run --rm -v $PWD:/x hadolint/hadolint:v2 ¦ hadolint
          echo it's "open⏎ruff ¦ ruff
          """)
  void findsTheToolsOfAScript(String script, String expected) {
    assertThat(ids(ToolCalls.in(script.replace("⏎", "\n")).stream()))
        .isEqualTo(requireNonNullElse(expected, ""));
  }

  @Test
  void noTextMakesAReaderFail() throws IOException {
    List<String> pieces =
        List.of(
            "\"",
            "'",
            "\\",
            "$(",
            ")",
            "<<A",
            "\n",
            "\t",
            " ",
            "[",
            "]",
            "{{",
            "#",
            "uv run ",
            "-",
            "a: ",
            "commands = ",
            "😀",
            "<plugin>",
            "*a",
            "&a ");
    Random random = new Random(1);
    for (String file :
        "Makefile lint.sh tox.ini tox.toml pom.xml build.gradle .travis.yml .pre-commit-config.yaml"
            .split(" ", -1)) {
      for (int i = 0; i < 20; i++) {
        String text = random.ints(30, 0, pieces.size()).mapToObj(pieces::get).collect(joining());
        assertThat(traces(file, i == 0 ? text.repeat(500) : text))
            .allMatch(trace -> trace.kind() == Trace.Kind.UNREADABLE);
      }
    }
  }

  @Test
  void aHookConcernsOnlyItsFiles() throws IOException {
    Trace hook =
        traces(
                PreCommitHooks.FILE,
                "{exclude: ^src/old, repos: [{hooks: [{id: own, files: ^src/, types: [python]}]}]}")
            .get(0);
    assertThat(Stream.of("src/a.py", "src/old.py", "src/a.js", "a.py"))
        .filteredOn(path -> hook.concerns(folder, path, FileLanguage.of(SourceFile.of(path, ""))))
        .containsExactly("src/a.py");
  }
}
