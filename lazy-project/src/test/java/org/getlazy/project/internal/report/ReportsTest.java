package org.getlazy.project.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.getlazy.project.internal.report.SampleRuns.analysis;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.ReportFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReportsTest {

  private static final List<Analysis> SAMPLE =
      List.of(
          analysis("README.md", "", false, List.of()),
          analysis(
              "a.js",
              "let a;\r\n\té😀 foo(\r\n)\r\n",
              true,
              List.of(),
              Finding.error("Undefined")
                  .withRule("no-undef")
                  .at(2, 6)
                  .until(2, 9)
                  .withMoreInfo("https://example.com/r"),
              Finding.warning("Whole line").at(1, 0),
              Finding.info("Whole file")),
          analysis("b.js", "", false, List.of(new Failure("e", "b.js", "timed out"))));

  private static String write(Function<Writer, Report> format, List<Analysis> analyses)
      throws IOException {
    return SampleRuns.write(format, analyses, Optional.empty());
  }

  private static String text(List<Analysis> analyses) throws IOException {
    return write(
        out -> new TextReport(out, new Palette(false), new Secrets(List.of("hunter22"))), analyses);
  }

  @Test
  void textMarksRangesAndSumsUp() throws IOException {
    assertThat(text(SAMPLE))
        .isEqualTo(
            """
        a.js: info: Whole file [e]

        a.js:1:1: warning: Whole line [e]
         1 | let a;
           | ^^^^^^

        a.js:2:6: error: Undefined [e/no-undef]
         2 |     é😀 foo(
           |         ^^^
           = https://example.com/r

        b.js: failure: timed out [e]

        Checked 1 of 3 files. Found 1 error, 1 warning, 1 info.
        1 file not checked by any linter: 1 Markdown.
        1 file not fully checked because of the failures above.
        """);
  }

  @Test
  void textNeverSaysNoProblemsWhenNothingWasChecked() throws IOException {
    assertThat(text(List.of(SAMPLE.get(0)))).doesNotContain("No problems");
    assertThat(text(List.of(analysis("a.js", "", true, List.of()))))
        .isEqualTo("Checked 1 of 1 file. No problems found.\n");
    assertThat(text(List.of(analysis("a.js", "", true, List.of()), SAMPLE.get(2))))
        .doesNotContain("No problems");
  }

  @Test
  void jsonListsEveryFile() throws Exception {
    assertThat(write(JsonReport::new, SAMPLE).replaceAll("\"[0-9a-f]{32}\"", "F"))
        .isEqualToIgnoringWhitespace(
            """
        {"files": [
          {"path": "README.md", "language": "Markdown", "checked": false, "reason": "no linter handled it", "warnings": []},
          {"path": "a.js", "language": "JavaScript", "checked": true, "warnings": [
            {"type": "Info", "message": "Whole file", "engineId": "e", "fingerprint": F},
            {"type": "Warning", "message": "Whole line", "engineId": "e", "line": 1, "fingerprint": F},
            {"type": "Error", "message": "Undefined", "ruleId": "no-undef", "engineId": "e", "line": 2, "column": 6,
             "endLine": 2, "endColumn": 9, "moreInfo": "https://example.com/r", "fingerprint": F}]},
          {"path": "b.js", "language": "JavaScript", "checked": false, "reason": "an engine failed on it", "failed": true, "warnings": []}],
         "failures": [{"engineId": "e", "path": "b.js", "message": "timed out"}],
         "skipped": [],
         "summary": {"files": 3, "checked": 1, "errors": 1, "warnings": 1, "infos": 1}}
        """);
    assertThat(Json.parseObject(write(JsonReport::new, List.of()).getBytes(UTF_8)))
        .containsEntry("files", List.of());
  }

  @Test
  void invisibleCharactersAreSpelledOutButEmojiAndScriptsKeepTheirJoiners() throws IOException {
    String tag = Character.toString(0xE0041);
    String hidden = "a\u202e\u200f\u061c\u200b\u200d\u3164\u00ad" + tag;
    String spelled = "a\\u202e\\u200f\\u061c\\u200b\\u200d\\u3164\\xad\\u{e0041}";
    String joined = "👩\u200d💻 ❤\ufe0f می\u200cرود";
    List<Analysis> analyses =
        List.of(analysis(hidden + ".js", "", true, List.of(), Finding.error(hidden + joined)));

    for (String report :
        List.of(text(analyses), write(out -> new HtmlReport(out, Secrets.none()), analyses))) {
      assertThat(report).contains(spelled + ".js", spelled + joined);
    }
  }

  @Test
  void hostileTextCannotDriveTheTerminal() throws IOException {
    String hostile = "\033]0;x\007\u009b2J\r\u202e";
    List<Analysis> analyses =
        List.of(
            analysis(
                hostile + "\n.js",
                hostile + "hunter22",
                true,
                List.of(new Failure(hostile, hostile, hostile)),
                Finding.error(hostile + "\nfake.js:1:1")
                    .withRule(hostile)
                    .withMoreInfo(hostile)
                    .at(1, 1),
                Finding.error("x").at(2, 1)));
    assertThat(text(analyses))
        .doesNotContainPattern("[\\p{Cc}\\u202e&&[^\\n]]")
        .contains("\\x1b]0;x\\x07")
        .doesNotContain("\nfake.js", "hunter22");
    assertThat(write(JsonReport::new, analyses)).doesNotContainPattern("[\\p{Cc}\\u202e&&[^\\n]]");
  }

  @Test
  void anyRangeGivesAShortExcerpt() throws IOException {
    Random random = new Random(1);
    String source = "é😀\t".repeat(200) + "\n\nend";
    int[] places = {0, 1, 2, 3, 4, 62, 63, 400, 801, Integer.MAX_VALUE};
    IntSupplier any = () -> places[random.nextInt(places.length)];
    for (int i = 0; i < 2000; i++) {
      Finding finding =
          Finding.error("m")
              .at(random.nextInt(5), any.getAsInt())
              .until(random.nextInt(5), any.getAsInt());
      assertThat(text(List.of(analysis("a.js", source, true, List.of(), finding))))
          .as("%s", finding)
          .hasSizeLessThan(750)
          .doesNotContain("\\ud");
    }
  }

  @Test
  void fingerprintsSurviveLayoutAndTellTwinsApart() {
    Finding finding = Finding.error("m").withEngine("e").withRule("r");
    Fingerprints before = new Fingerprints(SourceFile.of("a.js", "foo(a);\nfoo(a);\n"));
    Fingerprints after =
        new Fingerprints(SourceFile.of("a.js", "// new\r\n  foo(a);\r\n\tfoo(a);\r\n"));
    List<String> old = List.of(before.next(finding.at(1, 1)), before.next(finding.at(2, 1)));
    assertThat(List.of(after.next(finding.at(2, 3)), after.next(finding.at(3, 2))))
        .isEqualTo(old)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @EnumSource(ReportFormat.class)
  void nothingPassesForAWorkflowCommand(ReportFormat format) throws IOException {
    String hostile = " \u2003::stop-commands::x ##[error]y";
    Finding finding = Finding.error("a\n" + hostile).at(1, 23).withRule(hostile);
    Failure failure = new Failure("e", hostile, "b\n" + hostile);
    ReportContext context = new ReportContext(List.of(), "", Optional.empty(), Secrets.none());
    String report =
        SampleRuns.write(
            out -> Report.open(format, out, new Palette(false), context),
            List.of(analysis(hostile, hostile, true, List.of(failure), finding)),
            Optional.empty());
    // The runner takes a line for one command, so an annotation's own text is inert.
    assertThat(report.lines().filter(line -> !line.startsWith("::error file=")))
        .noneMatch(line -> line.strip().startsWith("::") || line.contains("##["));
  }

  @Test
  void aFileIsInOneOfTheSummarysCounts() throws IOException {
    String report =
        SampleRuns.write(
            out -> new TextReport(out, new Palette(false), Secrets.none()),
            List.of(
                analysis("a.js", "", true, List.of()),
                analysis("b.js", "", true, List.of(new Failure("e", "b.js", "died"))),
                analysis("c.js", "", false, List.of(new Failure("e", "c.js", "died"))),
                analysis("d.js", "", false, List.of())),
            Optional.empty());
    assertThat(report)
        .contains("Checked 1 of 4 files.", "1 file not checked", "2 files not fully checked");
  }
}
