package org.getlazy.core.internal.comment;

/**
 * A comment, or something that can hide a comment marker.
 *
 * @param opener the ASCII text that it starts with
 */
record Token(String opener, Reader reader) {
  static final int NO_MATCH = -1;

  /** Reads a token whose opener stands at {@code start}. */
  @FunctionalInterface
  interface Reader {
    /**
     * Returns the offset to continue from, or {@link Token#NO_MATCH}. A reader that looks far ahead
     * must consume that text, to keep the scan linear.
     */
    int read(GrammarScanner scan, int start);
  }

  /** Text that only looks like the start of another token. */
  static Token plain(String text) {
    return new Token(text, (scan, start) -> start + text.length());
  }

  /** Returns this token, restricted to where the condition holds. */
  Token only(TokenCondition condition) {
    return new Token(
        opener,
        (scan, start) -> condition.holds(scan.text(), start) ? reader.read(scan, start) : NO_MATCH);
  }
}
