package org.getlazy.project.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.ProjectException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaselineTest {
  @TempDir Path root;

  /** An analysis with a finding on each line that holds "bad". */
  private static Analysis analysis(String text) {
    List<String> lines = text.lines().toList();
    List<Finding> findings =
        IntStream.range(0, lines.size())
            .filter(line -> lines.get(line).contains("bad"))
            .mapToObj(line -> Finding.warning("Bad").withRule("r").withEngine("e").at(line + 1, 1))
            .toList();
    return new Analysis(
        SourceFile.of("a.txt", text),
        "Text",
        true,
        findings,
        List.of(),
        false,
        Optional.empty(),
        List.of(),
        Map.of());
  }

  private static Baseline baselineOf(String text) {
    Analysis analysis = analysis(text);
    return new Baseline(
        Map.of("a.txt", BaselineEntry.lasting(analysis.file(), analysis.findings())));
  }

  private static List<Integer> newLines(String before, String after) {
    return new BaselineFilter(baselineOf(before), Baseline.EMPTY)
        .apply(analysis(after), true).findings().stream().map(Finding::line).toList();
  }

  @Test
  void aFindingStaysKnownWhenItsLineMovesOrIsIndented() {
    assertThat(newLines("x\nbad one\n", "new\r\nx\r\n\t bad  one\r\n")).isEmpty();
  }

  @Test
  void aFindingOnAChangedLineIsNew() {
    assertThat(newLines("bad one\n", "bad two\n")).containsExactly(1);
  }

  @Test
  void ofTwoEqualLinesTheOneWithNewNeighboursIsNew() {
    assertThat(newLines("a\nbad\nb\n", "x\nbad\ny\na\nbad\nb\n")).containsExactly(2);
    assertThat(newLines("a\nbad\nb\n", "a\nbad\nb\nx\nbad\ny\n")).containsExactly(5);
  }

  @Test
  void aFindingThatBothSidesKnowCountsForTheBaseline() {
    BaselineFilter filter = new BaselineFilter(baselineOf("bad 1\n"), baselineOf("bad 1\nbad 2\n"));

    assertThat(filter.apply(analysis("bad 1\nbad 2\nbad 3\n"), true).findings()).hasSize(1);
    assertThat(List.of(filter.hiddenByBaseline(), filter.hiddenByMergeBase()))
        .containsExactly(1, 1);
  }

  @Test
  void anEntryIsGoneOnlyWhereItsEngineCouldHaveFoundIt() {
    Baseline baseline = baselineOf("bad\n");
    StaleEntryFinder ran = new StaleEntryFinder(baseline, "e"::equals);
    StaleEntryFinder idle = new StaleEntryFinder(baseline, "other"::equals);
    StaleEntryFinder elsewhere = new StaleEntryFinder(baseline, "e"::equals);
    ran.add(analysis("good\n"));
    idle.add(analysis("good\n"));

    assertThat(ran.gone(path -> true).size()).isEqualTo(1);
    assertThat(idle.gone(path -> true).size()).isZero();
    assertThat(elsewhere.gone(path -> false).size()).isZero();
  }

  @Test
  void theFileIsReadBackAsItWasWritten() throws Exception {
    assertThat(BaselineFile.read(root)).isEmpty();
    Baseline written = baselineOf("bad \"é\"\n");
    BaselineFile.update(root, root.resolve("lock"), any -> written);

    assertThat(BaselineFile.read(root)).contains(baselineOf("bad \"é\"\n"));
  }

  @Test
  void aFileOfALaterVersionIsRefused() throws Exception {
    Files.writeString(root.resolve("lazy-baseline.json"), "{\"version\": 2, \"files\": {}}");

    assertThatThrownBy(() -> BaselineFile.read(root))
        .isInstanceOf(ProjectException.class)
        .hasMessageContaining("Upgrade lazy");
  }
}
