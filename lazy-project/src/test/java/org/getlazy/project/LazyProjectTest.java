package org.getlazy.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LazyProjectTest extends ProjectTestBase {
  @Test
  void withNoConfigItRunsTheDefaultsAndCountsWhatNothingChecked() throws Exception {
    write("a.yaml", DUPLICATE_KEY);
    write("b.py", "");
    try (LazyProject project = open()) {
      CheckResult result = project.check(CheckRequest.all());

      assertThat(places(result)).containsExactly("a.yaml:2");
      assertThat(result)
          .extracting(
              CheckSummary::outcome,
              CheckSummary::files,
              CheckSummary::checkedFiles,
              CheckSummary::findings)
          .containsExactly(CheckSummary.Outcome.FINDINGS, 2, 1, 1);
    }
  }

  @Test
  void theConfigIsFoundAboveALinkedFolderAndFilesKeepTheirNames() throws Exception {
    useSpelling();
    write("a.txt", "teh");
    write("web/a.txt", "teh");
    Path link = Files.createSymbolicLink(home.resolve("link"), root.resolve("web"));
    try (LazyProject project = builder().open(link)) {
      assertThat(project.root()).isEqualTo(root.toRealPath());
      assertThat(places(project.check(CheckRequest.of(List.of(Path.of("a.txt"))))))
          .containsExactly("web/a.txt:1");
      for (String path : List.of("web/new/b.txt", link.resolve("new/b.txt").toString())) {
        SourceFile buffer = SourceFile.of(path, "teh");
        assertThat(places(project.check(CheckRequest.of(buffer))))
            .containsExactly("web/new/b.txt:1");
        assertThat(project.analyzeAsync(buffer, AnalysisOptions.defaults()).get().file().path())
            .isEqualTo("web/new/b.txt");
      }
      assertThat(places(project.check(CheckRequest.all())))
          .containsExactly("a.txt:1", "web/a.txt:1");
    }
    Files.delete(link);
  }

  @Test
  void anotherConfigAndItsVariablesCanBeGiven() throws Exception {
    write("ci.yaml", "version: 1\nexclude: [\"${SKIP}\"]\nengines: {yaml: }\n");
    write("a.yaml", DUPLICATE_KEY);
    write("b.yaml", DUPLICATE_KEY);
    try (LazyProject project =
        builder()
            .config(Path.of("ci.yaml"))
            .environment(Map.of("HOME", home.toString(), "SKIP", "a.yaml"))
            .open(root)) {
      assertThat(places(project.check(CheckRequest.all()))).containsExactly("b.yaml:2");
    }
  }

  @Test
  void aToolThatIsSetUpButMissingIsNamed() throws Exception {
    write(".flake8", "[flake8]\n");
    try (LazyProject project = builder().environment(Map.of("HOME", home.toString())).open(root)) {
      assertThat(project.warnings()).singleElement().asString().contains("flake8 is not installed");
    }
  }

  @Test
  void aFailureOutweighsFindingsAndTheThresholdDecidesTheRest() throws Exception {
    useSpelling();
    write("a.txt", "teh");
    try (LazyProject project = open()) {
      assertThat(project.check(CheckRequest.all().failOn(Severity.ERROR)).outcome())
          .isEqualTo(CheckSummary.Outcome.PASSED);

      write("b.txt", "crash");
      CheckResult result = project.check(CheckRequest.all());
      assertThat(result.outcome()).isEqualTo(CheckSummary.Outcome.INCOMPLETE);
      assertThat(result.failures()).containsExactly(new Failure("words", "b.txt", "out of order"));
      assertThat(result.notes()).anyMatch(line -> line.contains("out of order"));
    }
  }

  @Test
  void aDiffChangesNothingAndAFixWritesTheFile() throws Exception {
    useSpelling();
    write("a.txt", "teh end\n");
    try (LazyProject project = open()) {
      ByteArrayOutputStream patch = new ByteArrayOutputStream();
      assertThat(project.check(CheckRequest.all().diff(patch)).fixedFindings()).isEqualTo(1);
      assertThat(patch.toString(UTF_8))
          .isEqualTo("--- a/a.txt\n+++ b/a.txt\n@@ -1 +1 @@\n-teh end\n+the end\n");
      assertThat(root.resolve("a.txt")).hasContent("teh end");

      CheckResult fixed = project.check(CheckRequest.all().fix());
      assertThat(root.resolve("a.txt")).hasContent("the end");
      assertThat(fixed.outcome()).isEqualTo(CheckSummary.Outcome.PASSED);
      assertThat(fixed.notes()).containsExactly("Fixed 1 finding in 1 file.");
    }
  }

  @Test
  void theBaselineHidesFindingsFromChecksAndFromEditors() throws Exception {
    write("a.yaml", DUPLICATE_KEY);
    try (LazyProject project = open()) {
      assertThat(project.updateBaseline(CheckRequest.all(), analysis -> {}))
          .isEqualTo(new BaselineUpdate(1, 1, 0, List.of()));

      assertThat(places(project.check(CheckRequest.all()))).isEmpty();
      assertThat(places(project.check(CheckRequest.all().withoutBaseline())))
          .containsExactly("a.yaml:2");
      SourceFile typed = SourceFile.of("a.yaml", DUPLICATE_KEY + "b: 1\nb: 2\n");
      assertThat(project.analyzeAsync(typed, AnalysisOptions.defaults()).get().findings())
          .extracting(Finding::line)
          .containsExactly(4);

      write("a.yaml", "b: 1\nb: 2\n");
      assertThat(project.pruneBaseline(CheckRequest.all(), analysis -> {}))
          .isEqualTo(new BaselineUpdate(0, 0, 1, List.of()));
    }
  }

  @ParameterizedTest
  @EnumSource(ReportFormat.class)
  void aReportIsTheSameWhetherItIsWrittenDuringTheCheckOrAfterIt(ReportFormat format)
      throws Exception {
    useSpelling();
    write("é.txt", "teh");
    write("b.txt", "crash");
    StringWriter during = new StringWriter();
    ByteArrayOutputStream after = new ByteArrayOutputStream();
    Path file = home.resolve("new/report");
    List<String> heard = new ArrayList<>();
    try (LazyProject project = open()) {
      project.check(
          CheckRequest.all(),
          analysis -> heard.add(analysis.file().path()),
          List.of(
              new ReportTarget.ToWriter(format, during, false),
              new ReportTarget.ToFile(format, file)));
      project.check(CheckRequest.all()).write(format, after);
    }

    assertThat(heard).containsExactly("b.txt", "lazy.yaml", "é.txt");
    assertThat(after.toString(UTF_8))
        .contains("Misspelt", "out of order")
        .isEqualTo(during.toString())
        .isEqualTo(Files.readString(file));
  }

  @Test
  void anEngineStaysWarmUntilItIsOutdatedOrTheProjectIsClosed() throws Exception {
    useSpelling();
    write("a.txt", "");
    LazyProject project = open();
    try (project) {
      assertThat(started).isEmpty();
      project.check(CheckRequest.all());
      int rechecks = started.get(0).rechecks.get();
      project.check(CheckRequest.all());
      assertThat(started).hasSize(1);
      assertThat(started.get(0).rechecks).hasValue(rechecks + 1);

      started.get(0).outdated = true;
      project.check(CheckRequest.all());
      assertThat(started).hasSize(2);
      await().until(() -> started.get(0).closed);
      assertThat(started.get(1).closed).isFalse();
    }
    assertThat(started.get(1).closed).isTrue();
    assertThatThrownBy(() -> project.check(CheckRequest.all()))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aConfigThatBreaksFailsChecksAndBuffersUntilItIsMended() throws Exception {
    useSpelling();
    SourceFile buffer = SourceFile.of("a.txt", "teh");
    try (LazyProject project = open()) {
      assertThat(project.analyzeAsync(buffer, AnalysisOptions.defaults()).get().findings())
          .hasSize(1);

      write("lazy.yaml", "version: 1\nengines: {a: {builtin: jsno}}\n");
      assertThatThrownBy(() -> project.check(CheckRequest.all()))
          .isInstanceOf(ProjectException.class)
          .hasMessageContainingAll("lazy.yaml:2:", "'json'");
      assertThatThrownBy(() -> project.analyzeAsync(buffer, AnalysisOptions.defaults()).get())
          .hasCauseInstanceOf(ProjectException.class);

      useSpelling();
      assertThat(project.analyzeAsync(buffer, AnalysisOptions.defaults()).get().findings())
          .hasSize(1);
    }
  }

  @Test
  void whatCannotBeUsedIsNamed() throws Exception {
    assertThatThrownBy(() -> builder().open(root.resolve("gone")))
        .hasMessageContaining("gone is not a folder");
    try (LazyProject project = open()) {
      Map.of(
              CheckRequest.of(List.of(Path.of("gone"))), "no file or folder",
              CheckRequest.of(SourceFile.of(".", "")), "needs a file's name",
              CheckRequest.all().only(Set.of("jsno")), "no engine 'jsno'",
              CheckRequest.all().since("main"), "need a git repository")
          .forEach(
              (request, cause) ->
                  assertThatThrownBy(() -> project.check(request))
                      .isInstanceOf(ProjectException.class)
                      .hasMessageContaining(cause));
    }
  }

  @Test
  void optionsThatConflictAreRefusedAndLeaveTheRequestAsItWas() {
    CheckRequest patch = CheckRequest.all().diff(OutputStream.nullOutputStream());

    assertThatThrownBy(patch::fix).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(CheckRequest.of(SourceFile.of("a", ""))::fix).hasMessageContaining("diff()");
    assertThat(patch.appliesFixes()).isFalse();
  }

  @Test
  void anEmptyListOfFilesIsNotTheWholeProject() throws Exception {
    useSpelling();
    write("a.txt", "teh");
    try (LazyProject project = open()) {
      assertThat(project.check(CheckRequest.of(List.of()).fix()).files()).isZero();
      assertThat(project.updateBaseline(CheckRequest.of(List.of()), analysis -> {}).findings())
          .isZero();
      assertThatThrownBy(
              () ->
                  project.updateBaseline(
                      CheckRequest.of(SourceFile.of("a.txt", "")), analysis -> {}))
          .isInstanceOf(IllegalArgumentException.class);
    }
    assertThat(root.resolve("a.txt")).hasContent("teh");
  }

  @Test
  void twoReportsCannotShareAFile() throws Exception {
    List<ReportTarget> reports =
        List.of(
            new ReportTarget.ToFile(ReportFormat.JSON, Path.of("out")),
            new ReportTarget.ToFile(ReportFormat.HTML, Path.of("./out")));
    try (LazyProject project = open()) {
      assertThatThrownBy(() -> project.check(CheckRequest.all(), analysis -> {}, reports))
          .hasMessageContaining("the same file");
    }
  }

  @Test
  void checksRunSideBySideAndARuntimeGetsOneThreadAtATime() throws Exception {
    useSpelling();
    write("a.txt", "teh");
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try (LazyProject project = open()) {
      Callable<List<String>> check = () -> places(project.check(CheckRequest.all()));
      for (Future<List<String>> found : threads.invokeAll(Collections.nCopies(12, check))) {
        assertThat(found.get()).containsExactly("a.txt:1");
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  void aRefusedBaselineKeepsTheIndentOfWhatFailed() throws Exception {
    write(
        "lazy.yaml",
        "version: 1\nengines: {t: {run: [sh, -c, 'echo broken; exit 9', '{files}'], output: {format: lazy}}}\n");
    try (LazyProject project = open()) {
      assertThatThrownBy(() -> project.updateBaseline(CheckRequest.all(), analysis -> {}))
          .isInstanceOfSatisfying(
              ProjectException.class, e -> assertThat(e.lines()).contains("    broken [t]"));
    }
  }
}
