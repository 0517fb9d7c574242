package org.getlazy.engines.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Metric;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PostprocessorEngineTest {
  private static final Map<String, Object> WOOHOO = Map.of("woohoos", List.of("Yes"));

  private final PostprocessorEngine engine = new PostprocessorEngine(Map.of());

  private static Finding on(int line, String rule) {
    return Finding.warning("m").withRule(rule).at(line, 1);
  }

  private static EngineRequest request(String text, Finding... findings) {
    return EngineRequest.of(SourceFile.of("a.js", text))
        .withPrevious(EngineResult.checked(List.of(findings)));
  }

  private List<Finding> run(EngineRequest request) throws EngineException {
    return engine.analyze(request).findings().orElseThrow();
  }

  /** The request of the next step in a sequence. */
  private EngineRequest after(EngineRequest request) throws EngineException {
    EngineResult result = engine.analyze(request);
    Map<String, Object> status = new HashMap<>(request.previous().status());
    status.putAll(result.status());
    return request.withPrevious(
        new EngineResult(result.findings(), status, List.of(), Map.of(), Optional.empty()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void ignoreOnceTakesTheLeftmostFindingOnTheNextFilledLine(String ending) throws Exception {
    String text = "// lazy ignore-once A\n \nf()\ng()".replace("\n", ending);
    Finding right = on(3, "a").at(3, 2);
    assertThat(run(request(text, right, on(3, "a"), on(3, "b"), on(4, "a"))))
        .containsExactly(right, on(3, "b"), on(4, "a"));
  }

  @Test
  void ignoreOncePrefersItsOwnLine() throws Exception {
    assertThat(run(request("f() // lazy ignore-once a\ng()", on(2, "a"), on(1, "a"))))
        .containsExactly(on(2, "a"));
  }

  @Test
  void ignoreOnceReachesPastItsCommentButNotPastOthers() throws Exception {
    assertThat(run(request("/*\n * lazy ignore-once a\n */\nf()", on(4, "a")))).isEmpty();
    assertThat(run(request("// lazy ignore-once a\n// prose\nf()", on(3, "a"))))
        .extracting(Finding::ruleId)
        .containsExactly("a", " lazy-no-ignore-once ");
  }

  @Test
  void aRegionRunsFromItsStartToBeforeItsEndOrToTheEndOfTheFile() throws Exception {
    String text = "f()\n// lazy ignore-start\nf()\n// lazy ignore-end\n// lazy ignore-start\n";
    assertThat(
            run(
                request(
                    text, on(0, "a"), on(1, "a"), on(2, "a"), on(3, "a"), on(4, "a"), on(99, "a"))))
        .extracting(Finding::line)
        .containsExactly(0, 1, 4);
  }

  @Test
  void ignoreAllLeavesOneInfoAndIsNeverClean() throws Exception {
    EngineRequest request =
        request("// lazy ignore\n// lazy ignore-all\n// lazy ignore-all", on(0, "a"))
            .withParameters(Map.of("woohoos", "Yes", "ignore-always", "lazy-off"));
    assertThat(run(request))
        .containsExactly(
            Finding.info("Every finding in this file is ignored.")
                .withRule(" lazy-off ")
                .at(2, 4)
                .until(2, 19));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void placesItsOwnWarningsExactly(String ending) throws Exception {
    String text =
        String.join(
            ending,
            "'é😀' // lazy ignore ; why",
            "// lazy ignore-once a b",
            "// lazy ignore-end",
            "// lazy ignore-onc c",
            "// lazy ignore-once",
            "// lazy ignore-start d");
    List<Finding> findings = run(request(text, on(2, "a")));
    assertThat(findings)
        .extracting(Finding::ruleId, Finding::line, Finding::column, Finding::endColumn)
        .containsExactly(
            tuple(" lazy-no-ignore-line ", 1, 10, 21),
            tuple(" lazy-no-ignore-once ", 2, 23, 24),
            tuple(" lazy-no-ignore-start ", 3, 4, 19),
            tuple(" lazy-bad-directive ", 4, 4, 21),
            tuple(" lazy-bad-directive ", 5, 4, 20),
            tuple(" lazy-bad-directive ", 6, 4, 23));
    assertThat(findings.get(3).message()).endsWith("Did you mean 'lazy ignore-once'?");
  }

  @Test
  void saysNeitherUnusedNorCleanUnlessEverythingRan() throws Exception {
    EngineRequest request = request("// lazy ignore\n// lazy ignore-once a").withParameters(WOOHOO);
    assertThat(run(request)).hasSize(2);
    assertThat(run(request.withMissingEngines(Set.of("eslint")))).isEmpty();
    assertThat(run(request.withPrevious(EngineResult.empty()))).isEmpty();
  }

  @Test
  void emitsOneMetricForEachFindingAndNeverChecks() throws Exception {
    String text = "// lazy ignore-once a\n// lazy ignore\n// lazy ignore C\n// lazy ignore-start\n";
    Finding ruleless = Finding.error("m");
    EngineResult result =
        engine.analyze(
            request(text, on(1, "a"), on(2, "b"), on(0, "c"), on(5, "d"), on(0, "e"), ruleless)
                .withParameters(Map.of("ignore-always", List.of("E", "a"))));
    assertThat(result.findings()).contains(List.of(ruleless));
    assertThat(result.status()).doesNotContainKey(EngineResult.CODE_CHECKED);
    assertThat(result.metrics())
        .extracting(
            Metric::action, metric -> JsonValues.asMap(metric.fields().get("custom")).get("ruleId"))
        .containsExactly(
            tuple("remove-ignore-once-warnings", "a"),
            tuple("remove-local-warnings", "b"),
            tuple("remove-warning", "c"),
            tuple("remove-dead-zone-warning", "d"),
            tuple("remove-ignore-always-warnings", "e"),
            tuple("issue-warning", null));
  }

  @Test
  void addsTheCleanNoticeOnlyWhenGivenWordings() throws Exception {
    assertThat(run(request(""))).isEmpty();
    assertThat(run(request("", on(1, "a")).withParameters(WOOHOO))).containsExactly(on(1, "a"));
    assertThat(run(request("// lazy ignore", on(1, "a")).withParameters(WOOHOO)))
        .containsExactly(Notices.clean("Yes"));
    assertThat(run(request("").withParameters(Map.of("woohoos", List.of("A", "B", "C")))))
        .containsExactly(Notices.clean(List.of("A", "B", "C").get("a.js".hashCode() % 3)));
  }

  @Test
  void passesNoticesThroughUncounted() throws Exception {
    Finding notice = Notices.clean("Theirs");
    EngineResult result =
        engine.analyze(
            request("", notice)
                .withParameters(Map.of("woohoos", "Yes", "ignore-always", Notices.CLEAN)));
    assertThat(result.findings()).contains(List.of(notice));
    assertThat(result.metrics()).isEmpty();
  }

  @Test
  void aSecondStepChangesNothing() throws Exception {
    List<String> pieces =
        List.of("", "-once a", "-once a b", " b", "-start", "-end", "-end", "-onc", "-all");
    Random random = new Random(2);
    for (int round = 0; round < 500; round++) {
      StringBuilder text = new StringBuilder();
      List<Finding> findings = new ArrayList<>();
      for (int line = 1; line <= 6; line++) {
        String directive = "// lazy ignore" + pieces.get(random.nextInt(pieces.size()));
        text.append(random.nextBoolean() ? "f()" : "")
            .append(random.nextBoolean() ? directive : "")
            .append('\n');
        findings.add(on(random.nextInt(7), random.nextBoolean() ? "a" : "b"));
      }
      EngineRequest first =
          request(text.toString(), findings.toArray(Finding[]::new)).withParameters(WOOHOO);
      assertThat(run(after(first))).as("%s", text).isEqualTo(run(first));
    }
  }

  @Test
  void stepParametersReplaceTheConfig() throws Exception {
    PostprocessorEngine configured = new PostprocessorEngine(Map.of("ignore-always", "a"));
    EngineRequest request = request("", on(1, "a"), on(1, "7"));
    assertThat(configured.analyze(request).findings()).contains(List.of(on(1, "7")));
    assertThat(configured.analyze(request.withParameters(Map.of("ignore-always", 7))).findings())
        .contains(List.of(on(1, "a")));
  }

  @Test
  void rejectsBadValuesAndTypos() {
    assertThatThrownBy(() -> engine.validate(Map.of("ignore_always", List.of())))
        .hasMessage("there is no parameter 'ignore_always'. Did you mean 'ignore-always'?");
    assertThatThrownBy(
            () -> new PostprocessorEngine(Map.of("woohoos", Map.of())).validate(Map.of()))
        .hasMessage("'woohoos' must be a list of wordings, but holds a mapping.");
    assertThatThrownBy(() -> engine.validate(Map.of("ignore-always", List.of(" "))))
        .hasMessageContaining("an empty value");
    assertThatCode(() -> engine.validate(Map.of("note", 1))).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/*\n * lazy ignore-start and lazy ignore-end mark a region.\n */",
        "/* Wrap it in\n * lazy ignore-start and\n * lazy ignore-end.\n */",
        "/* A region opens with\n   lazy ignore-start on its own line. */",
        "/* lazy ignore-start ... lazy ignore-end */",
        "// lazy ignore-all is a last resort",
        "// lazy ignore-once takes a rule"
      })
  void aSentenceAboutDirectivesHidesNothingAndIsNoFinding(String comment) throws Exception {
    assertThat(run(request(comment + "\n\n\n\n\nf()", on(6, "a")))).containsExactly(on(6, "a"));
  }

  @Test
  void aDirectiveAfterASentenceStillCounts() throws Exception {
    assertThat(run(request("/* Old code\n * lazy ignore-start\n */\nf()", on(4, "a")))).isEmpty();
    assertThat(run(request("/* Old code\n * lazy ignore-once a b */\nf()", on(3, "a"), on(3, "b"))))
        .isEmpty();
  }
}
