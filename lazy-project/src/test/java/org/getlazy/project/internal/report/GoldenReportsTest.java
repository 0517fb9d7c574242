package org.getlazy.project.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.getlazy.project.internal.report.SampleRuns.analysis;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.project.ReportFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;

/**
 * One run in every format. To accept a change, run with {@code -Dgolden.update} and read the diff.
 */
class GoldenReportsTest {
  private static final Path GOLDEN = Path.of("src/test/resources/reports");
  private static final String HOSTILE =
      "</script><b x=\"1\">&amp; ]]> %0A\n::error::x [a](javascript:b) {0} \0\033[2J\u202e\uFFFF";

  private static final List<Analysis> RUN =
      List.of(
          analysis("README.md", "", false, List.of()),
          analysis(
              "a.js",
              "let a;\r\n\té😀 foo(\r\n) // hunter22\r\n",
              true,
              List.of(),
              Finding.error("Undefined")
                  .withEngine("eslint")
                  .withRule("no-undef")
                  .at(2, 6)
                  .until(2, 9)
                  .withMoreInfo("https://example.com/r")
                  .withFix(new Fix(13, 16, "bar")),
              Finding.warning("Two lines")
                  .withEngine("eslint")
                  .withRule("wrap")
                  .at(2, 9)
                  .until(3, 2)
                  .withFix(new Fix(0, 0, "")),
              Finding.warning("Whole line")
                  .withEngine("house")
                  .at(1, 0)
                  .withExtra(Map.of("fingerprint", "own", "cost", 5)),
              Finding.warning("Past the end")
                  .withEngine("house")
                  .at(9, 9)
                  .until(1, 1)
                  .withExtra(Map.of("fingerprint", "own")),
              Finding.info("Whole file").withEngine("house")),
          analysis("b.js", "", false, List.of(new Failure("eslint", "b.js", "timed out"))),
          analysis("clean.js", "", true, List.of()),
          analysis(
              "my dir/<é>,:\"#.js",
              HOSTILE,
              true,
              List.of(),
              Finding.error(HOSTILE)
                  .withEngine("house")
                  .withRule("<r>,:\"")
                  .withMoreInfo("javascript:alert(1)")
                  .at(1, 1)));

  private static String write(ReportFormat format, List<Analysis> analyses, List<String> linters)
      throws IOException {
    ReportContext context =
        new ReportContext(linters, "web", Optional.empty(), new Secrets(List.of("hunter22")));
    return SampleRuns.write(
        out -> Report.open(format, out, new Palette(false), context),
        analyses,
        Optional.of(new CheckNotes.Baselined(3, 1)));
  }

  @ParameterizedTest
  @EnumSource(ReportFormat.class)
  void eachFormatHasItsGoldenFile(ReportFormat format) throws IOException {
    Path golden = GOLDEN.resolve(format.name().toLowerCase(Locale.ROOT) + ".golden");
    String report = write(format, RUN, List.of("eslint", "house", "quiet"));
    if (System.getProperty("golden.update") != null) {
      Files.writeString(golden, report);
    }
    assertThat(report)
        .isEqualTo(Files.readString(golden))
        .doesNotContain("hunter22")
        .doesNotContainPattern("[\\p{Cc}\\u202e&&[^\\n]]");
  }

  @ParameterizedTest
  @EnumSource(names = {"CHECKSTYLE", "JUNIT"})
  void hostileTextIsOnlyTextToAnXmlParser(ReportFormat format) throws Exception {
    for (List<Analysis> run : List.of(RUN, List.<Analysis>of())) {
      Document parsed =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(write(format, run, List.of()).getBytes(UTF_8)));
      assertThat(parsed.getElementsByTagName("b").getLength()).isZero();
      assertThat(
              XPathFactory.newInstance()
                  .newXPath()
                  .evaluate(
                      "count(//*[starts-with(@message, '</script><b x=\"1\">&amp; ]]>')])", parsed))
          .isEqualTo(run.isEmpty() ? "0" : "1");
    }
  }

  @Test
  void sarifKeepsToGitHubsNumberOfRuns() throws Exception {
    List<String> many = IntStream.range(0, 30).mapToObj(i -> "e" + i).toList();
    assertThat(
            JsonValues.asList(
                Json.parseObject(write(ReportFormat.SARIF, RUN, many).getBytes(UTF_8)).get("runs")))
        .hasSize(20)
        .last()
        .asString()
        .contains("ruleId=eslint/no-undef");
    assertThat(
            JsonValues.asList(
                Json.parseObject(write(ReportFormat.SARIF, List.of(), List.of()).getBytes(UTF_8))
                    .get("runs")))
        .hasSize(1);
  }
}
