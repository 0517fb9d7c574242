package org.getlazy.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.getlazy.core.Fakes.JS;
import static org.getlazy.core.Fakes.fails;
import static org.getlazy.core.Fakes.finds;
import static org.getlazy.core.Fakes.messages;
import static org.getlazy.core.Fakes.returns;
import static org.getlazy.core.pipeline.Step.bundle;
import static org.getlazy.core.pipeline.Step.engine;
import static org.getlazy.core.pipeline.Step.sequence;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.getlazy.core.Fakes.Spy;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.Metric;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.pipeline.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pipeline's rules in docs/configuration.md. */
@Timeout(30)
class PipelineTest {
  private final List<String> warnings = new ArrayList<>();
  private final Lazy.Builder builder = Lazy.builder().onWarning(warnings::add);

  private Analysis analyze(SourceFile file, AnalysisOptions options) {
    try (Lazy lazy = builder.build()) {
      return lazy.analyze(file, options);
    }
  }

  private Analysis analyze(Step pipeline) {
    builder.pipeline(pipeline);
    return analyze();
  }

  private Analysis analyze() {
    return analyze(JS, AnalysisOptions.defaults());
  }

  @ParameterizedTest
  @CsvSource({
    "javascript, a.js, , true",
    "JavaScript, a.txt, javascriptreact, true",
    "JAVASCRIPT, untitled, Babel ES6 JavaScript, true",
    "JavaScript, a.js, Python, true",
    "Python, a.js, python, true",
    "js, C:\\work\\a.JS, , true",
    "House DSL, a.x1y, house dsl, true",
    "XML, pom.xml, , true",
    "Java, a.js, , false",
    "Java, a.jsp, , false",
  })
  void anEngineReadsTheDeclaredOrDetectedLanguage(
      String languages, String path, String declared, boolean reads) {
    builder.engine("a", new Spy(EngineMeta.linter(languages), finds()));
    SourceFile file =
        declared == null ? SourceFile.of(path, "") : SourceFile.of(path, "").withLanguage(declared);
    assertThat(analyze(file, AnalysisOptions.defaults()).checked()).isEqualTo(reads);
  }

  @Test
  void bundleRunsInParallelAndJoinsInConfigOrder() {
    CountDownLatch secondRan = new CountDownLatch(1);
    builder.engine(
        "a",
        request -> {
          secondRan.await();
          return finds("a").analyze(request).withExtra(Map.of("list", List.of(1), "key", "a"));
        });
    builder.engine(
        "b",
        request -> {
          secondRan.countDown();
          return finds("b").analyze(request).withExtra(Map.of("list", List.of(2), "key", "b"));
        });
    Analysis analysis = analyze(bundle(engine("a"), engine("b")));
    assertThat(analysis.findings())
        .extracting(Finding::message, Finding::engineId)
        .containsExactly(tuple("a", "a"), tuple("b", "b"));
    assertThat(analysis.extra()).isEqualTo(Map.of("list", List.of(1, 2), "key", "b"));
  }

  @Test
  void failedChildrenOfABundleStopNothing() {
    Spy after = new Spy();
    Spy neverReached = new Spy();
    builder
        .engine("bad", fails("boom"))
        .engine("good", finds("kept"))
        .engine("after", after)
        .engine("never", neverReached);
    Analysis analysis =
        analyze(
            sequence(
                bundle(sequence(engine("bad"), engine("never")), engine("good")), engine("after")));
    assertThat(messages(analysis)).containsExactly("kept");
    assertThat(analysis.failures()).containsExactly(new Failure("bad", "src/a.js", "boom"));
    assertThat(analysis.stopped()).isFalse();
    assertThat(neverReached.requests).isEmpty();
    assertThat(after.requests.get(0).missingEngines()).contains("bad");
  }

