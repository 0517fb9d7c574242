package org.getlazy.tools.internal.output;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.LineEnds;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.jspecify.annotations.Nullable;

/**
 * A file's text as a tool counts in it, which may be with other lines than lazy's, and with a
 * byte-order mark.
 */
public final class ToolText {
  /** Line ends that some tools count, and others do not. */
  private static final Pattern ODD_LINE_END = Pattern.compile("\r(?!\n)|[\u2028\u2029]");

  private final String text;
  private final Lines lines;
  private final Lines ownLines;

  /** How many characters the tool sees before lazy's first. */
  private final int shift;

  /** From this offset on, the tool's lines may not be those that lazy assumes. */
  private final int doubtfulLines;

  private final boolean doubtfulMark;
  private final boolean doubtfulDecoding;
  private @Nullable NotebookCells cells;

  /**
   * Takes what the tool's definition says of it. What that leaves open is guessed for a finding,
   * but not for a fix.
   */
  ToolText(TargetFile file, Optional<LineEnds> lineEnds, Optional<Boolean> countsMark) {
    this.shift = file.marked() && countsMark.orElse(false) ? 1 : 0;
    this.text = shift == 0 ? file.text() : "\uFEFF" + file.text();
    this.lines = new Lines(text, lineEnds.orElse(LineEnds.CR));
    this.ownLines = new Lines(file.text());
    Matcher odd = ODD_LINE_END.matcher(text);
    this.doubtfulLines = lineEnds.isEmpty() && odd.find() ? odd.start() : Integer.MAX_VALUE;
    this.doubtfulMark = file.marked() && countsMark.isEmpty();
    this.doubtfulDecoding = !file.isUtf8();
  }

  String text() {
    return text;
  }

  Lines lines() {
    return lines;
  }

  NotebookCells cells() {
    if (cells == null) {
      cells = new NotebookCells(text.substring(shift));
    }
    return cells;
  }

  /** Moves a finding from the tool's lines and columns to lazy's. */
  Finding toOwn(Finding finding) {
    if (shift == 0) {
      return ownLines.convert(finding, lines);
    }
    Finding moved = new Lines(text).convert(finding, lines);
    return moved
        .at(moved.line(), withoutMark(moved.line(), moved.column()))
        .until(moved.endLine(), withoutMark(moved.endLine(), moved.endColumn()));
  }

  private static int withoutMark(int line, int column) {
    return line == 1 && column > 1 ? column - 1 : column;
  }

  /**
   * Moves a fix from the tool's offsets to lazy's. One that replaces the byte-order mark has no
   * place there.
   */
  Optional<Fix> toOwn(Fix fix) {
    return fix.from() < shift
        ? Optional.empty()
        : Optional.of(new Fix(fix.from() - shift, fix.to() - shift, fix.text()));
  }

  /**
   * Whether the tool surely meant this range.
   *
   * @param byOffsets whether it counted from the file's start, and not from a line's
   */
  boolean isCertain(Fix fix, boolean byOffsets) {
    boolean countedFromStart = byOffsets || lines.lineOf(fix.from()) == 1;
    return !(doubtfulMark && countedFromStart)
        && (byOffsets || fix.to() <= doubtfulLines)
        && (!doubtfulDecoding || lines.areAscii(byOffsets ? 0 : fix.from(), fix.to()));
  }
}
