package org.getlazy.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.project.internal.session.Monitor;
import org.getlazy.project.internal.session.WarmProjects;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hooks and scripts with the real tools, beside the real pre-commit. */
@Tag("slow")
class PreCommitIT extends CatalogueTestBase {
  private static final String FILE = ".pre-commit-config.yaml";

  private void hooks(String... hooks) throws IOException {
    cli.write(
        FILE,
        "repos:\n- repo: local\n  hooks:\n"
            + Stream.of(hooks).map("  - {name: Hook, %s}\n"::formatted).collect(joining()));
  }

  private String sh(String script) throws Exception {
    Cli.Result result = shell(script);
    assertThat(result.code()).as(result.toString()).isZero();
    return result.out();
  }

  private void commit() throws Exception {
    Prerequisites.program("git");
    sh("git init -q && git add -A && git -c user.name=t -c user.email=t@example.com commit -qm a");
  }

  private Cli.Result json(String... more) {
    return cli.run(
        Stream.concat(Stream.of("check", "--format", "json"), Stream.of(more))
            .toArray(String[]::new));
  }

  /** Each finding as "engine path". */
  private static List<String> found(Cli.Result result) {
    return asList(result.json().get("files")).stream()
        .map(JsonValues::asMap)
        .flatMap(
            file ->
                asList(file.get("warnings")).stream()
                    .map(finding -> asMap(finding).get("engineId") + " " + file.get("path")))
        .toList();
  }

  private String everyByte() throws Exception {
    return sh("find . -type f -exec cksum {} + | sort; find . | sort");
  }

  @Test
  void theSameHooksFailAsUnderPreCommit() throws Exception {
    Prerequisites.program("pre-commit");
    cli.write("a.txt", "fine\n")
        .write("my dir/b.txt", "é BAD\n")
        .write("c.txt", "also\nfine\n")
        .write("d.md", "lower\n")
        .write("tool", "#!/bin/sh\nfor f; do grep -q BAD \"$f\" && exit 3; done; exit 0\n")
        .write("bin/run", "#!/usr/bin/env python3\n")
        .write("Dockerfile.test", "FROM a\n");
    sh("chmod +x tool bin/run; ln -s a.txt link.txt");
    hooks(
        "id: silent, language: script, entry: tool, files: 'txt$'",
        "id: excluded, language: script, entry: tool, files: 'txt$', exclude: '(?x) ^my\\ dir'",
        "id: places, language: system, entry: \"sh -c '! grep -Hn also \\\"$@\\\"' --\", files: 'txt$', require_serial: true",
        "id: rewrites, language: system, entry: sed -i s/lower/upper/, types: [markdown]",
        "id: same, language: system, entry: sed -i s/none/x/, types: [markdown]",
        "id: creates, language: system, entry: touch new, pass_filenames: false",
        "id: unmatched, language: system, entry: 'false', files: none",
        "id: always, language: system, entry: 'false', files: none, always_run: true",
        "id: asks-git, language: system, entry: git grep -q fine HEAD, pass_filenames: false",
        "id: grep, language: pygrep, entry: '\\bbad$', args: [-i], files: txt",
        "id: negated, language: pygrep, entry: fine, args: [--negate], files: txt",
        "id: lines, language: pygrep, entry: 'also.fine', args: [--multiline], files: txt",
        "id: by-type, language: fail, entry: Never, types_or: [python, dockerfile, shell], exclude_types: [sh]",
        "id: by-hand, language: fail, entry: Never, stages: [manual]");
    commit();
    String before = everyByte();

    Cli.Result result = json();

    assertThat(everyByte()).isEqualTo(before);
    assertThat(result.code()).as(result.toString()).isEqualTo(1);
    assertThat(result.out()).contains("\"skipped\":[]", "\"failures\":[]");
    assertThat(found(result))
        .containsExactlyInAnyOrder(
            "silent my dir/b.txt",
            "places c.txt",
            "rewrites d.md",
            "always " + FILE,
            "grep my dir/b.txt",
            "negated my dir/b.txt",
            "lines c.txt",
            "by-type bin/run",
            "by-type Dockerfile.test");
    assertThat(cli.run("check", "--engine", "grep").out()).contains("my dir/b.txt:1:3");
    assertThat(cli.run("check", "--diff", "--engine", "rewrites").out())
        .contains("-lower\n+upper\n");
    String real = shell("pre-commit run --all-files").out();
    assertThat(
            Pattern.compile("Failed\n- hook id: (.+)")
                .matcher(real)
                .results()
                .map(id -> id.group(1)))
        .as(real)
        .hasSameElementsAs(
            found(result).stream().map(finding -> finding.split(" ", 2)[0]).toList());
    assertThat(real).contains("Never\n\nDockerfile.test\nbin/run\n\n");
  }

