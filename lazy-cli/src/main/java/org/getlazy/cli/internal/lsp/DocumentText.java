package org.getlazy.cli.internal.lsp;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Offsets;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;

/** A document's text as engines see it, and its places as the editor counts them. */
final class DocumentText {
  private static final String MARK = "\uFEFF";

  private final String content;
  private final Lines lines;

  /** Some editors count a byte-order mark as the first character. Engines never see it. */
  private final int shift;

  DocumentText(String sent) {
    this.shift = sent.startsWith(MARK) ? 1 : 0;
    this.content = sent.substring(shift);
    this.lines = new Lines(content);
  }

  String content() {
    return content;
  }

  Lines lines() {
    return lines;
  }

  String lineEnding() {
    return content.contains("\r\n") ? "\r\n" : "\n";
  }

  Range range(int from, int to) {
    return new Range(position(from), position(to));
  }

  private Position position(int offset) {
    int line = lines.lineOf(offset);
    return new Position(line - 1, lines.columnOf(offset) - 1 + (line == 1 ? shift : 0));
  }

  TextEdit edit(Fix fix) {
    return new TextEdit(range(fix.from(), fix.to()), fix.text());
  }

  /** With no end, the word at the start; with no column, the line; with no line, the first. */
  Range range(Finding finding) {
    int line = Math.max(1, finding.line());
    if (finding.column() == 0) {
      int indent = lines.text(line).length() - lines.text(line).stripLeading().length();
      return range(lines.start(line) + indent, lines.end(Math.max(line, finding.endLine())));
    }
    int from = offset(line, finding.column());
    if (finding.endColumn() > 0) {
      return range(
          from, Math.max(from, offset(Math.max(line, finding.endLine()), finding.endColumn())));
    }
    int to = from;
    while (to < lines.end(line) && Character.isJavaIdentifierPart(content.codePointAt(to))) {
      to = content.offsetByCodePoints(to, 1);
    }
    return range(from, to == from && to < lines.end(line) ? content.offsetByCodePoints(to, 1) : to);
  }

  private int offset(int line, int column) {
    return (int) Math.min(lines.start(line) + (long) column - 1, lines.end(line));
  }

  /**
   * An earlier text's findings, as far as their lines are still there, at the places they have now.
   * Their fixes are for the earlier text, and are left behind.
   */
  List<Finding> carryOver(DocumentText earlier, List<Finding> findings) {
    int count = Math.min(lines.count(), earlier.lines.count());
    int moved = lines.count() - earlier.lines.count();
    int above = 0;
    while (above < count && lines.text(above + 1).equals(earlier.lines.text(above + 1))) {
      above++;
    }
    int below = 0;
    while (below < count - above
        && lines
            .text(lines.count() - below)
            .equals(earlier.lines.text(earlier.lines.count() - below))) {
      below++;
    }
    List<Finding> kept = new ArrayList<>();
    for (Finding old : findings) {
      boolean isBelow = old.line() > earlier.lines.count() - below;
      if (isBelow || Math.max(old.line(), old.endLine()) <= above) {
        int by = isBelow ? moved : 0;
        kept.add(
            new Finding(
                old.severity(),
                old.message(),
                old.ruleId(),
                old.engineId(),
                old.line() + by,
                old.column(),
                old.endLine() == 0 ? 0 : old.endLine() + by,
                old.endColumn(),
                old.moreInfo(),
                null,
                old.extra()));
      }
    }
    return kept;
  }

  /** The smallest edits that turn this text into the other, so that cursors and marks stay. */
  List<TextEdit> editsTo(String other) {
    return Formatting.hunks(content, other).stream().map(this::trimmed).map(this::edit).toList();
  }

  private Fix trimmed(Fix hunk) {
    String now = hunk.text();
    int shorter = Math.min(now.length(), hunk.to() - hunk.from());
    int start = 0;
    while (start < shorter && content.charAt(hunk.from() + start) == now.charAt(start)) {
      start++;
    }
    if (start > 0 && (isInside(content, hunk.from() + start) || isInside(now, start))) {
      start--;
    }
    int end = 0;
    while (end < shorter - start
        && content.charAt(hunk.to() - end - 1) == now.charAt(now.length() - end - 1)) {
      end++;
    }
    if (end > 0 && (isInside(content, hunk.to() - end) || isInside(now, now.length() - end))) {
      end--;
    }
    return new Fix(hunk.from() + start, hunk.to() - end, now.substring(start, now.length() - end));
  }

  /** The protocol has no position inside a character, or between a CR and its LF. */
  private static boolean isInside(String text, int offset) {
    return Offsets.splitsCharacter(text, offset) || text.startsWith("\r\n", offset - 1);
  }
}
