package org.getlazy.engines.internal.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.comment.CommentSyntax;
import org.getlazy.core.internal.comment.Directive;
import org.getlazy.core.internal.comment.Directives;
import org.getlazy.core.internal.protocol.FindingLimit;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;

/**
 * Reports the words that mark unfinished work, in comments where the language has them. That is no
 * check of the code, so the file does not count as checked.
 */
public final class FixmeEngine implements Engine {
  // lazy ignore TODO FIXME HACK XXX BUG ; this is where they are defined
  private static final List<String> WORDS = List.of("TODO", "FIXME", "HACK", "XXX", "BUG");

  /** Within a sentence, this word stands for any value. */
  private static final String PLACEHOLDER = "XXX";

  private static final int MAX_MESSAGE_LENGTH = 120;

  /**
   * What follows the word in a name or a heading, as in a call, a file's name, a phone number's
   * mask or "BUG FIXES".
   */
  private static final Pattern NO_MARKER =
      Pattern.compile(
          "\\w++(?:\\(\\)|\\.[a-z]{2,4}\\b)|XXX[-./:]++[\\dX]|BUG[ -](?=[A-Z])(?i:fix(?:es|ed)?|reports?|tracker)\\b");

  /** In running text a marker starts its line, list item or heading, or introduces a note. */
  private static final Pattern MARKER_IN_PROSE =
      Pattern.compile("(?m)^(?:[^\\p{L}\\r\\n`]{0,20}+)(?=[A-Z])|\\b(?=[A-Z]{3,5}+(?::|\\(\\w))");

  private static final Pattern FENCE = Pattern.compile("(?m)^ *+(?:```|~~~)");

  /** These record finished work. */
  private static final Pattern CHANGELOG =
      Pattern.compile(
          "(?i)(?:change-?log|changes|history|news|release[-_ ]?notes)(?:[-_]v?\\d[\\w.]*)?(?:\\.(?:md|markdown|rst|txt|[ar]doc))?");

  private final Path root;

  public FixmeEngine(Path root) {
    this.root = root;
  }

  @Override
  public EngineMeta meta() {
    return EngineMeta.linter();
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException {
    String text = request.file().text();
    SortedMap<Integer, String> markers = markersIn(request);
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
  private SortedMap<Integer, String> markersIn(EngineRequest request) throws EngineException {
    String text = request.file().text();
    SortedMap<Integer, String> markers = new TreeMap<>();
    if (WORDS.stream().noneMatch(text::contains)
        || VendoredFiles.isVendoredOrGenerated(request, root)) {
      return markers;
    }
    BitSet places = placesForMarkers(request);
    Matcher noMarker = NO_MARKER.matcher(text);
    for (String word : WORDS) {
      for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length())) {
        if (places.get(at)
            && isWholeWord(text, at, at + word.length())
            && !endsName(text, at)
            && !(PLACEHOLDER.equals(word) && isInSentence(text, at))
            && !noMarker.region(at, text.length()).lookingAt()) {
          markers.put(at, word);
          FindingLimit.check(markers.size());
        }
      }
    }
    return markers;
  }

  /** The offsets at which a marker may start. */
  private static BitSet placesForMarkers(EngineRequest request) {
    String text = request.file().text();
    CommentSyntax syntax = CommentSyntax.of(request.language());
    boolean isChangelog = CHANGELOG.matcher(request.file().name()).matches();
    BitSet places = new BitSet();
    if (syntax.isKnown()) {
      syntax.comments(text).forEach(comment -> places.set(comment.bodyStart(), comment.bodyEnd()));
      if ("Markdown".equals(request.language()) && !isChangelog) {
        places.or(markersInProse(text));
      }
    } else if (!isChangelog) {
      places.set(0, text.length());
    }
    return places;
  }

  /** Fenced code is an example, whose notes are part of the lesson. */
  private static BitSet markersInProse(String text) {
    BitSet places = new BitSet();
    MARKER_IN_PROSE.matcher(text).results().forEach(start -> places.set(start.end()));
    int[] fences = FENCE.matcher(text).results().mapToInt(MatchResult::start).toArray();
    for (int i = 1; i < fences.length; i += 2) {
      places.clear(fences[i - 1], fences[i]);
    }
    return places;
  }

  private static boolean isInSentence(String text, int at) {
    char before = at > 0 ? text.charAt(at - 1) : ' ';
    boolean followsWord = at >= 2 && before == ' ' && Character.isLetter(text.charAt(at - 2));
    return (followsWord || "[{<=_".indexOf(before) >= 0)
        && !text.startsWith(":", at + PLACEHOLDER.length());
  }

  /** Whether the word is the last part of a name, as after {@code context.} or {@code CVE-}. */
  private static boolean endsName(String text, int at) {
    return at >= 2
        && ".-".indexOf(text.charAt(at - 1)) >= 0
        && isWordPart(text.codePointBefore(at - 1));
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
