package org.getlazy.engines.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Texts have a semicolon for each newline. A CR alone ends no line in TOML. */
class TomlEngineTest {
  private final EngineCheck toml = new EngineCheck(new TomlEngine(), "a.toml");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[a];b.c = 1;[[a.d]];[[a.d]]",
        "a = {;  b = 07:32,;  c = \"\\e\",;}",
        "a = '{{ b }}'"
      })
  void acceptsCurrentToml(String text) throws Exception {
    for (String ending : List.of("\n", "\r\n")) {
      assertThat(toml.analyze(text.replace(";", ending)))
          .isEqualTo(EngineResult.checked(List.of()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a = "é😀" x      | syntax        | 1 | 11
          a = 1;b =;c = 1 | syntax        | 2 | 4
          a = [           | syntax        | 1 | 6
          a = 1;a = 2;b = | duplicate-key | 2 | 1
          [a];[b];[a]     | duplicate-key | 3 | 1
          """)
  void placesTheFirstMistake(String text, String rule, int line, int column) throws Exception {
    for (String ending : List.of("\n", "\r\n")) {
      assertThat(toml.analyze(text.replace(";", ending)).findings().orElseThrow())
          .map(found -> List.of(found.ruleId(), found.line(), found.column()))
          .containsExactly(List.of(rule, line, column));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a = {{ b }}", "{% if a %}b = 1{% endif %}"})
  void leavesTemplatesUnchecked(String text) throws Exception {
    toml.isUnchecked(text);
  }

  @Test
  void deepNestingIsNoVerdict() {
    toml.exceedsLimit("a = " + "[".repeat(50_000), "nested more than 128");
  }

  @Test
  void otherEncodingsAreNoToml() throws Exception {
    SourceFile wide = SourceFile.of("a.toml", "a = 1").withEncoding(UTF_16LE, true);
    assertThat(toml.engine().analyze(EngineRequest.of(wide)).findings().orElseThrow())
        .map(Finding::ruleId)
        .containsExactly("encoding");
  }
}
