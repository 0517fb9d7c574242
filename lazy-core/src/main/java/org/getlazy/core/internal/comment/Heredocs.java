package org.getlazy.core.internal.comment;

import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/**
 * The here-documents of one text. An opener counts only if its terminator follows somewhere, so
 * that a shift such as {@code 1 <<n} cannot swallow the rest of the file.
 */
final class Heredocs {
  private final String text;
  private final Queue<Pending> pending = new ArrayDeque<>();
  private final Map<Terminator, Map<String, Integer>> lastLines = new EnumMap<>(Terminator.class);

  /** How the label stands on the line that ends a body. */
  enum Terminator {
    ALONE,
    INDENTED,
    BEFORE_CODE;

    String labelOf(String line) {
      String stripped = line.strip();
      return switch (this) {
        case ALONE -> line;
        case INDENTED -> stripped;
        case BEFORE_CODE -> stripped.substring(0, Chars.skip(stripped, 0, Chars::isWord));
      };
    }
  }

  private record Pending(String label, Terminator terminator) {}

  Heredocs(String text) {
    this.text = text;
  }

  /**
   * The start of a here-document.
   *
   * @param spaced whether blanks may stand before a label without quotes
   */
  static Token opener(String marker, Terminator terminator, boolean spaced) {
    Token.Reader reader =
        (scan, start) -> scan.heredocs().open(start + marker.length(), terminator, spaced);
    return new Token(marker, reader).only(TokenCondition.notAfter("<"));
  }

  private int open(int afterMarker, Terminator terminator, boolean spaced) {
    int start = Chars.skip(text, afterMarker, Chars::isBlank);
    char first = Chars.at(text, start);
    boolean quoted = Chars.isOneOf(first, "'\"`");
    if (start > afterMarker && !spaced && !quoted) {
      return Token.NO_MATCH;
    }
    int from = quoted || first == '\\' ? start + 1 : start;
    int to =
        Chars.skip(
            text,
            from,
            c ->
                quoted ? c != first && !Chars.isBreak(c) : Chars.isWord(c) || (spaced && c == '-'));
    String label = text.substring(from, to);
    if (label.isEmpty()
        || lastLines.computeIfAbsent(terminator, this::indexLines).getOrDefault(label, -1) < to) {
      return Token.NO_MATCH;
    }
    pending.add(new Pending(label, terminator));
    return quoted && Chars.at(text, to) == first ? to + 1 : to;
  }

  boolean arePending() {
    return !pending.isEmpty();
  }

  /** Skips the bodies that follow this line break, and returns the offset after the last label. */
  int skipBodies(int lineBreak) {
    int at = lineBreak;
    while (!pending.isEmpty()) {
      Pending heredoc = pending.remove();
      do {
        at = Chars.nextLine(text, at);
      } while (at < text.length() && !heredoc.label().equals(labelAt(at, heredoc.terminator())));
      at = Chars.past(text, heredoc.label(), at);
    }
    return at;
  }

  private Map<String, Integer> indexLines(Terminator terminator) {
    Map<String, Integer> lastLine = new HashMap<>();
    for (int line = 0; line < text.length(); line = Chars.nextLine(text, line)) {
      lastLine.put(labelAt(line, terminator), line);
    }
    return lastLine;
  }

  private String labelAt(int line, Terminator terminator) {
    return terminator.labelOf(text.substring(line, Chars.lineEnd(text, line)));
  }
}
