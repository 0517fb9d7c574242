package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --staged --fix}, in a real repository. */
@Tag("slow")
class StagedFixIT {
  @TempDir Path project;
  Cli cli;

  @BeforeEach
  void aRepository() throws Exception {
    cli = new Cli(project);
    cli.environment.put("PATH", System.getenv("PATH"));
    cli.write("lazy.yaml", "version: 1\nengines: {trailing-whitespace: , end-of-file-fixer: }\n");
    shell(
        "git init -q; git add .; git -c user.name=t -c user.email=t@example.com commit -qm first");
  }

  private String shell(String script) throws Exception {
    Cli.Result result = Launcher.shell(project, "set -e\n" + script);
    assertThat(result.code()).as(result.toString()).isZero();
    return result.out();
  }

  private void stage(String path, String staged, String working) throws Exception {
    cli.write(path, staged);
    shell("git --literal-pathspecs add '" + path + "'");
    cli.write(path, working);
  }

  private String staged(String path) throws Exception {
    return shell("git cat-file blob ':0:" + path + "'");
  }

  private static String text(String cell) {
    return cell.replace("~", "\n").replace("_", " ").replace("^", "\r");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      # The settings, then the index and the work tree, before and after
      true | a_~b~ | a_~b~ | a~b~ | a~b~
      true | a_~b~c~ | a_~b~c~mine_~ | a~b~c~ | a~b~c~mine_~
      true | a~b~c | mine~b~c | a~b~c~ | mine~b~c~
      true | a_~b~c~ | a_~b~c~mine | a~b~c~ | a~b~c~mine
      true | a_~b~c~ | a~b~c~mine~ | a~b~c~ | a~b~c~mine~
      true | a_^~b^~c^~ | a_^~b^~mine^~ | a^~b^~c^~ | a^~b^~mine^~
      git config core.autocrlf true | a_^~b^~c^~ | a_^~b^~mine^~ | a~b~c~ | a^~b^~mine^~
      echo '*.txt eol=crlf' > .gitattributes; git add . | a_^~b^~c^~ | a_^~b^~mine^~ | a~b~c~ | a^~b^~mine^~
      """)
  void fixesReachBothSidesAndUnstagedEditsStayUnstaged(
      String settings, String staged, String working, String fixed, String merged)
      throws Exception {
    String name = "my [é]*.txt";
    shell(settings);
    stage(name, text(staged), text(working));
    cli.write("untracked.txt", "a \n");

    Cli.Result result = cli.run("check", "--staged", "--fix");

    assertThat(result.code()).as(result.toString()).isZero();
    assertThat(staged(name)).isEqualTo(text(fixed));
    assertThat(project.resolve(name)).hasBinaryContent(text(merged).getBytes(UTF_8));
    assertThat(project.resolve("untracked.txt")).content().isEqualTo("a \n");
    assertThat(shell("git stash list")).isEmpty();
  }

  @Test
  void aCollisionLeavesThatFileAloneAndTheOthersAreFixed() throws Exception {
    stage("collides.txt", "a \n", "mine \n");
    stage("deleted.txt", "a \n", "");
    shell(
        "rm deleted.txt; printf 'a \\n' | tee run.txt > target.txt; chmod +x run.txt; ln -s target.txt link.txt; git add run.txt link.txt");

    Cli.Result result = cli.run("check", "--staged", "--fix");

    assertThat(result.code()).isEqualTo(2);
    assertThat(result.out()).contains("collides.txt", "its fixes collide with your unstaged edits");
    assertThat(List.of(staged("collides.txt"), staged("deleted.txt"), staged("run.txt")))
        .containsExactly("a \n", "a\n", "a\n");
    assertThat(shell("cat collides.txt target.txt; git ls-files -s run.txt"))
        .startsWith("mine \na \n100755");
    assertThat(project.resolve("deleted.txt")).doesNotExist();
  }

  @Test
  void aRunThatEndsBeforeTheIndexIsWrittenIsCompletedByTheNext() throws Exception {
    stage("a.txt", "a \nb\nc\n", "a \nb\nc\nmine\n");
    cli.write(".git/index.lock", "");
    assertThat(cli.run("fmt", "--staged").code())
        .isEqualTo(cli.run("check", "--staged", "--fix").code())
        .isEqualTo(2);
    assertThat(staged("a.txt")).isEqualTo("a \nb\nc\n");

    Files.delete(project.resolve(".git/index.lock"));

    assertThat(cli.run("check", "--staged", "--fix").code()).isZero();
    assertThat(staged("a.txt")).isEqualTo("a\nb\nc\n");
    assertThat(project.resolve("a.txt")).content().isEqualTo("a\nb\nc\nmine\n");
  }

  @Test
  void whatIsStagedDuringTheRunIsNotOverwritten(@TempDir Path outside) throws Exception {
    // In the config itself, the project's path would lead to the snapshot.
    Path user =
        Files.writeString(outside.resolve("user.sh"), "git -C '%s' add a.txt".formatted(project));
    cli.write(
        "lazy.yaml",
        """
        version: 1
        engines:
          trailing-whitespace:
          user:
            run: [sh, "%s", "{files}"]
            meta: {languages: [Text]}
            output: {format: regex, pattern: '^(?<path>.+):(?<line>\\d+): (?<message>.+)$'}
        """
            .formatted(user));
    shell("git add lazy.yaml");
    stage("a.txt", "a \nb\nc\n", "a \nb\nc\nmine\n");

    assertThat(cli.run("check", "--staged", "--fix").out())
        .contains("it was staged anew meanwhile");
    assertThat(staged("a.txt")).isEqualTo("a \nb\nc\nmine\n");
  }

  @Test
  void thePatchAppliesToTheIndex() throws Exception {
    stage("a.txt", "a \n", "mine \n");

    cli.write("fixes.patch", cli.run("check", "--staged", "--diff").out());

    assertThat(shell("git show :a.txt; git apply --cached fixes.patch; git show :a.txt; cat a.txt"))
        .isEqualTo("a \na\nmine \n");
  }
}
