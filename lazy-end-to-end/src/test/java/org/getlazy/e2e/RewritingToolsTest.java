package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.getlazy.cli.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formatters and fixers that are described in lazy.yaml, made of the system's own programs. */
class RewritingToolsTest {
  private static final String TRIM = "run: [sed, -i, 's/ *$//', '{files}'], formats: in_place";
  private static final String TABS =
      """
      run: [grep, -Hn, "\\t", "{files}"], output: {format: regex, pattern: '^(?<path>.+?):(?<line>\\d+):(?<rule>.)(?<message>.*)$'}
      """
          .strip();

  @TempDir Path project;
  private Cli cli;

  private Cli engine(String keys) throws IOException {
    cli = new Cli(project);
    cli.environment.put("PATH", System.getenv("PATH"));
    return cli.write(
        "lazy.yaml", "version: 1\nengines: {tool: {include: ['*.txt'], %s}}\n".formatted(keys));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "project: {args: [.], flags: [--list], log: '^(?<path>.+)$'}",
        "file_list: {run: [echo, broken], pattern: '^(?:(?<error>broken)|(?<path>.+txt))$'}"
      })
  void aFormatterThatCannotListItsFilesChangesNone(String listing) throws IOException {
    engine(
            "run: [sh, -c, '[ \"$1\" = --list ] && exit 2; sed -i s/a/b/ \"$@\"', sh, '{files}'], formats: in_place, "
                + listing)
        .write("a.txt", "a\n");

    assertThat(cli.run("fmt").code()).isEqualTo(listing.startsWith("project") ? 2 : 0);
    assertThat(project.resolve("a.txt")).hasContent("a\n");
  }

  @Test
  void fmtSaysNothingOfAMissingLinter() throws IOException {
    cli = new Cli(project).write("knip.json", "{}\n").write("a.js", "");

    assertThat(cli.run("fmt").toString()).doesNotContain("knip");
  }

  @Test
  void checkWritesNothingAndFmtKeepsEachEncoding() throws IOException {
    engine(TRIM + ", env: {LC_ALL: C}").write("marked.txt", "\uFEFFa \nb\n");
    Files.write(project.resolve("latin.txt"), "caf\u00e9\nb \n".getBytes(ISO_8859_1));

    assertThat(cli.run("check").code()).isEqualTo(1);
    assertThat(project.resolve("marked.txt")).hasBinaryContent("\uFEFFa \nb\n".getBytes(UTF_8));
    assertThat(cli.run("fmt").code()).isZero();
    assertThat(project.resolve("marked.txt")).hasBinaryContent("\uFEFFa\nb\n".getBytes(UTF_8));
    assertThat(project.resolve("latin.txt"))
        .hasBinaryContent("caf\u00e9\nb\n".getBytes(ISO_8859_1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          run: [sh, -c, 'grep -v bad; true'], stdin: true, formats: stdout | left nothing
          run: [sh, -c, 'sed s/a/b/ "$0"; ! grep -q bad "$0"', '{file}'], formats: stdout | exited with code 1
          run: [sh, -c, 'sed -i /bad/d "$@"', sh, '{files}'], formats: in_place | left nothing
          run: [sh, -c, 'grep -q bad "$@" && { sed -i s/d// "$@"; exit 3; }; true', sh, '{files}'], formats: in_place | exited with code 3
          run: [sh, -c, '! grep -q bad "$0" && exit; diff -u "$0" /dev/null; true', '{file}'], formats: in_place | printed a diff
          """)
  void aFormatterThatFailsOnOneFileChangesNothing(String keys, String message) throws IOException {
    Cli.Result result =
        engine(keys).write("bad.txt", "bad\n").write("good.txt", "good\n").run("fmt");

    assertThat(result.code()).isEqualTo(2);
    assertThat(result.out() + result.err()).contains("bad.txt", message).doesNotContain("good.txt");
    assertThat(project.resolve("bad.txt")).hasContent("bad\n");
    assertThat(project.resolve("good.txt")).hasContent("good\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          run: [a, '{file}'], meta: {role: formatter} | Say where this formatter puts the text
          run: [a, '{files}'], formats: stdout | holds one file's text
          run: [a], stdin: true, formats: in_place | needs 'formats: stdout'
          run: [a, '{files}'], formats: in_place, project: {args: [.]} | make it only list files
          run: [a, '{files}'], output: {format: sarif}, rewrite: [a, .] | for the files to fix
          run: [a, '{file}'], formats: stdout, file_list: {run: [a]} | with a group (?<path>.+)
          """)
  void aDefinitionThatCouldMisleadOrWriteIsRefused(String keys, String message) throws IOException {
    Cli.Result result = engine(keys).run("config", "validate");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(message);
  }

  @Test
  void aVirtualEnvironmentIsLeftAloneEvenIfGitDoesNotIgnoreIt() throws IOException {
    engine(TRIM)
        .write(".venv/pyvenv.cfg", "")
        .write(".venv/a.txt", "a \n")
        .write("env/a.txt", "a \n");

    assertThat(cli.run("fmt").code()).isZero();
    assertThat(project.resolve(".venv/a.txt")).content().isEqualTo("a \n");
    assertThat(project.resolve("env/a.txt")).content().isEqualTo("a\n");
  }

  @Test
  void aRewriteFixesOnlyWhenAskedAndLeavesWhatItCannotFix() throws IOException {
    Path log = project.resolve("ran.log");
    engine(
            TABS
                + ", rewrite: [sh, -c, 'echo >> \"$0\"; sed -i \"s/^a\\t/a /\" \"$@\"', '%s', '{files}']"
                    .formatted(log))
        .write("a.txt", "b\t1\na\t2\nc\na\t3\n");

    assertThat(cli.run("check").code()).isEqualTo(1);
    assertThat(log).doesNotExist();
    Cli.Result fixed = cli.run("check", "--fix");
    assertThat(project.resolve("a.txt")).hasContent("b\t1\na 2\nc\na 3\n");
    assertThat(fixed.code()).as(fixed.toString()).isEqualTo(1);
    assertThat(fixed.out()).contains("a.txt:1:").doesNotContain("a.txt:2:");
  }

  @Test
  void aFallbackGetsNoFixesFromTheFirstProgramsFixer() throws IOException {
    engine(
            TABS.replace("run: [", "run: [not-installed, '{files}'], fallbacks: [[")
                    .replace("\"{files}\"]", "\"{files}\"]]")
                + ", rewrite: [sed, -i, 's/\\t/ /', '{files}']")
        .write("a.txt", "a\t1\n");

    assertThat(cli.run("check", "--fix").code()).isEqualTo(1);
    assertThat(project.resolve("a.txt")).hasContent("a\t1\n");
  }
}
