package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code lazy hook}, under real commits. */
@Tag("slow")
class HookIT {
  private static final String LISTING =
      "find .git/hooks* .githooks* .husky* ../shared* \\( -type f -o -type l \\) -printf '%p %m %l ' -exec cksum {} \\; 2>/dev/null | sort";

  @TempDir Path home;
  Cli cli;

  @BeforeEach
  void aRepository() throws Exception {
    cli = new Cli(home.resolve("it's a project"));
    cli.environment.put("PATH", System.getenv("PATH"));
    cli.write("lazy.yaml", "version: 1\nengines: {trailing-whitespace: , json: }\n");
    succeed(
        "git init -q --template=; git config user.name t; git config user.email t@example.com; git add .; git commit -qm first; mkdir .git/hooks");
  }

  private Cli.Result shell(String script) throws Exception {
    return Launcher.shell(cli.root, script);
  }

  private String succeed(String script) throws Exception {
    Cli.Result result = shell("set -e\n" + script);
    assertThat(result.code()).as(result.toString()).isZero();
    return result.out() + result.err();
  }

  @Test
  void theRealCommandChecksAndFixesCommitsOfAClientWithABarePath() throws Exception {
    String bare =
        """
        mkdir -p ../bare; for p in git sh readlink sed tr cksum mkdir ln; do ln -sf "$(command -v $p)" ../bare; done
        bare=$(cd ../bare; pwd); commit() { PATH=$bare JAVA_HOME= git commit -q "$@"; }
        """;
    assertThat(succeed("lazy hook install --fix")).contains("now runs 'lazy check --staged --fix'");

    assertThat(
            succeed(
                bare
                    + """
                    printf 'a \\n' > a.txt; git add a.txt; commit -m only a.txt 2>/dev/null
                    git status --short; git show HEAD:a.txt
                    git worktree add -q ../other; cd ../other
                    printf 'b \\n' > a.txt; commit -am all 2>/dev/null
                    git status --short; git show HEAD:a.txt
                    """))
        .isEqualTo("a\nb\n");
    Cli.Result refused = shell(bare + "echo '{' > a.json; git add a.json; commit -m broken");
    assertThat(refused.code()).isEqualTo(1);
    assertThat(refused.err()).contains("a.json:");
  }

  /**
   * A stand-in for lazy on the PATH shows the order of the calls, and saves a JVM for each commit.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      true | ``
      hook .git/hooks '#!/bin/sh' | pre-commit
      hook .git/hooks '#!/usr/bin/env bash'; chmod -x .git/hooks/pre-commit | ``
      hook scripts '#!/bin/sh'; ln -s ../../scripts/pre-commit .git/hooks | pre-commit
      hook .git/hooks '#!/usr/bin/perl' 'use File::Basename; print basename($0);' | pre-commit
      hook .githooks '#!/bin/bash -e'; git config core.hooksPath .githooks | pre-commit
      hook ../shared '#!/bin/sh'; git config core.hooksPath "$PWD/../shared" | pre-commit
      hook .husky '# No interpreter'; hook .husky/_ '#!/bin/sh' 'sh -e .husky/pre-commit'; chmod -x .husky/pre-commit; git config core.hooksPath .husky/_ | pre-commit
      """)
  void anEarlierHookRunsAfterLazyAndIsRestored(String setUp, String earlier) throws Exception {
    String commit = "PATH=$PWD/../bin:$PATH git commit -q --allow-empty -m next";
    succeed(
        """
        hook() { mkdir -p "$1"; printf '%s\\n' "$2" "${3:-printf %s \\"\\${0##*/\\}\\"}" > "$1/pre-commit"; chmod +x "$1/pre-commit"; }
        git config advice.ignoredHook false
        mkdir ../bin; printf '#!/bin/sh\\necho "lazy $*"; exit $FAIL\\n' > ../bin/lazy; chmod +x ../bin/lazy
        """
            + setUp);
    String before = succeed(LISTING);

    assertThat(cli.run("hook", "install", "--fix").code()).isZero();
    assertThat(cli.run("hook", "install", "--since", "HEAD").code()).isZero();

    assertThat(succeed(commit)).isEqualTo("lazy check --staged --since=HEAD\n" + earlier);
    assertThat(shell("FAIL=1 " + commit).code()).isEqualTo(1);
    assertThat(cli.run("hook", "uninstall").out()).contains("no longer runs lazy");
    assertThat(succeed(LISTING)).isEqualTo(before);
    assertThat(succeed(commit)).isEqualTo(earlier);
    assertThat(cli.run("hook", "uninstall").out()).contains("nothing was changed");
  }

  @Test
  void aSharedFolderKeepsTheHookForTheOtherRepository() throws Exception {
    succeed("git config core.hooksPath \"$PWD/../shared\"; cp -a . ../second");
    Cli second = new Cli(home.resolve("second"));
    second.environment.putAll(cli.environment);
    cli.run("hook", "install");
    second.run("hook", "install");

    cli.run("hook", "uninstall");

    assertThat(home.resolve("shared/pre-commit"))
        .content()
        .contains("second/.git")
        .doesNotContain("a project/.git");
    assertThat(succeed("echo '{' > a.json; git add .; git commit -qm unchecked")).isEmpty();
    second.run("hook", "uninstall");
    assertThat(home.resolve("shared/pre-commit")).doesNotExist();
  }

  @Test
  void whatStandsInTheWayIsNamed() throws Exception {
    cli.run("hook", "install");
    assertThat(
            shell(
                    "sed -i \"s|lazy='.*|lazy=/gone|\" .git/lazy-hook; PATH=/usr/bin:/bin git commit --allow-empty -m x")
                .err())
        .contains("lazy is no longer at /gone, so this commit was not checked");
    succeed("git config core.hooksPath /dev/null");
    assertThat(cli.run("hook", "install").err()).contains("turns all hooks off");
    succeed("rm -rf .git");
    assertThat(cli.run("hook", "install").err()).contains("Run 'git init'");
  }
}
