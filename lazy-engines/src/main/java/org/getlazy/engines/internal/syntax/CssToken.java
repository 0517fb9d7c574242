package org.getlazy.engines.internal.syntax;

/** A token of a style sheet, with the offsets of its start and its exclusive end. */
record CssToken(Kind kind, int from, int to) {

  /** The distinctions that the structure of a style sheet rests on. */
  enum Kind {
    AT_KEYWORD,
    COLON,
    SEMICOLON,
    OPEN_BRACE,
    CLOSE_BRACE,
    /** A "(", a "[" or a function's name with its "(". */
    OPEN_BRACKET,
    CLOSE_BRACKET,
    /** Any other token: a name, number, string, address or operator. */
    WORD,
    UNCLOSED_STRING,
    UNCLOSED_COMMENT,
    END
  }

  boolean is(Kind other) {
    return kind == other;
  }

  SyntaxIssue error(String message) {
    return SyntaxIssue.syntax(message, from, to);
  }

  String textIn(String text) {
    return text.substring(from, to);
  }
}
