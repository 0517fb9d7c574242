package org.getlazy.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.cli.testing.Manual;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Reports and the hook, as the real tools take them. */
@Timeout(240)
@Tag("slow")
class ReportsIT extends DaemonTestBase {
  private static final Path TOOLS = Launcher.CHECKOUT.resolve("test-tools/reports");
  private static final String GIT =
      "export GIT_AUTHOR_NAME=t GIT_AUTHOR_EMAIL=t@example.com GIT_COMMITTER_NAME=t GIT_COMMITTER_EMAIL=t@example.com\n";
  private static final String HOSTILE = "<img src=x onerror=\"document.title='run'\"> {0}";

  private void aRunOfSeveralEngines() throws Exception {
    Prerequisites.require(
        Files.isDirectory(TOOLS.resolve("node_modules")), "'npm ci' in test-tools/reports");
    Prerequisites.require(
        Launcher.shell(project, "shellcheck --version").code() == 0, "shellcheck");
    write(
        "lazy.yaml",
        "version: 1\nengines: {pmd-java: , yaml: , fixme: , shellcheck: , json: , bad: {run: [sh, -c, 'exit 9'], stdin: true, include: [A.java], output: {format: sarif}}}\n");
    write("A.java", "import java.util.List;\nclass A {}\n");
    write("my dir/é:#.sh", "#!/bin/sh\necho é😀 $1\n");
    write("<b>.yaml", "# TODO " + HOSTILE + "\na: 1\na: 2\n");
    write("notes.txt", "");
    String reports =
        " --report sarif='%1$s/lazy.sarif' --report html='%1$s/lazy.html'".formatted(home);
    assertThat(shell("lazy check" + reports).out()).contains("[shellcheck/SC2086]");
    assertThat(
            shell(
                    "cd '%s'; cp lazy.sarif 1; cp lazy.html 2; (cd '%s'; lazy check --no-daemon --no-cache %s >/dev/null); cmp 1 lazy.sarif && cmp 2 lazy.html"
                        .formatted(home, project, reports))
                .code())
        .isZero();
  }

  @Test
  void theSarifMultitoolFindsNoError() throws Exception {
    aRunOfSeveralEngines();
    String validate = "'%s/node_modules/.bin/sarif-multitool' validate ".formatted(TOOLS);
    Files.copy(
        Launcher.CHECKOUT.resolve("lazy-project/src/test/resources/reports/sarif.golden"),
        home.resolve("golden.sarif"));
    assertThat(
            shell(
                    "cd '"
                        + home
                        + "'; "
                        + validate
                        + "lazy.sarif golden.sarif --rule-kind 'Sarif;Gh'")
                .out())
        .contains("2 files scanned")
        .doesNotContain(" error ");
    assertThat(
            shell(
                    "cd '"
                        + home
                        + "'; sed 's/\"startLine\":2/\"startLine\":0/' lazy.sarif > bad.sarif; "
                        + validate
                        + "bad.sarif")
                .out())
        .contains(" error ");
  }

  @Test
  void theHtmlReportFiltersInChromiumAndRunsNothingElse() throws Exception {
    Prerequisites.require(Launcher.shell(project, "command -v chromium").code() == 0, "Chromium");
    aRunOfSeveralEngines();
    Cli.Result seen =
        shell(
            "node '%s/browse.mjs' \"$(command -v chromium)\" '%s/lazy.html'"
                .formatted(TOOLS, home));
    assertThat(seen.err()).isEmpty();
    assertThat(seen.json())
        .containsEntry("title", "lazy report")
        .containsEntry("complaints", List.of())
        .containsEntry("requests", 1)
        .containsEntry("byEngine", List.of("my dir/é:#.sh", "$1"))
        .containsEntry("byLevelAndWords", List.of("<b>.yaml", "a"))
        .containsEntry("byNothing", List.of());
    assertThat((String) seen.json().get("text"))
        .contains(HOSTILE, "exited with code 9", "1 file not checked");
  }

