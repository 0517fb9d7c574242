package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.cli.testing.ReviewedBranch;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code --since} and {@code --staged}, on real repositories. */
@Timeout(120)
@Tag("slow")
class GitChecksTest {
  private static final String GIT =
      "set -e; export GIT_AUTHOR_NAME=t GIT_AUTHOR_EMAIL=t@example.com GIT_COMMITTER_NAME=t GIT_COMMITTER_EMAIL=t@example.com\n";

  @TempDir Path folder;
  Cli cli;

  @BeforeEach
  void aRepositoryWithOldFindings() throws Exception {
    Prerequisites.require(Launcher.shell(folder, "git --version").code() == 0, "git");
    cli = new Cli(folder);
    cli.environment.put("PATH", System.getenv("PATH"));
    cli.folder = "repo";
    for (String name : List.of("a", "b", "c")) {
      cli.write(
          "repo/" + name + ".yaml",
          "%1$s: 1\n%1$s: 2\n".formatted(name) + ("# " + name.repeat(40) + "\n").repeat(5));
    }
    git("git init -q -b main; git add .; git commit -qm old; git checkout -qb topic");
  }

  private String git(String script) throws Exception {
    Cli.Result result = Launcher.shell(folder.resolve(cli.folder), GIT + script);
    assertThat(result.code()).as(result.err()).isZero();
    return result.out();
  }

  /** The places of the findings. Also holds that nothing in the project or its index changed. */
  private List<String> check(String... options) throws Exception {
    String state =
        "find '%s' -type f -not -path '*/objects/*' | sort | xargs -d '\\n' cksum"
            .formatted(folder);
    String before = git(state);
    Cli.Result result =
        cli.run(Stream.concat(Stream.of("check"), Stream.of(options)).toArray(String[]::new));
    assertThat(result.code()).as(result.toString()).isLessThan(2);
    assertThat(result.err()).isEmpty();
    assertThat(git(state)).isEqualTo(before);
    return Pattern.compile("(?m)^(\\S.*:\\d+):\\d+: ")
        .matcher(result.out())
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  @Test
  void onlyWhatTheBranchAddsIsNew() throws Exception {
    git(
        """
        git checkout -q main; echo 'a: 1' > a.yaml; git commit -qam 'main moves on'; git checkout -q topic
        sed -i '1i n: 1\\nn: 2' a.yaml; git mv b.yaml 'é b.yaml'; git commit -qam branch
        mv c.yaml moved.yaml; printf 'u: 1\\nu: 2\\n' > untracked.yaml; printf 'd: 1\\nd: 2\\n' >> 'é b.yaml'
        """);
    assertThat(check("--since", "main"))
        .containsExactly("a.yaml:2", "untracked.yaml:2", "é b.yaml:9");
    assertThat(check("--since", "main", "moved.yaml")).isEmpty();
    assertThat(cli.run("check", "--since", "main").out())
        .contains("Found 3 new errors", "Hid 3 findings");
  }

  @Test
  void aFindingInAnUnchangedFileCanBeNew() throws Exception {
    Prerequisites.require(Launcher.shell(folder, "mypy --version").code() == 0, "mypy");
    cli.write("repo/mypy.ini", "[mypy]\n")
        .write("repo/lib.py", "def f(n: int) -> None: ...\n")
        .write("repo/use.py", "from lib import f\nf(1)\nold: int = ''\n");
    git("git add .; git commit -qm python; sed -i s/int/str/ lib.py");
    assertThat(check("--since", "HEAD")).containsExactly("use.py:2");
  }

  @Test
  void bothSidesGetTodaysConfigsAndInstalledTools() throws Exception {
    Prerequisites.require(
        Files.isDirectory(NodeProjectTestBase.MODULES), "'npm ci' in test-tools/node");
    cli.write("repo/a.js", "var old;\n").write("repo/.gitignore", "node_modules\n");
    git(
        "git add .; git commit -qm js; echo 'var fresh;' >> a.js; ln -s '%s' node_modules"
            .formatted(NodeProjectTestBase.MODULES));
    cli.write("repo/eslint.config.js", "var rules = {'no-var': 2};\nmodule.exports = [{rules}];\n");
    assertThat(check("--since", "HEAD")).containsExactly("a.js:2", "eslint.config.js:1");
  }

  @Test
  void inAWorktreeWithADetachedHeadAndASubmodule() throws Exception {
    git(
        "git clone -q . ../lib; git -c protocol.file.allow=always submodule -q add ../lib lib; git commit -qm lib; git worktree add -q --detach ../tree");
    cli.folder = "tree";
    git(
        "git -c protocol.file.allow=always submodule -q update --init; cd lib; git mv a.yaml z.yaml; printf 's: 1\\ns: 2\\n' >> z.yaml; git commit -qam new");
    assertThat(check("--since", "topic")).containsExactly("lib/z.yaml:9");
  }

  @Test
  void aProjectBelowTheRepositorysRoot() throws Exception {
    cli.write("repo/web/lazy.yaml", "version: 1\n")
            .write("repo/web/w.yaml", "w: 1\nw: 2\n")
            .folder =
        "repo/web";
    assertThat(check("--since", "main")).containsExactly("w.yaml:2");
    assertThat(cli.run("check", "--format", "github").out()).startsWith("::error file=web/w.yaml,");
  }

  @Test
  void stagedIsTheIndexAndNothingElse() throws Exception {
    assertThat(check("--staged")).isEmpty();
    git(
        "printf 's: 1\\ns: 2\\n' >> a.yaml; git add a.yaml; printf 'u: 1\\nu: 2\\n' > untracked.yaml");
    assertThat(check("--staged")).containsExactly("a.yaml:2", "a.yaml:9");
    git(
        "cp b.yaml gone.yaml; git add gone.yaml; rm gone.yaml; echo 'fine: 1' > a.yaml; printf 'w: 1\\nw: 2\\n' >> b.yaml");
    assertThat(check("--staged")).containsExactly("a.yaml:2", "a.yaml:9", "gone.yaml:2");
    assertThat(check("--staged", "--since", "HEAD")).containsExactly("a.yaml:9", "gone.yaml:2");
    assertThat(check("--staged", "gone.yaml")).containsExactly("gone.yaml:2");
  }

  @Test
  void whatCannotBeComparedSaysWhatToDo() throws Exception {
    assertThat(cli.run("check", "--since", "origin/nope").err())
        .contains("no 'origin/nope'", "git fetch");
    git(
        "git commit -q --allow-empty -m one; git clone -q --depth 1 --no-single-branch \"file://$PWD\" ../shallow");
    cli.folder = "shallow";
    Cli.Result shallow = cli.run("check", "--since", "origin/main");
    assertThat(shallow.code()).isEqualTo(2);
    assertThat(shallow.err()).contains("git fetch --unshallow");
    cli.folder = "";
    assertThat(cli.run("check", "--staged").err()).contains("need a git repository");
  }

  @Test
  void reviewCommentsAreNotLookedForAtTheMergeBase() throws Exception {
    git("git remote add origin https://127.0.0.1/acme/app.git");
    cli.write("repo/lazy.yaml", "version: 1\nengines: {pullreq: }\n");
    try (ReviewedBranch github = new ReviewedBranch("a.yaml", "a: 1\na: 2\n", 2)) {
      cli.environment.put("GH_HOST", github.url());
      cli.environment.put("GH_ENTERPRISE_TOKEN", ReviewedBranch.TOKEN);
      assertThat(check("--since", "main", "--engine", "pullreq")).containsExactly("a.yaml:2");
    }
  }
}