  private void commonHooks(String hooks) throws IOException {
    cli.write(
        FILE,
        "repos: [{repo: 'https://example.com/pre-commit/pre-commit-hooks', rev: v6.0.0, hooks: [%s]}]\n"
            .formatted(hooks));
  }

  @Test
  void aHookRunsFromItsPackageAndFmtNamesOneThatFormats() throws Exception {
    Path environment = Launcher.CHECKOUT.resolve("test-tools/python/.venv");
    Prerequisites.require(
        Files.exists(environment.resolve("bin/debug-statement-hook")), "pre-commit-hooks");
    commonHooks("{id: debug-statements}, {id: pretty-format-json, args: [--autofix]}");
    cli.write("a.py", "\nbreakpoint()\n").write("b.py", "pass\n").write("c.json", "[1]");
    cli.environment.remove("VIRTUAL_ENV");
    assertThat(json().out())
        .contains("pre-commit-hooks 6.0.0 is not installed. Run 'lazy install'.");

    cli.environment.put("VIRTUAL_ENV", environment.toString());
    Cli.Result result = json();
    assertThat(found(result)).containsExactly("debug-statements a.py", "pretty-format-json c.json");
    assertThat(result.out()).contains("\"skipped\":[]", "\"line\":2");
    assertThat(cli.run("fmt").toString()).contains("lazy check --fix --engine pretty-format-json");
    assertThat(project.resolve("c.json")).hasContent("[1]");
  }

  @ParameterizedTest
  @CsvSource({"check-yaml,''", "check-yaml,-m", "check-yaml,--unsafe", "check-json,''"})
  void theSyntaxHooksFailTheSameFilesAsTheRealOnes(String hook, String argument) throws Exception {
    Prerequisites.require(Programs.onPath(hook, cli.environment).isPresent(), hook);
    commonHooks("{id: %s, args: [%s]}".formatted(hook, argument));
    String type = hook.substring("check-".length());
    List<String> texts =
        List.of(
            "",
            "{\"a\": 1}",
            "{\"a\": 1, \"a\": 2}",
            "{\"//\": 1, \"//\": 2}",
            "[1,]",
            "// a\n{}",
            "[NaN, -Infinity]",
            "---\na: 1\n...\n",
            "a: 1\n---\nb: 2\n",
            "a: 1\n---\n",
            "a: !Ref b",
            "a: !!python/name:b",
            "!Thing {a: 1}",
            "a: !!str 1",
            "a: ! b",
            "a: *b",
            "{{- if .a }}\nb: 1\n{{- end }}\n");
    for (int i = 0; i < texts.size(); i++) {
      cli.write("tsconfig.%02d.%s".formatted(i, type), texts.get(i));
    }
    List<String> failed =
        Pattern.compile("tsconfig\\.\\d+\\.\\w+")
            .matcher(shell("%s %s tsconfig.*".formatted(hook, argument)).out())
            .results()
            .map(name -> type + " " + name.group())
            .distinct()
            .toList();

    assertThat(found(json()).stream().distinct()).isNotEmpty().containsExactlyElementsOf(failed);
  }

  @Test
  void aFailureThatNamesOtherFilesLandsOnlyOnThose() throws Exception {
    cli.write("a.txt", "a\n").write("b.txt", "b\n").write("c.txt", "c\n").write("d.txt", "d\n");
    hooks(
        "id: pair, language: system, entry: sh -c 'echo b.txt and d.txt clash; exit 1', files: txt");
    assertThat(found(json())).containsExactly("pair b.txt", "pair d.txt");
  }

