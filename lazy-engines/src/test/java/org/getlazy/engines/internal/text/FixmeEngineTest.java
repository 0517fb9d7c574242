package org.getlazy.engines.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

// lazy ignore TODO FIXME HACK XXX BUG ; test data
class FixmeEngineTest {
  private static EngineResult analyze(String text) throws EngineException {
    return new FixmeEngine().analyze(EngineRequest.of(SourceFile.of("a.js", text)));
  }

  private static List<Finding> findings(String text) throws EngineException {
    return analyze(text).findings().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void placesTheWordAndQuotesItsLine(String ending) throws EngineException {
    assertThat(findings("a" + ending + "é😀TODO: tidy  " + ending + "b"))
        .containsExactly(Finding.info("TODO: tidy").withRule("TODO").at(2, 4).until(2, 8));
  }

  @Test
  void findsEachWordAnywhere() throws EngineException {
    assertThat(findings("FIXME('HACK') /*XXX*/ BUG"))
        .extracting(Finding::ruleId)
        .containsExactly("FIXME", "HACK", "XXX", "BUG");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"todo", "DEBUG", "XXXX", "TODO_1", "éTODO", "TODO\u0301", "𝐀BUG", "BUG2"})
  void wantsWholeUpperCaseWords(String text) throws EngineException {
    assertThat(findings(text)).isEmpty();
  }

  @Test
  void doesNotCountAsChecking() throws EngineException {
    assertThat(analyze("TODO").isChecked()).isFalse();
    assertThat(analyze("").isChecked()).isFalse();
  }

  @Test
  void skipsRuleIdsButNotReasonsOrStrings() throws EngineException {
    assertThat(findings("// lazy ignore-once TODO ; HACK\n'// lazy ignore BUG'"))
        .extracting(Finding::ruleId)
        .containsExactly("HACK", "BUG");
  }

  @Test
  void shortensLongLinesBetweenCharacters() throws EngineException {
    assertThat(findings("TODO" + "😀".repeat(100)))
        .extracting(Finding::message)
        .containsExactly("TODO" + "😀".repeat(57) + "…");
    assertThat(findings("TODO;".repeat(20_000)))
        .hasSize(20_000)
        .allMatch(finding -> finding.message().length() <= 120);
  }
}
