package org.getlazy.engines.internal.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
 * Reports the words that mark unfinished work. That says nothing about the code, so the file does
 * not count as checked.
 */
public final class FixmeEngine implements Engine {
  // lazy ignore TODO FIXME HACK XXX BUG ; this is where they are defined
  private static final List<String> WORDS = List.of("TODO", "FIXME", "HACK", "XXX", "BUG");
  private static final Pattern MARKER = Pattern.compile(String.join("|", WORDS));
  private static final int LONGEST_MESSAGE = 120;

  @Override
  public EngineMeta meta() {
    return EngineMeta.linter();
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException {
    String text = request.file().text();
    List<MatchResult> markers = markersIn(text);
    List<Finding> findings = new ArrayList<>();
    if (!markers.isEmpty()) {
      Set<Integer> ruleIdOffsets = ruleIdOffsets(request);
      Lines lines = new Lines(text);
      for (MatchResult marker : markers) {
        if (!ruleIdOffsets.contains(marker.start())) {
          String message = shorten(text, marker.start(), lines.end(lines.lineOf(marker.start())));
          Finding finding = Finding.info(message).withRule(marker.group());
          findings.add(lines.place(finding, marker.start(), marker.end()));
        }
      }
    }
    return EngineResult.empty().withFindings(findings);
  }

  /** A plain search finds them many times sooner than the pattern. */
  private static List<MatchResult> markersIn(String text) throws EngineException {
    List<MatchResult> markers = new ArrayList<>();
    Matcher matcher = MARKER.matcher(text);
    for (String word : WORDS) {
      for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length())) {
        if (matcher.find(at) && isWholeWord(text, matcher)) {
          markers.add(matcher.toMatchResult());
          FindingLimit.check(markers.size());
        }
      }
    }
    markers.sort(Comparator.comparingInt(MatchResult::start));
    return markers;
  }

  /** Where the markers stand that a directive names as rule ids. */
  private static Set<Integer> ruleIdOffsets(EngineRequest request) {
    return Directives.find(request.file().text(), request.language()).stream()
        .flatMap(directive -> directive.rules().stream())
        .flatMap(rule -> markerOffsets(rule).stream())
        .collect(Collectors.toSet());
  }

  private static List<Integer> markerOffsets(Directive.Word rule) {
    return MARKER
        .matcher(rule.text())
        .results()
        .map(match -> rule.start() + match.start())
        .toList();
  }

  private static boolean isWholeWord(String text, MatchResult match) {
    return (match.start() == 0 || !isWordPart(text.codePointBefore(match.start())))
        && (match.end() == text.length() || !isWordPart(text.codePointAt(match.end())));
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
    if (to - from <= LONGEST_MESSAGE) {
      return text.substring(from, to).stripTrailing();
    }
    int cut = from + LONGEST_MESSAGE - 1;
    int end = Character.isLowSurrogate(text.charAt(cut)) ? cut - 1 : cut;
    return text.substring(from, end).stripTrailing() + "…";
  }
}
