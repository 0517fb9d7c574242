package org.getlazy.docker.internal.batch;

import java.util.stream.IntStream;

/** A text as Ruby counts it: in code points, with lines that end in a line feed. */
final class CodePoints {
  private final String text;
  private final int markLength;
  private final int[] points;
  private final int[] lineStarts;

  /** A byte-order mark before the text counts as a code point. */
  CodePoints(String text, boolean marked) {
    this.text = marked ? "\uFEFF" + text : text;
    this.markLength = marked ? 1 : 0;
    int[] all = this.text.codePoints().toArray();
    this.points = all;
    this.lineStarts =
        IntStream.rangeClosed(0, all.length).filter(i -> i == 0 || all[i - 1] == '\n').toArray();
  }

  /**
   * Returns the index of the line's first code point, or the text's length if it has no such line.
   */
  long startOf(long line) {
    return line > lineStarts.length ? points.length : lineStarts[(int) Math.max(1, line) - 1];
  }

  /** The UTF-16 offset of a code point, moved into the text without its mark. */
  int offset(long index) {
    int within = (int) Math.max(markLength, Math.min(index, points.length));
    return text.offsetByCodePoints(0, within) - markLength;
  }

  /** Returns how many code points stand before the line's first visible one. */
  int hiddenOn(long line) {
    return line <= 1 ? markLength : 0;
  }

  /**
   * Returns the range's ASCII characters without white space, for a fingerprint. As in Ruby, both
   * ends are inclusive, and a negative index counts from the end.
   */
  String snippet(long from, long to) {
    long first = from < 0 ? from + points.length : from;
    long last = Math.min(to < 0 ? to + points.length : to, points.length - 1L);
    StringBuilder kept = new StringBuilder();
    for (long i = first; i >= 0 && i <= last; i++) {
      int c = points[(int) i];
      if (c < 128 && c != ' ' && (c < '\t' || c > '\r')) {
        kept.append((char) c);
      }
    }
    return kept.toString();
  }
}
