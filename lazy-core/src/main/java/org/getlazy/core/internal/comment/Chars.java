package org.getlazy.core.internal.comment;

import java.util.function.IntPredicate;

/** Scanning helpers that accept offsets outside the text. */
final class Chars {
  private Chars() {}

  /** The character at an offset. Beyond either edge it is a line break. */
  static char at(String text, int offset) {
    return offset >= 0 && offset < text.length() ? text.charAt(offset) : '\n';
  }

  static boolean isBreak(int c) {
    return c == '\n' || c == '\r';
  }

  static boolean isBlank(int c) {
    return c == ' ' || c == '\t';
  }

  static boolean isWord(int c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  static boolean isOneOf(int c, String choices) {
    return choices.indexOf(c) >= 0;
  }

  /** The first offset from {@code from} on whose character does not match. */
  static int skip(String text, int from, IntPredicate matches) {
    int at = from;
    while (at < text.length() && matches.test(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** The start of the run of matching characters that ends at {@code to}. */
  static int skipBack(String text, int to, IntPredicate matches) {
    int at = to;
    while (at > 0 && matches.test(text.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  static int lineEnd(String text, int from) {
    return skip(text, from, c -> !isBreak(c));
  }

  static int nextLine(String text, int from) {
    int end = lineEnd(text, from);
    return Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
  }

  /** Where {@code wanted} next starts, or the end of the text. */
  static int find(String text, String wanted, int from) {
    int found = text.indexOf(wanted, from);
    return found < 0 ? text.length() : found;
  }

  /** Where {@code wanted} next ends, or the end of the text. */
  static int past(String text, String wanted, int from) {
    return Math.min(text.length(), find(text, wanted, from) + wanted.length());
  }

  /** The offset after a backslash and what it escapes. */
  static int pastEscape(String text, int backslash) {
    return Math.min(text.length(), backslash + (text.startsWith("\r\n", backslash + 1) ? 3 : 2));
  }

  static boolean hasIgnoringCase(String text, int offset, String wanted) {
    return text.regionMatches(true, offset, wanted, 0, wanted.length());
  }
}
