package org.getlazy.core.internal.comment;

import static org.getlazy.core.internal.comment.Token.NO_MATCH;

/** The literals that a {@link QuotedString} cannot describe. */
final class Literals {
  private static final int LONGEST_CHARACTER_ESCAPE = 12;
  private static final int LONGEST_CPP_DELIMITER = 16;

  private Literals() {}

  /** A backslash outside a string, which escapes the next character. */
  static Token escape() {
    return new Token("\\", (scan, start) -> Chars.pastEscape(scan.text(), start));
  }

  /** One character in apostrophes. A lifetime, a prime or a digit separator does not match. */
  static Token character() {
    return new Token(
        "'",
        (scan, start) -> {
          String text = scan.text();
          char first = Chars.at(text, start + 1);
          int close = start + (first == '\\' || Character.isHighSurrogate(first) ? 3 : 2);
          while (first == '\\'
              && close < start + LONGEST_CHARACTER_ESCAPE
              && !Chars.isOneOf(Chars.at(text, close), "'\r\n")) {
            close++;
          }
          return !Chars.isBreak(first) && Chars.at(text, close) == '\'' ? close + 1 : NO_MATCH;
        });
  }

  /** The rest of a URL that stands bare, as in JSX text. */
  static Token url() {
    Token.Reader reader =
        (scan, start) -> {
          int end = Chars.skip(scan.text(), start + 3, c -> !Chars.isOneOf(c, " \t\r\n\"'`<>(){}"));
          return end > start + 3 ? end : NO_MATCH;
        };
    return new Token("://", reader)
        .only((text, offset) -> Character.isLetter(Chars.at(text, offset - 1)));
  }

  /** CSS's {@code url(…)} without quotes. */
  static Token cssUrl() {
    return new Token(
        "url(",
        (scan, start) -> Chars.skip(scan.text(), start, c -> !Chars.isOneOf(c, ")\"'\r\n")));
  }

  /** C++'s {@code R"tag(…)tag"}. */
  static Token cppRaw() {
    return new Token(
        "R\"",
        (scan, start) -> {
          String text = scan.text();
          int tag = start + 2;
          int end = tag;
          while (end < tag + LONGEST_CPP_DELIMITER
              && !Chars.isOneOf(Chars.at(text, end), "()\"\\ \t\r\n")) {
            end++;
          }
          return Chars.at(text, end) == '('
              ? Chars.past(text, ")" + text.substring(tag, end) + "\"", end)
              : NO_MATCH;
        });
  }

  /** Rust's {@code r#"…"#}, with any number of hashes. */
  static Token rustRaw(String prefix) {
    Token.Reader reader =
        (scan, start) -> {
          String text = scan.text();
          int hashes = start + prefix.length();
          int quote = Chars.skip(text, hashes, c -> c == '#');
          return Chars.at(text, quote) == '"'
              ? Chars.past(text, "\"" + text.substring(hashes, quote), quote + 1)
              : NO_MATCH;
        };
    return new Token(prefix, reader).only(TokenCondition.NOT_IN_WORD);
  }

  /** Swift's {@code #"…"#}, its triple-quoted form and {@code #/…/#}. */
  static Token swiftRaw() {
    return new Token(
        "#",
        (scan, start) -> {
          String text = scan.text();
          int quote = Chars.skip(text, start, c -> c == '#');
          if (!Chars.isOneOf(Chars.at(text, quote), "\"/")) {
            return quote;
          }
          boolean triple =
              text.startsWith("\"\"\"", quote) && Chars.isBreak(Chars.at(text, quote + 3));
          int body = quote + (triple ? 3 : 1);
          return Chars.past(text, text.substring(quote, body) + text.substring(start, quote), body);
        });
  }

  /** C#'s raw strings, between runs of three or more quotes. */
  static Token quoteRun() {
    return new Token(
        "\"\"\"",
        (scan, start) -> {
          String text = scan.text();
          int body = Chars.skip(text, start, c -> c == '"');
          int at = body;
          while (at < text.length()) {
            int run = Chars.find(text, "\"", at);
            at = Chars.skip(text, run, c -> c == '"');
            if (at - run >= body - start) {
              break;
            }
          }
          return at;
        });
  }

  /** C#'s {@code @"…"}, in which two quotes stand for one. */
  static Token verbatim(String opener) {
    return new Token(
        opener,
        (scan, start) -> {
          int end = Chars.past(scan.text(), "\"", start + opener.length());
          while (Chars.at(scan.text(), end) == '"') {
            end = Chars.past(scan.text(), "\"", end + 1);
          }
          return end;
        });
  }

  /** Lua's {@code [==[…]==]}. */
  static Token longBracket() {
    return new Token(
        "[",
        (scan, start) -> {
          int bracket = Chars.skip(scan.text(), start + 1, c -> c == '=');
          return Chars.at(scan.text(), bracket) == '['
              ? Chars.past(scan.text(), "]" + "=".repeat(bracket - start - 1) + "]", bracket)
              : NO_MATCH;
        });
  }

  /** PostgreSQL's {@code $tag$…$tag$}. */
  static Token dollarQuoted() {
    Token.Reader reader =
        (scan, start) -> {
          String text = scan.text();
          int dollar = Chars.skip(text, start + 1, Chars::isWord);
          return Chars.at(text, dollar) == '$'
              ? Chars.past(text, text.substring(start, dollar + 1), dollar + 1)
              : NO_MATCH;
        };
    // MySQL scripts end statements with "$$", after a word or after declaring it their delimiter.
    TokenCondition notADelimiter =
        (text, offset) ->
            !Chars.hasIgnoringCase(text, offset - "delimiter ".length(), "delimiter ")
                && !Chars.hasIgnoringCase(text, offset - "end ".length(), "end ");
    return new Token("$", reader).only(TokenCondition.after(" \t\r\n(,=")).only(notADelimiter);
  }

  /**
   * An SQL string. Dialects disagree on the backslash, so it escapes a quote unless that quote
   * looks like the end of a value.
   */
  static Token sqlString() {
    return new Token(
        "'",
        (scan, start) -> {
          String text = scan.text();
          int at = start + 1;
          while (at < text.length() && text.charAt(at) != '\'') {
            boolean escape =
                text.startsWith("\\\\", at)
                    || (text.startsWith("\\'", at)
                        && !Chars.isOneOf(Chars.at(text, at + 2), " \t\r\n,;)|"));
            at += escape ? 2 : 1;
          }
          return Math.min(text.length(), at + 1);
        });
  }

  /** A line after which the file is data, such as {@code __END__}. */
  static Token endOfCode(String marker) {
    return new Token(marker, (scan, start) -> scan.text().length())
        .only((text, offset) -> Chars.isBreak(Chars.at(text, offset + marker.length())))
        .only(TokenCondition.FIRST_COLUMN);
  }
}
