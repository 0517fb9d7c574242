package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code run} kind, with shell scripts as the linters. */
@Timeout(120)
class RunEngineTest {
  private static final String REGEX =
      "output: {format: regex, pattern: '^(?<path>.+):(?<line>\\d+): (?<message>.*)$'}";
  private static final String FILES = "run: [./tool, '{files}'], " + REGEX;

  @TempDir Path project;
  @TempDir Path outside;
  Cli cli;

  @BeforeEach
  void prepare() throws IOException {
    cli = new Cli(project).write("a.txt", "é😀 one\ntwo\n");
    cli.environment.putAll(
        Map.of(
            "PATH",
            System.getenv("PATH"),
            "OUTSIDE",
            outside.toString(),
            "LAZY_TOKEN",
            "for-the-server"));
  }

  private void script(String path, String text) throws IOException {
    cli.write(path, "#!/bin/sh\n" + text + "\n");
    assertThat(project.resolve(path).toFile().setExecutable(true)).isTrue();
  }

  private Cli.Result check(String script, String keys, String... more) throws IOException {
    script("tool", script);
    cli.write("lazy.yaml", "version: 1\nengines:\n  t: {include: ['*.txt'], " + keys + "}\n");
    return cli.run(Stream.concat(Stream.of("check"), Stream.of(more)).toArray(String[]::new));
  }