  @Test
  void preCommitBlocksABadCommitThroughTheHook() throws Exception {
    Prerequisites.require(
        Launcher.shell(project, "pre-commit --version").code() == 0, "pre-commit");
    // The hook's repository links to this checkout's launcher, so that nothing is built a second
    // time.
    Path hooks = Files.createDirectory(home.resolve("hooks"));
    write(
        ".pre-commit-config.yaml",
        Manual.blocks("docs/ci.md", "yaml").get(0).replace("LAZY_URL", hooks.toString()));
    write("-old.yaml", "a: 1\na: 2\n");
    String start = GIT + "export PRE_COMMIT_HOME='" + home + "/pre-commit'\n";
    shell(
        start
            + "(cd '%s'; git init -q -b main; cp \"${LAZY%%/*}/.pre-commit-hooks.yaml\" .; ln -s \"$LAZY\" lazy; git add .; git commit -qm hooks)\n"
                .formatted(hooks)
            + "git init -q; git add .; git commit -qm old; pre-commit install");

    Cli.Result all = shell(start + "pre-commit run --all-files");
    assertThat(all.code()).isEqualTo(1);
    assertThat(all.out()).contains("-old.yaml:2:1: error");

    Cli.Result bad = shell(start + "printf 'b: 1\\nb: 2\\n' >> ./-old.yaml; git commit -am bad");
    assertThat(bad.code()).isEqualTo(1);
    assertThat(bad.err()).contains("-old.yaml:4:1: error");
    assertThat(
            shell(start + "echo 'a: 1' > ./-old.yaml; git commit -qam good && git log --format=%s")
                .out()
                .lines())
        .containsExactly("good", "old");
  }

  @Test
  void aPlainHookSeesTheIndexOfCommitDashA() throws Exception {
    write("a.yaml", "a: 1\n");
    Cli.Result result =
        shell(
            GIT
                + "git init -q; git add .; git commit -qm old; printf '#!/bin/sh\\nexec \"$LAZY\" check --staged' > .git/hooks/pre-commit; chmod +x .git/hooks/pre-commit\necho 'a: 2' >> a.yaml; git commit -am bad");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).contains("a.yaml:2:1: error");
  }

  @Test
  void theRecipesCommandsWriteTheFilesThatTheyUpload() throws Exception {
    write("a.yaml", "a: 1\n");
    shell(
        GIT
            + "git init -q; git add .; git commit -qm old; git update-ref refs/remotes/origin/main HEAD; echo 'a: 2' >> a.yaml");
    String request =
        "export GITHUB_BASE_REF=main CI_MERGE_REQUEST_ID=1 CI_MERGE_REQUEST_DIFF_BASE_SHA=HEAD\n";
    List<String> recipes = Manual.blocks("docs/ci.md", "yaml").subList(1, 3);
    for (String recipe : recipes) {
      assertThat(shell(request + checksOf(recipe)).code()).isEqualTo(1);
      assertThat(
              project.resolve(
                  recipe.replaceFirst("(?s).*(?:sarif_file|codequality): ([\\w.-]+).*", "$1")))
          .content()
          .contains("duplicate-key");
    }
    assertThat(recipes.get(0)).contains("actions: read");

    // On GitLab's default branch, old findings pass, and go into the report that it compares with.
    assertThat(recipes.get(1)).contains("- if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH");
    assertThat(shell(GIT + "git commit -qam new; rm *.json\n" + checksOf(recipes.get(1))).code())
        .isZero();
    assertThat(project.resolve("code-quality.json")).content().contains("duplicate-key");

    write("ruff.toml", "");
    write("a.py", "");
    for (String recipe : recipes) {
      assertThat(shell(request + checksOf(recipe)).code()).isEqualTo(2);
    }
  }

  /** A recipe's lines that call lazy, as a script that stops at the first failure. */
  private static String checksOf(String recipe) {
    return recipe
        .lines()
        .filter(line -> line.contains("~/lazy/lazy check"))
        .map(line -> line.replaceFirst(" *- (?:run: )?", "").replace("~/lazy/", ""))
        .collect(joining("\n", "export CI=true; set -e\n", ""));
  }
}
