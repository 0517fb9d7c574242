package org.getlazy.core.internal.comment;

/** A condition on what stands around a token's opener. */
@FunctionalInterface
interface TokenCondition {
  TokenCondition FIRST_COLUMN = (text, offset) -> Chars.isBreak(Chars.at(text, offset - 1));

  TokenCondition FIRST_ON_LINE =
      (text, offset) ->
          Chars.isBreak(Chars.at(text, Chars.skipBack(text, offset, Chars::isBlank) - 1));

  TokenCondition AFTER_SPACE = after(" \t\r\n");

  TokenCondition NOT_IN_WORD = (text, offset) -> !Chars.isWord(Chars.at(text, offset - 1));

  boolean holds(String text, int offset);

  static TokenCondition after(String characters) {
    return (text, offset) -> Chars.isOneOf(Chars.at(text, offset - 1), characters);
  }

  static TokenCondition notAfter(String characters) {
    return (text, offset) -> !Chars.isOneOf(Chars.at(text, offset - 1), characters);
  }
}
