package org.getlazy.engines.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.comment.Directive;
import org.getlazy.core.internal.comment.Directives;
import org.getlazy.core.internal.protocol.FindingLimit;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;

/**
 * Reports the words that mark unfinished work. That is no check of the code, so the file does not
 * count as checked.
 */
public final class FixmeEngine implements Engine {
  // lazy ignore TODO FIXME HACK XXX BUG ; this is where they are defined
  private static final List<String> WORDS = List.of("TODO", "FIXME", "HACK", "XXX", "BUG");

  private static final int MAX_MESSAGE_LENGTH = 120;

  @Override
  public EngineMeta meta() {
    return EngineMeta.linter();
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException {
    String text = request.file().text();
    SortedMap<Integer, String> markers = markersIn(text);
    List<Finding> findings = new ArrayList<>();
    if (!markers.isEmpty()) {
      // A directive names these words as rule ids.
      for (Directive directive : Directives.find(text, request.language())) {
        directive.rules().forEach(rule -> markers.subMap(rule.start(), rule.end()).clear());
      }
      Lines lines = new Lines(text);
      markers.forEach(
          (at, word) -> {
            Finding finding = Finding.info(shorten(text, at, lines.end(lines.lineOf(at))));
            findings.add(lines.place(finding.withRule(word), at, at + word.length()));
          });
    }
    return EngineResult.empty().withFindings(findings);
  }

  /** Returns the words by their offsets. A plain search is many times faster than a regex. */
  private static SortedMap<Integer, String> markersIn(String text) throws EngineException {
    SortedMap<Integer, String> markers = new TreeMap<>();
    for (String word : WORDS) {
      for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length())) {
        if (isWholeWord(text, at, at + word.length())) {
          markers.put(at, word);
          FindingLimit.check(markers.size());
        }
      }
    }
    return markers;
  }

  private static boolean isWholeWord(String text, int from, int to) {
    return (from == 0 || !isWordPart(text.codePointBefore(from)))
        && (to == text.length() || !isWordPart(text.codePointAt(to)));
  }

  private static boolean isWordPart(int codePoint) {
    int type = Character.getType(codePoint);
    return Character.isLetterOrDigit(codePoint)
        || type == Character.CONNECTOR_PUNCTUATION
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  /** Copies no more than it keeps, since a minified file is one long line. */
  private static String shorten(String text, int from, int to) {
    if (to - from <= MAX_MESSAGE_LENGTH) {
      return text.substring(from, to).stripTrailing();
    }
    int cut = from + MAX_MESSAGE_LENGTH - 1;
    int end = Character.isLowSurrogate(text.charAt(cut)) ? cut - 1 : cut;
    return text.substring(from, end).stripTrailing() + "…";
  }
}
