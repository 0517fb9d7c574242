package org.getlazy.docker.internal.batch;

import java.util.stream.IntStream;

/** A text as Ruby counts it: in code points, with lines that end in a line feed. */
final class CodePoints {
  private final String text;
  private final int[] points;
  private final int[] lineStarts;

  CodePoints(String text) {
    int[] all = text.codePoints().toArray();
    this.text = text;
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

  /** The UTF-16 offset of a code point, moved into the text. */
  int offset(long index) {
    return text.offsetByCodePoints(0, (int) Math.max(0, Math.min(index, points.length)));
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