  @Test
  void noHookWritesToTheProject() throws Exception {
    cli.write("a.txt", "a\n")
        .write("sub/b.txt", "b\n")
        .write(".gitignore", "out/\n.env\nnode_modules/\n")
        .write("out/c.txt", "c\n")
        .write(".env", "d\n")
        .write("node_modules/.cache/e", "e\n")
        .write("node_modules/p/f", "f\n");
    sh("ln -s \"$PWD/sub\" absolute");
    hooks(
        "id: wild, language: system, pass_filenames: false, entry: \"sh -ec 'cat node_modules/p/f out/c.txt .env;"
            + " mkdir -p node_modules/.cache; for f in absolute/b.txt out/c.txt .env node_modules/.cache/e $PWD/new; do echo x >> $f; done;"
            + " rm a.txt; git add -A; git tag t; rm -r node_modules'\"");
    commit();
    sh("echo more >> a.txt && git add a.txt");
    String before = everyByte();

    for (int run = 0; run < 2; run++) {
      Cli.Result result = json();
      assertThat(found(result)).as(result.toString()).contains("wild a.txt", "wild sub/b.txt");
      assertThat(result.out()).doesNotContain("exit code");
    }
    assertThat(found(json("--staged"))).containsOnly("wild a.txt");
    assertThat(json("sub/b.txt").out()).contains("would change a.txt");
    assertThat(everyByte()).isEqualTo(before);
  }

  @Test
  void aWarmProjectFollowsEditsToHooksAndFiles() throws Exception {
    cli.write("a.txt", "one\n");
    try (WarmProjects warm = new WarmProjects(1, Monitor.NONE)) {
      cli.host = Cli.keepingWarm(warm);
      hooks("id: own, language: system, entry: grep -q one a.txt, pass_filenames: false");
      assertThat(json().code()).isZero();
      sh("touch -r a.txt date; echo two > a.txt; touch -r date a.txt");
      assertThat(json().code()).isEqualTo(1);
      hooks("id: own, language: system, entry: grep -q two a.txt, pass_filenames: false");
      assertThat(json().code()).isZero();
      hooks("id: own, language: system, entry: no-such-program");
      assertThat(cli.run("check").out())
          .contains("own (%s): no-such-program is not installed".formatted(FILE));
      hooks("id: own, language: system, entry: sh -c no-such-program");
      assertThat(json().code()).isEqualTo(2);
    }
  }

  @Test
  void initKeepsTheHooksAndAFixIsWhatTheHookWrites() throws Exception {
    cli.write("a.txt", "one\nkept\none\n");
    hooks("id: own, language: system, entry: sed -i s/one/two/, files: txt");
    assertThat(cli.run("init").code()).isZero();
    assertThat(found(json())).containsExactly("own a.txt");
    assertThat(cli.run("check", "--fix").code()).isZero();
    assertThat(project.resolve("a.txt")).hasContent("two\nkept\ntwo\n");
  }

  @Test
  void neitherAServerNorAHalfTypedScriptRunsAHooksCommand() throws Exception {
    cli.write("tool", "#!/bin/sh\n");
    sh("chmod +x tool");
    hooks("id: own, language: script, entry: tool");
    Workspace workspace =
        Workspace.read(ProjectSource.of(project, Optional.empty(), cli.environment));
    try (Lazy served = workspace.openWithUi();
        Lazy local = workspace.readAgain().open()) {
      assertThat(served.engines()).map(EngineStatus::id).doesNotContain("own");
      assertThat(local.engines()).map(EngineStatus::id).contains("own");
      local.analyze(SourceFile.of("tool", "#!/bin/sh\ntouch '%s/ran'\n".formatted(cache)));
    }
    assertThat(cache.resolve("ran")).doesNotExist();
  }

