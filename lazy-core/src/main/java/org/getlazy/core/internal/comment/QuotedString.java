package org.getlazy.core.internal.comment;

/**
 * A string between fixed delimiters. Unless it is multiline it ends with its line, closed or not,
 * so that a stray quote spoils one line only.
 *
 * @param interpolation what starts code within the string, ending in a bracket; empty for nothing
 */
record QuotedString(
    String open, String close, boolean escapes, boolean multiline, String interpolation) {
  private static final int TRIPLE = 3;

  /** A string with backslash escapes. Triple quotes span lines. */
  static QuotedString of(String delimiter) {
    return between(delimiter, delimiter);
  }

  static QuotedString between(String open, String close) {
    return new QuotedString(open, close, true, close.length() == TRIPLE, "");
  }

  QuotedString raw() {
    return new QuotedString(open, close, false, multiline, interpolation);
  }

  QuotedString spanningLines() {
    return new QuotedString(open, close, escapes, true, interpolation);
  }

  QuotedString interpolating(String opener) {
    return new QuotedString(open, close, escapes, multiline, opener);
  }

  Token token() {
    return new Token(open, (scan, start) -> readBody(scan, start + open.length()));
  }

  char openingBracket() {
    return interpolation.charAt(interpolation.length() - 1);
  }

  char closingBracket() {
    return openingBracket() == '(' ? ')' : '}';
  }

  /** Reads up to the end of the string or the start of code within it. */
  int readBody(GrammarScanner scan, int from) {
    String text = scan.text();
    int at = from;
    while (at < text.length() && (multiline || !Chars.isBreak(text.charAt(at)))) {
      if (text.startsWith(close, at)) {
        // Of four quotes in a row, the first belongs to the string.
        return close.length() == TRIPLE
            ? Chars.skip(text, at + TRIPLE, c -> c == close.charAt(0))
            : at + close.length();
      }
      if (!interpolation.isEmpty() && text.startsWith(interpolation, at)) {
        if (!isDoubled(text, at)) {
          scan.enterInterpolation(this);
          return at + interpolation.length();
        }
        at += 2;
      } else {
        at = escapes && text.charAt(at) == '\\' ? Chars.pastEscape(text, at) : at + 1;
      }
    }
    return at;
  }

  /** Where a lone brace starts code, two stand for the brace itself. */
  private boolean isDoubled(String text, int at) {
    return "{".equals(interpolation) && text.startsWith("{{", at);
  }
}
