package org.getlazy.core.internal.text;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.getlazy.core.model.Finding;

/**
 * The lines of a text, which end in LF, CRLF or CR unless told otherwise. Converts between 0-based
 * offsets and 1-based lines and columns, all in UTF-16 units. Places outside the text move to its
 * nearest edge.
 */
public final class Lines {
  private final String text;
  private final int[] starts;

  public Lines(String text) {
    this(text, LineEnds.CR);
  }

  public Lines(String text, LineEnds ends) {
    this.text = text;
    IntStream.Builder found = IntStream.builder().add(0);
    for (int i = 0; i < text.length(); i++) {
      if (ends.endsAt(text, i)) {
        found.add(i + 1);
      }
    }
    this.starts = found.build().toArray();
  }

  /** The number of lines, counting the empty one after a final line ending. */
  public int count() {
    return starts.length;
  }

  public int lineOf(int offset) {
    int index = Arrays.binarySearch(starts, clamp(offset));
    return index >= 0 ? index + 1 : -index - 1;
  }

  public int columnOf(int offset) {
    return clamp(offset) - start(lineOf(offset)) + 1;
  }

  /** The offset of the line's first character. */
  public int start(int line) {
    return line > starts.length ? text.length() : starts[Math.max(line, 1) - 1];
  }

  /** The offset just after the line's last character, before its line ending. */
  public int end(int line) {
    if (line >= starts.length) {
      return text.length();
    }
    int next = starts[Math.max(line, 1)];
    return next - (text.startsWith("\r\n", next - 2) ? 2 : 1);
  }

  /** The line without its ending; empty if there is no such line. */
  public String text(int line) {
    return text.substring(start(line), end(line));
  }

  /** The finding, placed on the text from offset {@code from} up to {@code to}. */
  public Finding place(Finding finding, int from, int to) {
    return finding.at(lineOf(from), columnOf(from)).until(lineOf(to), columnOf(to));
  }

  /**
   * The offset of a place. Column 0 is the line's start, and one past its end stays before the next
   * line.
   */
  public int offsetOf(int line, int column) {
    int last = line >= starts.length ? text.length() : start(line + 1) - 1;
    return (int) Math.min(last, start(line) + Math.max(column, 1) - 1L);
  }

  /** Moves a finding from the lines that a tool sees in the same text to these. */
  public Finding convert(Finding finding, Lines theirs) {
    if (finding.line() == 0 || Arrays.equals(starts, theirs.starts)) {
      return finding;
    }
    int from = theirs.offsetOf(finding.line(), finding.column());
    Finding moved = finding.at(lineOf(from), finding.column() == 0 ? 0 : columnOf(from));
    if (finding.endLine() == 0) {
      return moved;
    }
    int to =
        finding.endColumn() == 0
            ? theirs.end(finding.endLine())
            : theirs.offsetOf(finding.endLine(), finding.endColumn());
    return moved.until(lineOf(to), finding.endColumn() == 0 ? 0 : columnOf(to));
  }

  private int clamp(int offset) {
    return Math.max(0, Math.min(offset, text.length()));
  }

  /** Whether the lines that the range touches hold only ASCII. */
  public boolean areAscii(int from, int to) {
    return text.substring(start(lineOf(from)), Math.max(clamp(to), end(lineOf(to))))
        .chars()
        .allMatch(c -> c < 0x80);
  }
}