  @Test
  void aRunEngineCanPassOrFail() throws Exception {
    Prerequisites.program("sh");
    for (int i = 0; i < 30; i++) {
      cli.write("f%d.sh".formatted(i), i % 20 == 7 ? "if\n" : "true\n");
    }
    cli.write(
        "lazy.yaml",
        "{version: 1, engines: {own: {run: [grep, -q, 'true', '{file}'], pass_fail: true, include: ['*.sh']}}}");
    assertThat(found(json())).containsExactly("own f27.sh", "own f7.sh");
    cli.write(
        "lazy.yaml",
        "{version: 1, engines: {own: {run: [sh, -c, '! grep -q if \"$@\"', --, '{files}'], pass_fail: true, include: ['*.sh']}}}");
    Cli.Result result = json();
    assertThat(found(result)).containsExactly("own f27.sh", "own f7.sh");
    assertThat(result.out()).contains("\"checked\":30");
  }

  @Test
  void twoHooksAndAScriptOfOneToolAreAllHonoured() throws Exception {
    require("flake8");
    cli.write("a.py", "import os\nx=1\n")
        .write("b.py", "import os\nx=1 \n")
        .write("c.py", "import os\n")
        .write("pkg/d.py", "x=1\n")
        .write("pkg/Makefile", "a:\n\tflake8 --select E225 d.py\n")
        .write("Makefile", "a:\n\tflake8 --select=W291 b.py\n")
        .write(
            FILE,
            "repos: [{repo: x, hooks: [{id: flake8, args: [--select=F401], files: ^a}, {id: flake8, args: [--select, E225], files: '^[ab]'}]}]");
    for (int run = 0; run < 2; run++) {
      Checked checked = check("flake8");
      assertThat(checked.findings())
          .containsExactlyInAnyOrder(
              "a.py:1:1:F401",
              "a.py:2:2:E225",
              "b.py:2:2:E225",
              "b.py:2:4:W291",
              "pkg/d.py:1:2:E225");
      assertThat(checked.isChecked("c.py")).isFalse();
    }
    assertThat(json().out()).contains("\"skipped\":[]");
    cli.write("Makefile", "a:\n\tflake8 --select=F401 b.py\n");
    assertThat(check("flake8").findings("b.py")).containsExactly("b.py:1:1:F401", "b.py:2:2:E225");
  }

  @Test
  void aConfigDoesNotTurnOnAToolWhoseHookIsManual() throws Exception {
    require("flake8");
    cli.write("a.py", "import os\n").write(".flake8", "[flake8]\n");
    hooks("id: style, language: system, entry: flake8, stages: [manual]");
    Cli.Result result = json();
    assertThat(found(result)).isEmpty();
    assertThat(result.out())
        .contains("is manual. Run 'pre-commit run style --all-files --hook-stage manual'");

    cli.write("Makefile", "a:\n\tpre-commit run --all-files --hook-stage manual\n");
    assertThat(found(json())).containsExactly("flake8 a.py");
  }

  @Test
  void builtInEnginesAndToolsGetTheirHooksFilesAndArguments() throws Exception {
    require("yamllint");
    cli.write("a.md", "a  \n")
        .write("b.md", "b  \n")
        .write(".clang-format", "a: 1\na: 2\n")
        .write("c.bin", "\0\1")
        .write(
            FILE,
            """
            repos:
            - repo: other
              hooks:
              - {id: trailing-whitespace, files: ^a, args: [--markdown-linebreak-ext=md]}
              - {id: trailing-whitespace, files: ^b}
              - {id: mixed-line-ending, args: [--new-option]}
              - {id: yamllint, args: [-d, '{rules: {key-duplicates: enable}}']}
            - {repo: local, hooks: [{id: no-bin, language: fail, entry: Never, files: bin$}]}
            """);
    Cli.Result result = json();
    assertThat(found(result))
        .containsExactly(
            "yaml .clang-format",
            "yamllint .clang-format",
            "trailing-whitespace b.md",
            "no-bin c.bin");
    assertThat(result.err())
        .containsOnlyOnce("--new-option")
        .contains("mixed-line-ending (" + FILE);
  }

  @Test
  void aFlagThatFailsWarningsIsFoundInAnyScript() throws Exception {
    require("yamllint");
    cli.write(".yamllint", "extends: default\n").write("a.yaml", "a: 1\n");
    assertThat(check("yamllint").code()).isZero();
    cli.write("ci/run.sh", "yamllint --strict $(list)\n");
    assertThat(check("yamllint").code()).isEqualTo(1);
  }
}