  @Test
  void failureStopsASequenceAndKeepsEarlierFindings() {
    Spy last = new Spy();
    builder
        .engine("a", finds("kept"))
        .engine("bad", request -> EngineResult.checked(List.of()).withFailure("boom"))
        .engine("last", last);
    Analysis analysis = analyze(sequence(engine("a"), engine("bad"), engine("last")));
    assertThat(analysis.stopped()).isTrue();
    assertThat(messages(analysis)).containsExactly("kept");
    assertThat(last.requests).isEmpty();
  }

  @Test
  void laterKeysReplaceEarlierOnesAndOthersCarryOn() {
    Spy last = new Spy();
    builder.engine(
        "a",
        request -> finds("one", "two").analyze(request).withExtra(Map.of("x", List.of(1), "y", 1)));
    builder.engine(
        "filter",
        request ->
            EngineResult.empty()
                .withFindings(request.previous().findings().orElseThrow().subList(1, 2)));
    builder.engine("b", returns(Map.of("x", List.of(2)))).engine("last", last);
    Analysis analysis =
        analyze(sequence(engine("a"), engine("filter"), engine("b"), engine("last")));
    assertThat(analysis.findings())
        .extracting(Finding::message, Finding::engineId)
        .containsExactly(tuple("two", "a"));
    assertThat(last.requests.get(0).previous().extra()).isEqualTo(Map.of("x", List.of(2), "y", 1));
    assertThat(last.requests.get(0).previous().isChecked()).isTrue();
  }

  @Test
  void nestedStepsSeeOuterResultsWithoutRepeatingThem() {
    Spy inner = new Spy();
    builder.engine("a", finds("a")).engine("inner", inner);
    Analysis analysis =
        analyze(
            sequence(engine("a"), bundle(sequence(engine("inner")), sequence(engine("inner")))));
    assertThat(inner.requests)
        .hasSize(2)
        .allSatisfy(request -> assertThat(request.previous().findings().orElseThrow()).hasSize(1));
    assertThat(messages(analysis)).containsExactly("a");
  }

  @Test
  void parametersReachTheirStepAloneAndClientsCannotSetLazysKeys() {
    Spy spy = new Spy();
    builder.engine("Spy", spy).pipeline(sequence(engine("spy", Map.of("n", 1)), engine("SPY")));
    analyze(
        JS,
        AnalysisOptions.defaults()
            .withContext(
                Map.of("free", "form", "engineParams", 1, "previousStepResults", 2, "lazy", 3)));
    assertThat(spy.requests)
        .extracting(EngineRequest::parameters)
        .containsExactly(Map.of("n", 1), Map.of());
    assertThat(spy.requests.get(0).context()).isEqualTo(Map.of("free", "form"));
  }

  @Test
  void statusMergesAndCheckedStaysTrue() {
    Spy last = new Spy();
    builder.engine("a", request -> withStatus(Map.of("codeChecked", true, "a", 1)));
    builder
        .engine("b", request -> withStatus(Map.of("codeChecked", false, "b", 2)))
        .engine("last", last);
    assertThat(analyze(sequence(engine("a"), engine("b"), engine("last"))).checked()).isTrue();
    assertThat(last.requests.get(0).previous().status())
        .isEqualTo(Map.of("codeChecked", true, "a", 1, "b", 2));
  }

  private static EngineResult withStatus(Map<String, Object> status) {
    return new EngineResult(Optional.empty(), status, List.of(), Map.of(), Optional.empty());
  }

  @Test
  void metricsOfEveryStepAreKeptAndEnriched() {
    Metric metric =
        Metric.of("c", "a")
            .withField("branch", "forged")
            .withField("client", "forged")
            .withField("custom", Map.of("branch", "mine"));
    builder
        .engine("m", request -> EngineResult.empty().withMetrics(List.of(metric)))
        .pipeline(sequence(engine("m"), engine("m")));
    Map<String, Object> repository =
        Map.of(
            "status",
            Map.of("current", "main"),
            "remotes",
            List.of(
                remote("fork", "https://fork/r"), remote("upstream", "https://me:pw@up/r.git")));
    Analysis analysis =
        analyze(
            JS.withLanguage("jsx"),
            AnalysisOptions.defaults()
                .withContext(Map.of("host", "box", "repositoryInformation", repository)));
    assertThat(analysis.metrics()).hasSize(2);
    assertThat(analysis.metrics().get(1).fields())
        .isEqualTo(
            Map.of(
                "engineId",
                "m",
                "language",
                "jsx",
                "detectedLanguage",
                "javascript",
                "hostname",
                "box",
                "hostPath",
                "src/a.js",
                "repository",
                "https://up/r.git",
                "branch",
                "main",
                "custom",
                Map.of("branch", "mine")));
  }

