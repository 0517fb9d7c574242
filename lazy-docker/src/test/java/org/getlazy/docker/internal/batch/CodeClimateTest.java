package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.getlazy.core.internal.files.RubyGlobs;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodeClimateTest {
  private static final String SOURCE = "let a = 1;\n// NOTE: café\nfoo(a);\n😀 x\n";

  private static CodeClimateIssue issue(String location, String more) throws Exception {
    String json =
        "{'type':'Issue','check_name':'C','description':'d','categories':['Style'],'location':{'path':'src/a.js',%s}%s}"
            .formatted(location, more);
    return new CodeClimateIssue(Json.parseObject(json.replace('\'', '"').getBytes(UTF_8)));
  }

  private static Finding finding(String location, String more) throws Exception {
    CodeClimateIssue issue = issue(location, more);
    assertThat(issue.violation("src/a.js"::equals)).isEmpty();
    return issue.finding(new CodePoints(SOURCE, false), new Lines(SOURCE), Optional.empty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      'lines':{'begin':2,'end':2}                                               | 2:0-0:0  | //NOTE:caf
      'lines':{'begin':2,'end':3},'positions':{}                                | 2:0-3:0  | //NOTE:caffoo(a);
      'lines':{'begin':9,'end':9}                                               | 9:0-0:0  | ~~
      'positions':{'begin':{'line':3,'column':1},'end':{'line':3,'column':3}}   | 3:1-3:4  | foo
      'positions':{'begin':{'offset':25},'end':{'offset':27}}                   | 3:1-3:4  | foo
      'positions':{'begin':{'line':4,'column':3},'end':{'offset':35}}           | 4:4-4:5  | x
      'positions':{'begin':{'line':1,'column':9},'end':{'line':1,'column':13}}  | 1:9-1:11 | 1;//
      'positions':{'begin':{'line':1,'column':0},'end':{'line':1,'column':3}}   | 1:1-1:4  | ~~
      """)
  void everyLocationHasItsPlaceAndFingerprint(String location, String place, String snippet)
      throws Exception {
    Finding found = finding(location, "");
    assertThat(
            "%d:%d-%d:%d"
                .formatted(found.line(), found.column(), found.endLine(), found.endColumn()))
        .isEqualTo(place);
    assertThat(found.extra()).containsEntry("fingerprint", Hashes.md5("src/a.jsC" + snippet));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'begin':{'offset':5},'end':{'offset':5}",
        "'begin':{'line':1,'column':5},'end':{'line':1,'column':5}"
      })
  void aByteOrderMarkCountsInOffsetsButNotInColumns(String positions) throws Exception {
    Finding found =
        issue("'positions':{" + positions + "}", "")
            .finding(new CodePoints(SOURCE, true), new Lines(SOURCE), Optional.empty());

    assertThat(List.of(found.line(), found.column(), found.endColumn())).containsExactly(1, 5, 6);
  }

  @Test
  void theHashIsTheOldCommands() {
    assertThat(Hashes.md5("src/a.jsTODOfoo")).isEqualTo("7b85148dda87b4f4c68f7edfbf0c636b");
  }

  @ParameterizedTest
  @CsvSource({
    "'info', INFO, info",
    "'normal', WARNING, minor",
    "null, WARNING, minor",
    "'major', ERROR, major",
    "'blocker', ERROR, blocker"
  })
  void bothVocabularies(String given, Severity severity, String kept) throws Exception {
    Finding found =
        finding(
            "'lines':{'begin':1,'end':1}",
            ",'severity':" + ("null".equals(given) ? given : "'" + given + "'"));
    assertThat(found.severity()).isEqualTo(severity);
    assertThat(found.extra()).containsEntry("severity", kept);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      'type':'note'                                                  | 'type'
      'description':' '                                              | 'description'
      'categories':['style']                                         | 'categories'
      'severity':'Major'                                             | 'severity'
      'content':null                                                 | 'content'
      'remediation_points':-1                                        | 'remediation_points'
      'other_locations':[{'path':'src'}]                             | 'other_locations'
      'location':{'path':'/src/a.js','lines':{'begin':1,'end':1}}    | 'location.path'
      'location':{'path':'src/a.js','lines':{'begin':'1','end':1}}   | whole numbers
      'type':'measurement','name':'a b','value':1                    | measurement
      """)
  void aViolationIsNamed(String override, String named) throws Exception {
    assertThat(issue("'lines':{'begin':1,'end':1}", "," + override).violation("src/a.js"::equals))
        .get()
        .asString()
        .contains(named);
  }

  @ParameterizedTest
  @CsvSource({
    "src/*, src/lib/c.js, true",
    "/vendor, vendor/v.js, true",
    "vendor, src/vendor/v.js, false",
    "**.js, a.js, true",
    "**.js, src/a.js, false",
    "**/*.js, a.js, true",
    "**/*.js, .hidden/a.js, false",
    "*, .env, false",
    "'*.{js,ts}', a.ts, true",
    "a?.js, ab.js, false",
    "*[!a].js, b.js, true",
    "**/test/, test, false",
    "**/test/, a/test/t.js, true"
  })
  void globsAreRubys(String pattern, String path, boolean excluded) {
    assertThat(RubyGlobs.of(List.of(pattern)).excludes(path)).isEqualTo(excluded);
  }

  @Test
  void anUntouchedFolderStaysOneIncludePath() {
    Set<String> all =
        Set.of(
            ".env",
            "a.js",
            "src/a.js",
            "src/b.min.js",
            "src/lib/c.js",
            "src/test/t.js",
            "vendor/v.js",
            "vendor/keep.js");
    RubyGlobs globs =
        RubyGlobs.of(List.of("**/test/", "**/*.min.js", "vendor/", "!vendor/keep.js"));
    assertThat(
            CodeClimateProtocol.includePaths(
                all.stream().filter(path -> !globs.excludes(path)).collect(Collectors.toSet()),
                all))
        .containsExactly(".env", "a.js", "src/a.js", "src/lib/", "vendor/keep.js");
  }
}
