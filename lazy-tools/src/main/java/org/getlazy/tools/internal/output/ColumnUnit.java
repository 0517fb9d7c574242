package org.getlazy.tools.internal.output;

/** What a tool counts when it gives a column. */
public enum ColumnUnit {
  UTF16,
  /** Unicode code points. */
  CHARACTERS,
  /** Bytes of UTF-8. */
  BYTES;

  /**
   * The UTF-16 length of the first {@code count} units of the text. Past its end, each unit is one.
   */
  public int toUtf16(String text, int count) {
    int index = 0;
    int left = count;
    while (this != UTF16 && left > 0 && index < text.length()) {
      int point = text.codePointAt(index);
      left -= this == CHARACTERS || point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
      index += Character.charCount(point);
    }
    return index + Math.max(left, 0);
  }
}
