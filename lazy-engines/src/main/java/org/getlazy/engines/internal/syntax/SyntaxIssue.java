package org.getlazy.engines.internal.syntax;

import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Offsets;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;

/** A finding whose place is still a pair of UTF-16 offsets, of which {@code to} is exclusive. */
record SyntaxIssue(Severity severity, String rule, String message, int from, int to) {

  static final String DUPLICATE_KEY = "duplicate-key";

  private static final int MAX_QUOTED_LENGTH = 60;

  static SyntaxIssue error(String rule, String message, int from, int to) {
    return new SyntaxIssue(Severity.ERROR, rule, message, from, to);
  }

  static SyntaxIssue syntax(String message, int from, int to) {
    return error("syntax", message, from, to);
  }

  static SyntaxIssue warning(String rule, String message, int from, int to) {
    return new SyntaxIssue(Severity.WARNING, rule, message, from, to);
  }

  /** A syntax error on the character at the offset. At the end of a line it covers nothing. */
  static SyntaxIssue syntaxAt(String message, String text, int offset) {
    int from = Math.max(0, Math.min(offset, text.length()));
    if (from == text.length() || text.charAt(from) == '\n' || text.charAt(from) == '\r') {
      return syntax(message, from, from);
    }
    if (Offsets.splitsCharacter(text, from)) {
      from--;
    }
    return syntax(message, from, text.offsetByCodePoints(from, 1));
  }

  /** A piece of the user's file, quoted and cut to fit in a message. */
  static String quote(String piece) {
    return '"' + shorten(piece) + '"';
  }

  static String shorten(String piece) {
    String firstLine = piece.lines().findFirst().orElse("");
    int[] kept = firstLine.codePoints().limit(MAX_QUOTED_LENGTH).toArray();
    String start = new String(kept, 0, kept.length);
    return start.equals(piece) ? piece : start + "...";
  }

  SyntaxIssue movedBy(int distance) {
    return new SyntaxIssue(severity, rule, message, from + distance, to + distance);
  }

  Finding toFinding(Lines lines) {
    return lines.place(Finding.of(severity, message).withRule(rule), from, to);
  }
}
