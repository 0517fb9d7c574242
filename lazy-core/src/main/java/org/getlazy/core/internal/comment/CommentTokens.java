package org.getlazy.core.internal.comment;

/** The kinds of comment. One that is never closed runs to the end of the text. */
final class CommentTokens {
  private CommentTokens() {}

  static Token line(String marker) {
    return new Token(
        marker,
        (scan, start) -> {
          int end = Chars.lineEnd(scan.text(), start);
          return scan.addComment(start, start + marker.length(), end, end);
        });
  }

  /** A line comment that also stops before {@code stop}, as PHP's do before a closing tag. */
  static Token lineUntil(String marker, String stop) {
    return new Token(
        marker,
        (scan, start) -> {
          String text = scan.text();
          int end = start + marker.length();
          while (!Chars.isBreak(Chars.at(text, end)) && !text.startsWith(stop, end)) {
            end++;
          }
          return scan.addComment(start, start + marker.length(), end, end);
        });
  }

  static Token block(String open, String close) {
    return new Token(open, (scan, start) -> readBlock(scan, start, start + open.length(), close));
  }

  static int readBlock(GrammarScanner scan, int start, int bodyStart, String close) {
    int bodyEnd = Chars.find(scan.text(), close, bodyStart);
    return scan.addComment(start, bodyStart, bodyEnd, Chars.past(scan.text(), close, bodyEnd));
  }

  static Token nested(String open, String close) {
    return new Token(
        open,
        (scan, start) -> {
          String text = scan.text();
          int bodyStart = start + open.length();
          int depth = 1;
          int at = bodyStart;
          while (at < text.length()) {
            if (text.startsWith(close, at)) {
              depth--;
              if (depth == 0) {
                return scan.addComment(start, bodyStart, at, at + close.length());
              }
              at += close.length();
            } else if (text.startsWith(open, at)) {
              depth++;
              at += open.length();
            } else {
              at++;
            }
          }
          return scan.addComment(start, bodyStart, at, at);
        });
  }

  /** A block whose markers stand in the first column, such as Ruby's {@code =begin}. */
  static Token betweenLines(String open, String close) {
    Token.Reader reader =
        (scan, start) -> {
          String text = scan.text();
          int line = Chars.nextLine(text, start);
          while (line < text.length() && !text.startsWith(close, line)) {
            line = Chars.nextLine(text, line);
          }
          return scan.addComment(start, start + open.length(), line, Chars.lineEnd(text, line));
        };
    return new Token(open, reader).only(TokenCondition.FIRST_COLUMN);
  }

  /** Lua's {@code --[==[ … ]==]}. */
  static Token longBracket() {
    return new Token(
        "--[",
        (scan, start) -> {
          int bracket = Chars.skip(scan.text(), start + 3, c -> c == '=');
          return Chars.at(scan.text(), bracket) == '['
              ? readBlock(scan, start, bracket + 1, "]" + "=".repeat(bracket - start - 3) + "]")
              : Token.NO_MATCH;
        });
  }
}
