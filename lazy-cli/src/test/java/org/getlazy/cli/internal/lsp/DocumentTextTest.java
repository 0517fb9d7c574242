package org.getlazy.cli.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentTextTest {
  private static String apply(String text, Optional<Fix> edit) {
    return edit.map(fix -> text.substring(0, fix.from()) + fix.text() + text.substring(fix.to()))
        .orElse("none");
  }

  /** A bar is a line ending, and an at sign the directive. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          CSS        ~ a {|  b: c;|}                 ~ 2 ~ a {|  /* @ */|  b: c;|}                  ~ /* @ */|a {|  b: c;|}
          HTML       ~ <!DOCTYPE html>|<script>|f()|</script> ~ 3 ~ <!DOCTYPE html>|<script>|// @|f()|</script> ~ <!DOCTYPE html>|<!-- @ -->|<script>|f()|</script>
          XML        ~ <?xml version="1.0"?>|<a/>    ~ 1 ~ none                                     ~ <?xml version="1.0"?>|<!-- @ -->|<a/>
          PHP        ~ <?php|f();                    ~ 2 ~ <?php|// @|f();                          ~ <?php|// @|f();
          Python     ~ s = '''|x'''                  ~ 2 ~ none                                     ~ # @|s = '''|x'''
          Shell      ~ echo \\|  $1                  ~ 2 ~ none                                     ~ # @|echo \\|  $1
          JavaScript ~ f(<a>|  <b/>|</a>)            ~ 2 ~ none                                     ~ // @|f(<a>|  <b/>|</a>)
          JavaScript ~ f(|<a>|  <b/>|</a>)           ~ 3 ~ f(|<a>|  {/* @ */}|  <b/>|</a>)          ~ // @|f(|<a>|  <b/>|</a>)
          JavaScript ~ // eslint-disable-next-line|f() ~ 2 ~ // eslint-disable-next-line|f() // @  ~ // @|// eslint-disable-next-line|f()
          YAML       ~ a: b|  c                      ~ 2 ~ none                                     ~ # @|a: b|  c
          JSON       ~ {|"a": 1}                     ~ 2 ~ none                                     ~ none
          Markdown   ~ ---|a: b|---|text             ~ 4 ~ ---|a: b|---|<!-- @ -->|text             ~ ---|a: b|---|<!-- @ -->|text
          """)
  void ignoreCommentsStandWhereTheyDoNoHarm(
      String language, String source, int line, String here, String inFile) {
    String text = source.replace("|", "\r\n");
    IgnoreComments comments = new IgnoreComments(new DocumentText(text), language);
    Finding finding = Finding.warning("m").withRule("r").at(line, 1);
    assertThat(apply(text, comments.here(finding)))
        .isEqualTo(here.replace("|", "\r\n").replace("@", "lazy ignore-once r"));
    assertThat(apply(text, comments.inFile(finding)))
        .isEqualTo(inFile.replace("|", "\r\n").replace("@", "lazy ignore r"));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0:1-0:7",
    "1, 3, 0:3-0:5",
    "1, 5, 0:5-0:7",
    "2, 0, 1:2-1:3",
    "2, 99, 1:3-1:3",
    "9, 1, 2:0-2:0"
  })
  void aFindingWithNoEndGetsARangeInsideTheText(int line, int column, String expected) {
    Range range =
        new DocumentText("\uFEFFa bc😀\r\n  d\n").range(Finding.warning("m").at(line, column));
    assertThat(
            "%d:%d-%d:%d"
                .formatted(
                    range.getStart().getLine(),
                    range.getStart().getCharacter(),
                    range.getEnd().getLine(),
                    range.getEnd().getCharacter()))
        .isEqualTo(expected);
  }

  @Test
  void earlierFindingsMoveWithTheirLines() {
    List<Finding> earlier =
        IntStream.of(1, 2, 3).mapToObj(line -> Finding.warning("m").at(line, 1)).toList();
    assertThat(new DocumentText("a\nB\nnew\nc").carryOver(new DocumentText("a\nb\nc"), earlier))
        .extracting(Finding::line)
        .containsExactly(1, 4);
  }

  @Test
  void editsGiveTheOtherTextAndCutNoCharacterOrLineEnding() {
    Random random = new Random(3);
    List<String> pieces = List.of("a", " ", "\n", "\r\n", "😀", "😁", "🈀");
    Supplier<String> texts =
        () ->
            random
                .ints(random.nextInt(8), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
    for (int round = 0; round < 500; round++) {
      String before = texts.get();
      String after = texts.get();
      Lines lines = new Lines(before);
      ToIntFunction<Position> offset =
          at ->
              Math.min(
                  lines.start(at.getLine() + 1) + at.getCharacter(), lines.end(at.getLine() + 1));
      List<Fix> edits =
          new DocumentText(before)
              .editsTo(after).stream()
                  .map(
                      edit ->
                          new Fix(
                              offset.applyAsInt(edit.getRange().getStart()),
                              offset.applyAsInt(edit.getRange().getEnd()),
                              edit.getNewText()))
                  .toList();
      assertThat(edits).allMatch(edit -> Fixes.fits(edit, before));
      assertThat(Fixes.apply(edits, before)).isEqualTo(after);
    }
  }
}
