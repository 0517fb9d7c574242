package org.getlazy.core.internal.comment;

import static org.getlazy.core.internal.comment.Token.NO_MATCH;

import java.util.Set;

/** Literals whose opener is an operator, a name or an apostrophe in other places. */
final class Operands {
  private static final String OPENING = "([{<";
  private static final String CLOSING = ")]}>";

  private final Set<String> keywords;

  /** Takes the words, separated by spaces, after which the language expects a value. */
  Operands(String keywords) {
    this.keywords = Set.of(keywords.split(" ", -1));
  }

  /** A regular expression between slashes. It ends with its line, closed or not. */
  Token regex() {
    return new Token(
        "/", (scan, start) -> expectsValue(scan) ? pastRegex(scan.text(), start) : NO_MATCH);
  }

  /** An apostrophe within prose, as in JSX text, which starts no string. */
  Token apostrophe() {
    return Token.plain("'")
        .only(
            (text, offset) ->
                Chars.isWord(Chars.at(text, offset - 1)) && !isKeywordBefore(text, offset));
  }

  /** Ruby's {@code %w[…]}, {@code %r{…}} and their kin. */
  Token percentLiteral() {
    return new Token(
        "%",
        (scan, start) -> {
          String text = scan.text();
          boolean typed = Chars.isOneOf(Chars.at(text, start + 1), "qQwWiIrsx");
          int delimiter = start + (typed ? 2 : 1);
          return Chars.isOneOf(Chars.at(text, delimiter), "([{<|!/^~'\"")
                  && (expectsValue(scan)
                      || (typed && TokenCondition.AFTER_SPACE.holds(text, start)))
              ? pastDelimited(text, delimiter)
              : NO_MATCH;
        });
  }

  /** Ruby's {@code ?#}, for the characters that would start another token. */
  Token questionCharacter() {
    return new Token(
        "?",
        (scan, start) ->
            Chars.isOneOf(Chars.at(scan.text(), start + 1), "#'\"`/") && expectsValue(scan)
                ? start + 2
                : NO_MATCH);
  }

  /** One of Perl's quote-like operators, such as {@code qw(…)} or {@code s/…/…/}. */
  static Token perlOperator(String name, boolean hasReplacement) {
    Token.Reader reader =
        (scan, start) -> {
          String text = scan.text();
          int after = start + name.length();
          int delimiter = Chars.skip(text, after, Chars::isBlank);
          char open = Chars.at(text, delimiter);
          if (!Chars.isOneOf(open, delimiter == after ? "([{<|!/#~'\"@%^," : "([{/")) {
            return NO_MATCH;
          }
          int end = pastDelimited(text, delimiter);
          if (!hasReplacement || end == text.length()) {
            return end;
          }
          int second =
              Chars.isOneOf(open, OPENING)
                  ? Chars.skip(text, end, Character::isWhitespace)
                  : end - 1;
          return pastDelimited(text, second);
        };
    return new Token(name, reader)
        .only(TokenCondition.NOT_IN_WORD)
        .only(TokenCondition.notAfter("$@%&*->:/\\"));
  }

  private boolean expectsValue(GrammarScanner scan) {
    String text = scan.text();
    int last = scan.lastCode();
    char c = Chars.at(text, last);
    char before = Chars.at(text, last - 1);
    return switch (c) {
      case '+', '-' -> before != c;
      // Not the end of a JSX tag, nor TypeScript's "value! / 2".
      case '>' -> before == '=';
      case '!' -> !Chars.isWord(before) && before != ')' && before != ']';
      default ->
          Chars.isWord(c) ? isKeywordBefore(text, last + 1) : Chars.isOneOf(c, "\n(,=:[&|?{;~*%^");
    };
  }

  private boolean isKeywordBefore(String text, int end) {
    int start = Chars.skipBack(text, end, Chars::isWord);
    return !Chars.isOneOf(Chars.at(text, start - 1), ".$@")
        && keywords.contains(text.substring(start, end));
  }

  private static int pastRegex(String text, int start) {
    boolean inClass = false;
    int at = start + 1;
    while (!Chars.isBreak(Chars.at(text, at))) {
      char c = text.charAt(at);
      if (c == '/' && !inClass) {
        return at + 1;
      }
      inClass = c == '[' || (inClass && c != ']');
      at = c == '\\' ? Chars.pastEscape(text, at) : at + 1;
    }
    return at;
  }

  /** Reads from a delimiter to its partner. Brackets nest. */
  private static int pastDelimited(String text, int start) {
    char open = Chars.at(text, start);
    char close = Chars.isOneOf(open, OPENING) ? CLOSING.charAt(OPENING.indexOf(open)) : open;
    int depth = 1;
    int at = start + 1;
    while (at < text.length() && depth > 0) {
      char c = text.charAt(at);
      if (c == close) {
        depth--;
      } else if (c == open) {
        depth++;
      }
      at += c == '\\' ? 2 : 1;
    }
    return Math.min(at, text.length());
  }
}