  private Cli.Result printing(String output, String keys, String... more) throws IOException {
    Files.writeString(outside.resolve("output"), output.replace('`', '"'));
    return check("cat $OUTSIDE/output", "run: [./tool, '{file}'], output: {" + keys + "}", more);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      format: regex, pattern: '(?<severity>\\w+) (?<rule>\\w+) (?<line>\\d),(?<column>\\d)-(?<endColumn>\\d) (?<message>.+)', first_line: 0, first_column: 0, inclusive_end: true, severity: {bad: error} | bad R1 0,3-5 Found
      format: json, items: "files[].all[]", columns: bytes, fields: {path: name, offset: at.0, endOffset: at.1, rule: id, message: text}, severity: {R: error} | {`files`: [{`name`: `a.txt`, `all`: [{`id`: `R1`, `text`: `Found`, `at`: [7, 10]}]}]}
      format: json, items: "", fields: {line: l, column: c, endColumn: e, rule: id, message: text}, severity: {default: error} | {`l`: 1, `c`: `4`, `e`: 7, `id`: `R1`, `text`: `Found`}
      format: sarif | {`runs`: [{`tool`: {`driver`: {`rules`: [{`id`: `R1`, `defaultConfiguration`: {`level`: `error`}}]}}, `results`: [{`kind`: `pass`}, {`suppressions`: [{}]}, {`ruleIndex`: 0, `message`: {`text`: `Found`}, `locations`: [{`physicalLocation`: {`artifactLocation`: {`uri`: `%61.txt`}, `region`: {`startLine`: 1, `startColumn`: 5, `endColumn`: 8}}}]}]}]}
      format: rdjson | {`severity`: `ERROR`, `diagnostics`: [{`message`: `Found`, `code`: {`value`: `R1`}, `location`: {`path`: `./a.txt`, `range`: {`start`: {`line`: 1, `column`: 8}, `end`: {`line`: 1, `column`: 11}}}}]}
      format: lazy | {`warnings`: [{`type`: `error`, `message`: `Found`, `ruleId`: `R1`, `line`: 1, `column`: 5, `endLine`: 1, `endColumn`: 8}]}
      """)
  void everyFormatGivesTheSameFinding(String keys, String output) throws IOException {
    Cli.Result result =
        printing(
            output, keys + ", rule_url: 'https://example.com/{rule}'", "a.txt", "--format", "json");

    assertThat(result.out())
        .as(result.err())
        .contains(
            "\"errors\":1,\"warnings\":0",
            "{\"type\":\"Error\",\"message\":\"Found\",\"ruleId\":\"R1\",\"engineId\":\"t\",\"line\":1,\"column\":5,\"endLine\":1,\"endColumn\":8,\"moreInfo\":\"https://example.com/R1\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"checkstyle", "regex"})
  void aRealToolsOtherFormatsAreRead(String format) throws Exception {
    Prerequisites.require(Launcher.shell(project, "shellcheck -V").code() == 0, "shellcheck");
    cli.write("a.txt", "#!/bin/sh\necho $1 # <&>\n");

    Cli.Result result =
        check(
            "",
            "run: [shellcheck, -f, %s, '-'], stdin: true, output: {format: %s}"
                .formatted(
                    format.replace("regex", "gcc"),
                    format.replace(
                        "regex",
                        "regex, pattern: '^(?<path>.+):(?<line>\\d+):(?<column>\\d+): (?<severity>\\w+): (?<message>.+)'")));

    assertThat(result.out()).contains("a.txt:2:6: info: Double quote");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      format: sarif | {`runs`: [{`results`: [{`message`: {`text`: `m`}, `fixes`: [{`artifactChanges`: [{`replacements`: [{`deletedRegion`: {`charOffset`: 8, `charLength`: 3}, `insertedContent`: {`text`: `2`}}, {`deletedRegion`: {`startLine`: 1, `startColumn`: 5}, `insertedContent`: {`text`: `1`}}]}]}]}]}]}
      format: rdjson | {`message`: `m`, `suggestions`: [{`range`: {`start`: {`line`: 1, `column`: 8}, `end`: {`line`: 2, `column`: 4}}, `text`: `1\\n2`}]}
      format: json, fields: {message: m}, fix: {items: fix, offset: at, length: n, text: with} | [{`m`: `m`, `fix`: {`at`: 3, `n`: 7, `with`: `1\\n2`}}]
      """)
  void fixesCountUtf16(String keys, String output) throws IOException {
    assertThat(printing(output, keys, "--format", "json").out())
        .contains("\"fix\":{\"range\":[4,11],\"text\":\"1\\n2\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      format: sarif | ~~ | is empty
      format: sarif | {`runs`: [{}]} | not a finished SARIF run
      format: sarif | {`runs`: [{`results`: [], `invocations`: [{`executionSuccessful`: false}]}]} | the run failed
      format: checkstyle | <checkstyle><file name=`a.txt`> | not well-formed
      format: checkstyle | <html/> | not Checkstyle's
      format: rdjson | usage: tool | not valid JSON
      format: lazy | {`error`: `no licence`} | no licence
      format: json, items: "all[]", fields: {message: m} | {`results`: [{`m`: `lost`}]} | no list 'all'
      format: json, fields: {path: p, message: m} | [{`p`: `/elsewhere/a.txt`, `m`: `lost`}] | which lazy did not give it
      """)
  void outputThatCouldHideFindingsIsAFailure(String keys, String output, String message)
      throws IOException {
    Cli.Result result = printing(output, keys);

    assertThat(result.out()).contains("a.txt: failure", message);
    assertThat(result.code()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      exit 1 | exited with code 1, but reported nothing on this file. It printed nothing.
      echo a.txt:1: m; echo bad config >&2; exit 2 | bad config
      kill -9 $$ | exited with code 137
      yes | printed more than 64 MB
      """)
  void aToolThatFailsNeverLeavesAFileClean(String script, String message) throws IOException {
    Cli.Result result = check(script, FILES);

    assertThat(result.out()).contains("a.txt: failure", message);
    assertThat(result.code()).isEqualTo(2);
  }

  @Test
  void aTimeOutEndsTheWholeTreeOrphansToo() throws IOException {
    Cli.Result result =
        check(
            "(sleep 600 & echo $! > $OUTSIDE/pids); sleep 600 & echo $! $$ >> $OUTSIDE/pids; wait",
            FILES + ", timeout: 2");

    assertThat(result.out()).contains("timed out");
    List<String> pids = List.of(Files.readString(outside.resolve("pids")).strip().split("\\s+"));
    assertThat(pids).hasSize(3);
    await().untilAsserted(() -> assertThat(pids).noneMatch(Launcher::isRunning));
  }

  @Test
  @Tag("slow")
  void manyFilesGoInParallelBatchesEachOnce() throws IOException {
    for (int i = 0; i < 20_000; i++) {
      cli.write("x".repeat(100) + "/" + i + ".txt", "");
    }
    // No run ends until a second has begun.
    Cli.Result result =
        check(
            "printf '%s\\n' \"$@\" > $OUTSIDE/$$; until [ $(ls $OUTSIDE | wc -l) -gt 1 ]; do sleep 0.05; done",
            FILES + ", concurrency: 2, timeout: 60", "--no-cache");

    assertThat(result.out()).contains("Checked 20001 of");
    List<String> given = new ArrayList<>();
    for (File run : outside.toFile().listFiles()) {
      assertThat(run.length()).isLessThan(100_000);
      given.addAll(Files.readAllLines(run.toPath()));
    }
    assertThat(given).hasSize(20_001).doesNotHaveDuplicates();
    assertThat(outside.toFile().list()).hasSizeLessThan(100);
  }

  @Test
  void eachPackageRunsItsOwnToolInItsOwnFolder() throws IOException {
    cli.write("web/package.json", "{}").write("web/src/b.txt", "");
    script("web/node_modules/.bin/lint", "echo \"$1:1: web's in ${PWD##*/} for $1\"");
    script(".venv/bin/lint", "echo \"$1:1: the root's, with [$LAZY_TOKEN] and $MODE\"");

    assertThat(
            check(
                    "",
                    "run: [lint, '{files}'], root_markers: [package.json], env: {MODE: strict}, "
                        + REGEX)
                .out())
        .contains(
            "web/src/b.txt:1:1: warning: web's in web for src/b.txt",
            "a.txt:1:1: warning: the root's, with [] and strict");
  }

  @Test
  void aBufferIsSeenBesideItsNeighboursButOutsideTheProject() throws IOException {
    cli.write("src/near", "neighbour").write(".rc", "config").input = "unsaved".getBytes(UTF_8);

    Cli.Result result =
        check(
            "pwd -P > $OUTSIDE/where; echo \"$PWD/$1:1: $(cat $1 src/near .rc) in $PWD\"",
            FILES,
            "--stdin-path",
            "src/new/b.txt");

    assertThat(result.out())
        .contains("src/new/b.txt:1:1: warning: unsavedneighbourconfig in " + project + " ");
    Path copy = Path.of(Files.readString(outside.resolve("where")).strip());
    assertThat(copy).doesNotExist();
    assertThat(copy.startsWith(project)).isFalse();
    assertThat(project.resolve("src/new")).doesNotExist();
    assertThat(project.resolve("src/near")).hasContent("neighbour");
  }

  @Test
  void aPathOutsideTheProjectBringsNoConfigAlong() throws IOException {
    Files.writeString(outside.resolve(".rc"), "foreign");
    cli.write(".rc", "own");

    assertThat(
            check(
                    "echo \"$1:1: $(cat $2)\"",
                    "run: [./tool, '{path}', '{config}'], stdin: true, config_files: [.rc], "
                        + REGEX,
                    "--stdin-path",
                    outside.resolve("b.txt").toString())
                .out())
        .contains("warning: own");
  }

  @Test
  void otherEncodingsReachTheToolAsUtf8() throws IOException {
    Files.writeString(project.resolve("a.txt"), "café", StandardCharsets.UTF_16);
    Files.writeString(project.resolve("b.txt"), "café", StandardCharsets.ISO_8859_1);

    assertThat(check("for f; do echo \"$f:1: $(cat $f)\"; done", FILES).out())
        .contains("a.txt:1:1: warning: café", "b.txt:1:1: warning: café");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      run: "lint --all {files}", output: {format: lazy} | Write it as ["lint","--all","{files}"]
      run: [lint], output: {format: lazy} | exactly one way
      run: [lint, "{files}"], stdin: true, output: {format: lazy} | exactly one way
      run: [lint, "{files}"] | needs 'output'
      run: [lint, "{files}"], output: {format: regex, pattern: "(?<message>"} | no regular expression
      run: [lint, "{files}"], output: {format: regex, pattern: "(?<row>.)(?<message>.)"} | 'row' means nothing
      run: [lint, "{files}"], output: {format: json} | needs 'fields'
      run: [lint, "{files}"], exit_codes: [ok], output: {format: lazy} | numbers and ranges
      builtin: yaml, run: [lint] | has no command to replace
      """)
  void aMistakeIsReportedWithItsPosition(String keys, String message) throws IOException {
    assertThat(check("", keys).err()).startsWith("lazy.yaml:3:").contains(message);
  }

  @Test
  void anEditDuringTheRunIsNotTakenForTheAnalysedText() throws IOException {
    String editing =
        "[ -e $OUTSIDE/edited ] || { touch $OUTSIDE/edited; echo clean > $1; }; grep -Hn one $1 | sed 's/:é/: é/'";
    assertThat(check(editing, FILES).out()).contains("a.txt:1:1: warning: é😀 one");
  }

  @Test
  void aToolThatFixesInSilenceHasNotChecked() throws IOException {
    assertThat(check("echo $$ > $1", FILES).out()).contains("failure: tool changed a file");
  }

  @Test
  void aModuleAndWhatANamedConfigIncludesAreInTheCacheKey() throws IOException {
    String keys = "run: [./tool, -m, my.rules, --config=own.conf, '{files}'], " + REGEX;
    String script = "echo \"$4:1: $(cat my/rules.py base.conf)\"";
    cli.write("own.conf", "extends: base.conf").write("base.conf", "A").write("my/rules.py", "1");
    assertThat(check(script, keys).out()).contains("warning: 1A");
    cli.write("base.conf", "B");
    assertThat(check(script, keys).out()).contains("warning: 1B");
    cli.write("my/rules.py", "2");
    assertThat(check(script, keys).out()).contains("warning: 2B");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      x\\ry\\nold\\n    | 2 | line_ends: lf      |     | x\\ry\\nnew\\n
      x\\rold\\n        | 2 | line_ends: cr      |     | x\\rnew\\n
      x\\rold\\nold\\n  | 2 | first_line: 1      |     | x\\rold\\nold\\n
      x\\rold\\nelse\\n | 2 | first_line: 1      | old | x\\rnew\\nelse\\n
      x\\nelse\\n       | 2 | line_ends: lf      | old | x\\nelse\\n
      BOMold\\n         | 1 | counts_bom: false  |     | BOMnew\\n
      BOMold\\n         | 1 | first_line: 1      |     | BOMold\\n
      """)
  void aFixIsAppliedOnlyWhereTheToolSurelyMeantIt(
      String text, int line, String keys, String old, String expected) throws IOException {
    cli.write("a.txt", text.translateEscapes().replace("BOM", "\uFEFF"));
    String finding =
        "[{\"m\": \"m\", \"l\": %d, \"c\": 1, \"e\": 4, \"new\": \"new\"%s}]"
            .formatted(line, old == null ? "" : ", \"old\": \"" + old + "\"");

    check(
        "grep -q new $1 && echo '[]' || echo '" + finding + "'",
        "run: [./tool, '{file}'], output: {format: json, fields: {message: m, line: l}, fix: {line: l, column: c, endColumn: e, text: new, oldText: old}, "
            + keys
            + "}",
        "--fix");

    assertThat(Files.readString(project.resolve("a.txt")))
        .isEqualTo(expected.translateEscapes().replace("BOM", "\uFEFF"));
  }

  @Test
  void aFallbackFixesWithItsOwnCommand() throws IOException {
    cli.write("a.txt", "old\n")
        .write("fix.sh", "for file; do echo new > \"$file\"; done\n")
        .write(
            "lazy.yaml",
            """
                version: 1
                engines:
                  words:
                    run: [absent-linter, "{files}"]
                    rewrite: [absent-linter, --fix, "{files}"]
                    fallbacks: [{run: [awk, '/old/ {print FILENAME ":1:old"}', "{files}"], rewrite: [sh, "%s/fix.sh", "{files}"]}]
                    include: ["*.txt"]
                    output: {format: regex, pattern: '^(?<path>.+):(?<line>\\d+):(?<message>.+)$'}
                """
                .formatted(project));
    cli.run("check", "--fix");
    assertThat(project.resolve("a.txt")).hasContent("new");
  }
}
