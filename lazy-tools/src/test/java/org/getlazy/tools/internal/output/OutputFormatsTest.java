package org.getlazy.tools.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.Severity;
import org.getlazy.tools.internal.process.ProcessResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Settings and outputs are JSON with backticks for quotes. */
class OutputFormatsTest {
  /** "one" starts at UTF-16 column 5, at character 4 and at byte 8. */
  private static final String TEXT = "é😀 one\ntwo\n";

  private static OutputDefinition definition(String settings) throws Json.MalformedException {
    Map<String, Object> keys = Json.parseObject(settings.replace('`', '"').getBytes(UTF_8));
    return OutputDefinition.read(new PlainSettings(keys, Path.of(""))).orElseThrow();
  }

  private static List<Finding> findings(String settings, ProcessResult printed)
      throws Json.MalformedException {
    OutputDefinition definition = definition(settings);
    return definition.parse(printed).stream()
        .map(
            reported ->
                definition.finding(reported, definition.textOf(new TargetFile(Path.of("a"), TEXT))))
        .toList();
  }

  private static List<Finding> findings(String settings, String output)
      throws Json.MalformedException {
    return findings(settings, new ProcessResult(1, output.replace('`', '"'), ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          {`format`: `regex`, `pattern`: `(?P<severity>E) (?<rule>R.) (?<line>.):(?<column>.) (?<message>.+)`} | E R1 1:4 Found
          {`format`: `regex`, `pattern`: `(?<severity>E) (?<rule>R.) (?<line>.):(?<column>.) (?<message>.+)`, `columns`: `bytes`, `first_line`: 0, `first_column`: 0} | E R1 0:7 Found
          {`format`: `checkstyle`} | <checkstyle><file name=`a`><error severity=`ignore`/><error line=`1` column=`4` severity=`error` message=`Found` source=`R1`/></file></checkstyle>
          {`format`: `json`, `rule_prefix`: `R`, `severity`: {`default`: `error`}, `fields`: {`offset`: `at`, `rule`: `id`, `message`: `text`}} | [{`at`: 3, `id`: 1, `text`: ` Found `}]
          {`format`: `github`} | ::error title=R1,file=a,line=1,col=4::Found
          {`format`: `rdjson`} | {`message`: `Found`, `severity`: 1, `code`: {`value`: `R1`}, `location`: {`range`: {`start`: {`line`: 1, `column`: 8}}}}
          {`format`: `sarif`} | {`runs`: [{`columnKind`: `unicodeCodePoints`, `results`: [{`baselineState`: `absent`}, {`ruleId`: `R1`, `level`: `error`, `message`: {`text`: `{0}nd`, `arguments`: [`Fou`]}, `locations`: [{`physicalLocation`: {`region`: {`startLine`: 1, `startColumn`: 4}}}]}]}]}
          {`format`: `lazy`} | {`files`: [{`path`: `a`, `warnings`: [{`type`: `Error`, `message`: `Found`, `ruleId`: `R1`, `line`: 1, `column`: 5}]}]}
          """)
  void eachFormatCountsColumnsItsOwnWay(String settings, String output) throws Exception {
    assertThat(findings(settings, output))
        .extracting(
            Finding::severity, Finding::ruleId, Finding::message, Finding::line, Finding::column)
        .containsExactly(tuple(Severity.ERROR, "R1", "Found", 1, 5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          {`format`: `checkstyle`} | <checkstyle><file name=`a`><exception/></file></checkstyle> | crashed on a
          {`format`: `checkstyle`} | <!DOCTYPE a [<!ENTITY b `c`>]><checkstyle>&b;</checkstyle> | not well-formed
          {`format`: `sarif`} | {`version`: `2.1.0`} | no list 'runs'
          {`format`: `rdjson`} | [] | no object
          {`format`: `lazy`} | {`warnings`: [], `failures`: [{}]} | reports a failure
          {`format`: `json`, `fields`: {`message`: `m`}} | {`m`: `alone`} | it is no list
          """)
  void outputOfAnotherShapeIsNeverTakenForAnEmptyList(
      String settings, String output, String cause) {
    assertThatThrownBy(() -> findings(settings, output))
        .isInstanceOf(Json.MalformedException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void editsBecomeOneFixUnlessTheyOverlapOrLeaveTheText() throws Exception {
    String settings =
        "{`format`: `json`, `fields`: {`message`: `m`}, `fix`: {`items`: `e[]`, `offset`: `0`, `endOffset`: `1`, `text`: `2`}}";

    assertThat(
            findings(
                settings,
                """
                [{`m`: `apart`, `e`: [[7, 10, `2`], [3, 6, `1`]]},
                 {`m`: `overlapping`, `e`: [[3, 6, `1`], [5, 8, `2`]]},
                 {`m`: `outside`, `e`: [[3, 6, `1`], [9, 99, `2`]]}]"""))
        .extracting(Finding::fix)
        .containsExactly(new Fix(4, 11, "1\n2"), null, null);
  }

  @Test
  void jsonLinesAreChosenByTheirValues() throws Exception {
    String settings =
        """
        {`format`: `jsonl`, `items`: `[reason=message].it`,
         `fields`: {`message`: `{word} is not {better[]}|{word} is wrong`, `line`: `spans[main=true].line`},
         `fix`: {`items`: `fix[unsafe=]`, `offset`: `from`, `endOffset`: `to`, `text`: `text`}}""";

    assertThat(
            findings(
                settings,
                """
                Compiling {a}
                {`reason`: `progress`, `it`: {`word`: `none`}}
                {`reason`: `message`, `it`: {`word`: `$1`, `better`: [`b`, `c`], `spans`: [{`line`: 1}, {`main`: true, `line`: 2}], `fix`: {`from`: 0, `to`: 1, `text`: `e`}}}
                {`reason`: `message`, `it`: {`word`: `d`, `fix`: {`unsafe`: true, `from`: 0, `to`: 1, `text`: `e`}}}
                """))
        .extracting(Finding::message, Finding::line, Finding::fix)
        .containsExactly(
            tuple("$1 is not b, c", 2, new Fix(0, 1, "e")), tuple("d is wrong", 0, null));
    assertThatThrownBy(() -> findings(settings, "{`reason`: `mess"))
        .isInstanceOf(Json.MalformedException.class);
  }

  @Test
  void placesInACellAreFoundInTheNotebook() throws Exception {
    OutputDefinition definition =
        definition(
            "{`format`: `json`, `items`: `[].at[]|[].more[]`, `fields`: {`message`: `^m`, `cell`: `0`, `line`: `1`, `column`: `2`, `endColumn`: `3`}}");
    String notebook =
        """
        {"cells": [{"source": []}, {"source": [
          "a\\n",
          "\\"\\u00e9\\" + bad"]}, {"source": "a\\nbad"}]}""";
    ToolText text = definition.textOf(new TargetFile(Path.of("a.ipynb"), notebook));
    String printed = "[{`m`: `M`, `at`: [[2, 2, 7, 10], [3, 2, 1, 4]], `more`: [[9, 1, 1, 2]]}]";

    assertThat(definition.parse(new ProcessResult(1, printed.replace('`', '"'), "")))
        .map(reported -> definition.finding(reported, text))
        .extracting(Finding::message, Finding::line, Finding::column, Finding::endColumn)
        .containsExactly(tuple("M", 3, 17, 20), tuple("M", 3, 40, 43), tuple("M", 0, 0, 0));
  }

  @Test
  void theLongestStartOfARuleDecidesItsSeverity() throws Exception {
    String settings =
        "{`format`: `regex`, `pattern`: `(?<rule>.+) (?<message>.+)`, `severity`: {`E`: `error`, `E5`: `info`}, `fatal_rules`: [`E999`]}";

    assertThat(findings(settings, "E101 a\nE501 b\nW291 c\nE999 d"))
        .extracting(Finding::severity, finding -> finding.extra().get("fatal"))
        .containsExactly(
            tuple(Severity.ERROR, null),
            tuple(Severity.INFO, null),
            tuple(Severity.WARNING, null),
            tuple(Severity.ERROR, true));
  }

  @Test
  void onlyTheNamedStreamIsReadWithoutItsColoursAndCarriageReturns() throws Exception {
    assertThat(
            findings(
                "{`format`: `regex`, `pattern`: `^(?<message>.+)$`, `stream`: `stderr`}",
                new ProcessResult(1, "progress\n", "\uFEFF\033[1;31mfirst\033[0m\r\nsecond\r\n")))
        .extracting(Finding::message)
        .containsExactly("first", "second");
  }
}
