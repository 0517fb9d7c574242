package org.getlazy.engines.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.core.model.SourceFile;

/** Assertions on what an engine says about a file. Each is made with LF, CRLF and CR. */
record EngineCheck(Engine engine, String path, String language) {
  private static final List<String> LINE_ENDINGS = List.of("\n", "\r\n", "\r");

  EngineCheck(Engine engine, String path) {
    this(engine, path, "");
  }

  EngineCheck named(String otherPath) {
    return new EngineCheck(engine, otherPath, language);
  }

  EngineCheck declaredAs(String otherLanguage) {
    return new EngineCheck(engine, path, otherLanguage);
  }

  EngineResult analyze(String text) throws Exception {
    return engine.analyze(EngineRequest.of(SourceFile.of(path, text).withLanguage(language)));
  }

  void isClean(String text) throws Exception {
    answers(text, EngineResult.checked(List.of()));
  }

  void isUnchecked(String text) throws Exception {
    for (String ending : LINE_ENDINGS) {
      EngineResult result = analyze(text.replace("\n", ending));
      assertThat(result.findings()).isEmpty();
      assertThat(result.status()).containsOnlyKeys(EngineResult.UNCHECKED_REASON);
    }
  }

  /** Expects one error, on the text between « and ». */
  void hasError(String marked, String rule, String message) throws Exception {
    has(Severity.ERROR, marked, rule, message);
  }

  void hasWarning(String marked, String rule, String message) throws Exception {
    has(Severity.WARNING, marked, rule, message);
  }

  void exceedsLimit(String text, String message) {
    assertThatThrownBy(() -> analyze(text))
        .isInstanceOf(EngineException.class)
        .hasMessageContaining(message);
  }

  private void answers(String text, EngineResult expected) throws Exception {
    for (String ending : LINE_ENDINGS) {
      assertThat(analyze(text.replace("\n", ending))).isEqualTo(expected);
    }
  }

  private void has(Severity severity, String marked, String rule, String message) throws Exception {
    String text = marked.replace("«", "").replace("»", "");
    List<Integer> from = place(text, marked.indexOf('«'));
    List<Integer> to = place(text, marked.indexOf('»') - 1);
    for (String ending : LINE_ENDINGS) {
      EngineResult result = analyze(text.replace("\n", ending));
      assertThat(result.isChecked()).isTrue();
      assertThat(result.findings().orElseThrow()).hasSize(1);
      Finding finding = result.findings().orElseThrow().get(0);
      assertThat(finding.message()).contains(message);
      assertThat(finding.severity()).isEqualTo(severity);
      assertThat(finding.ruleId()).isEqualTo(rule);
      assertThat(List.of(finding.line(), finding.column())).isEqualTo(from);
      assertThat(List.of(finding.endLine(), finding.endColumn())).isEqualTo(to);
    }
  }

  private static List<Integer> place(String text, int offset) {
    String before = text.substring(0, offset);
    return List.of(before.split("\n", -1).length, offset - before.lastIndexOf('\n'));
  }
}