  private static Map<String, Object> remote(String name, String url) {
    return Map.of("name", name, "refs", Map.of("fetch", url));
  }

  @Test
  void undeclaredNamesAreBuiltInOrSkippedWithAWarning() {
    Spy last = new Spy();
    builder.catalog(Fakes.catalog(Map.of("yaml", finds("built in")))).engine("last", last);
    Analysis analysis =
        analyze(
            sequence(
                bundle(engine("YAML"), engine("yamll"), engine("uninstalled")), engine("last")));
    assertThat(messages(analysis)).containsExactly("built in");
    assertThat(analysis.failures()).isEmpty();
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).contains("'yamll'", "skipped", "nearest name is 'yaml'");
    assertThat(warnings.get(1)).contains("not installed");
    assertThat(last.requests.get(0).missingEngines())
        .containsExactlyInAnyOrder("yamll", "uninstalled");
  }

  @Test
  void withNoPipelineDeclaredEnginesAreBundledBeforeThePostprocessor() {
    builder.catalog(Fakes.catalog(Map.of("postprocessor", new Spy(), "yaml", finds()), "yaml"));
    builder.engine("reducer", new Spy()).engine("a", finds()).engine("b", finds());
    try (Lazy lazy = builder.build()) {
      assertThat(lazy.pipeline())
          .isEqualTo(
              sequence(
                  bundle(engine("a"), engine("b")), engine("postprocessor"), engine("reducer")));
    }
  }

  @Test
  void withNothingDeclaredTheCatalogsDefaultsRun() {
    try (Lazy lazy =
        builder
            .catalog(Fakes.catalog(Map.of("postprocessor", new Spy(), "yaml", finds()), "yaml"))
            .build()) {
      assertThat(lazy.pipeline())
          .isEqualTo(sequence(bundle(engine("yaml")), engine("postprocessor")));
    }
  }

  @Test
  void warnsWhereOneLinterWouldReplaceAnother() {
    builder.engine("js", new Spy(EngineMeta.linter("JavaScript"), finds()));
    builder.engine("js2", new Spy(EngineMeta.linter("js"), finds()));
    builder.engine("java", new Spy(EngineMeta.linter("Java"), finds()));
    analyze(sequence(bundle(engine("js"), engine("js2")), engine("java")));
    assertThat(warnings).isEmpty();
    analyze(sequence(engine("js"), bundle(engine("java"), engine("js2"))));
    assertThat(warnings).singleElement().asString().contains("'js2' follows 'js'", "bundle");
  }

  @Test
  void refusedParametersFailTheBuild() {
    builder.engine(
        "a",
        new Spy() {
          @Override
          public void validate(Map<String, Object> parameters) throws EngineException {
            throw new EngineException("'n' must be a number");
          }
        });
    assertThatThrownBy(builder::build)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("a: 'n' must be a number");
  }

  @Test
  void cleanUncheckedAndFailedAreThreeAnswers() {
    builder
        .engine("clean", finds())
        .engine(
            "silent",
            new Spy(
                EngineMeta.linter("JavaScript"),
                request -> EngineResult.empty().withFindings(List.of())))
        .engine("bad", fails("boom"));
    Analysis clean = analyze(engine("clean"));
    assertThat(clean.isClean()).isTrue();
    assertThat(clean.notice().orElseThrow().ruleId()).isEqualTo(" lazy-no-linter-warnings ");

    Analysis unchecked = analyze(engine("silent"));
    assertThat(unchecked.isClean()).isFalse();
    assertThat(unchecked.notice().orElseThrow().ruleId()).isEqualTo(" lazy-no-linters-defined ");
    assertThat(unchecked.notice().orElseThrow().message()).contains("JavaScript");

    Analysis failed = analyze(bundle(engine("clean"), engine("bad")));
    assertThat(failed.isClean()).isFalse();
    assertThat(failed.notice()).isEmpty();
  }

  @Test
  void anEnginesCleanNoticeIsKeptOnlyWhereItIsTrue() {
    builder
        .engine(
            "cheer", request -> EngineResult.empty().withFindings(List.of(Notices.clean("Woohoo"))))
        .engine("clean", finds())
        .engine("bad", fails("boom"));
    assertThat(analyze(bundle(engine("cheer"), engine("clean"))).notice().orElseThrow().message())
        .isEqualTo("Woohoo");
    assertThat(analyze(engine("cheer")).notice().orElseThrow().ruleId())
        .isEqualTo(Notices.UNCHECKED);
    Analysis failed = analyze(bundle(engine("cheer"), engine("clean"), engine("bad")));
    assertThat(failed.notice()).isEmpty();
    assertThat(failed.findings()).isEmpty();
  }

  @Test
  void aFileWhoseSyntaxErrorIsFilteredOutIsUnchecked() {
    builder.engine(
        "a", request -> EngineResult.checked(List.of(Finding.error("m").withRule("syntax"))));
    assertThat(analyze().checked()).isTrue();
    builder.engine("postp", request -> EngineResult.empty().withFindings(List.of()));
    assertThat(analyze().checked()).isFalse();
    assertThat(analyze().notice().orElseThrow().message()).contains("syntax error that is ignored");
  }

  @Test
  void reducersCanBeLeftOut() {
    builder
        .engine("a", finds("one"))
        .engine("reducer", request -> EngineResult.empty().withFindings(List.of()));
    assertThat(analyze().findings()).isEmpty();
    assertThat(messages(analyze(JS, AnalysisOptions.defaults().withoutReducers())))
        .containsExactly("one");
  }

  @Test
  void onlyRunsTheNamedEnginesAndFilters() {
    Spy filter = new Spy();
    builder.engine("a", finds("a")).engine("b", finds("b")).engine("postp", filter);
    assertThat(messages(analyze(JS, AnalysisOptions.defaults().withOnly(Set.of("B")))))
        .containsExactly("b");
    assertThat(filter.requests.get(0).missingEngines()).containsExactly("a");
    assertThatThrownBy(() -> analyze(JS, AnalysisOptions.defaults().withOnly(Set.of("post"))))
        .hasMessageContaining("Did you mean 'postp'?");
  }

  @ParameterizedTest
  @CsvSource({
    "src/a.js, true",
    "./src/a.js, true",
    "/project/src/a.js, true",
    "src\\a.js, true",
    "src/gen/a.js, false",
    "src/a.min.js, false",
    "lib/a.js, false",
    "src/vendor/a.js, false"
  })
  void includeAndExcludeChooseFiles(String path, boolean checked) {
    builder.root(Path.of("/project")).exclude(List.of("vendor/"));
    builder.engine(
        "a",
        finds(),
        EngineOptions.defaults()
            .withInclude(List.of("/src/", "!/src/gen/"))
            .withExclude(List.of("*.min.js")));
    assertThat(analyze(SourceFile.of(path, ""), AnalysisOptions.defaults()).checked())
        .isEqualTo(checked);
  }

  @Test
  void secretsThatAnEngineRepeatsAreMasked() {
    builder.secrets(List.of("hunter22")).engine("bad", fails("hunter22 at https://me:pw@host/"));
    builder.engine(
        "a",
        request ->
            EngineResult.checked(
                    List.of(Finding.error("saw hunter22").withFix(new Fix(0, 0, "hunter22"))))
                .withMetrics(
                    List.of(Metric.of("c", "a").withField("custom", List.of("hunter22")))));
    assertThat(analyze().toString())
        .contains("saw ***", "*** at https://***@host/")
        .doesNotContain("hunter22");
  }
}
