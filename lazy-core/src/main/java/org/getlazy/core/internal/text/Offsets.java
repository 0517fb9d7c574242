package org.getlazy.core.internal.text;

/** What surrounds a UTF-16 offset in a text. */
public final class Offsets {
  private Offsets() {}

  /** Whether the offset lies in the middle of a surrogate pair. */
  public static boolean splitsCharacter(String text, int offset) {
    return offset > 0
        && offset < text.length()
        && Character.isSurrogatePair(text.charAt(offset - 1), text.charAt(offset));
  }

  /** Whether only blanks lie before {@code from} on its line, and after {@code to} on its. */
  public static boolean isAloneOnItsLines(String text, int from, int to) {
    return reachesLineEdge(text, from - 1, -1) && reachesLineEdge(text, to, 1);
  }

  private static boolean reachesLineEdge(String text, int start, int step) {
    for (int at = start; at >= 0 && at < text.length(); at += step) {
      char c = text.charAt(at);
      if (c != ' ' && c != '\t') {
        return c == '\n' || c == '\r';
      }
    }
    return true;
  }
}
