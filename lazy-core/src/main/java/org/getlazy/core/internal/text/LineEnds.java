package org.getlazy.core.internal.text;

/** What a program takes for the end of a line. */
public enum LineEnds {
  /** LF and CRLF. A CR alone is part of its line, as for most Unix tools. */
  LF,
  /** Also a CR alone. These are lazy's own lines, and those of editors. */
  CR,
  /** Also U+2028 and U+2029, as in JavaScript. */
  UNICODE;

  /** Whether a line ends with the character at this offset. */
  boolean endsAt(String text, int offset) {
    char c = text.charAt(offset);
    return c == '\n'
        || (this != LF && c == '\r' && !text.startsWith("\n", offset + 1))
        || (this == UNICODE && (c == '\u2028' || c == '\u2029'));
  }
}
