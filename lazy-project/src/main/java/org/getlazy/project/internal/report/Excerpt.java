package org.getlazy.project.internal.report;

import java.util.stream.IntStream;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Offsets;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.WorkflowCommands;
import org.getlazy.core.model.Finding;

/** A finding's first source line in three parts, safe to print. */
record Excerpt(String before, String marked, String after) {
  /** Longer lines, as in minified files, are cut around the finding. */
  private static final int WINDOW = 160;

  private static final int LEAD = 60;
  private static final String CUT = "…";

  static Excerpt of(Finding finding, String text, Lines lines) {
    int lineStart = lines.start(finding.line());
    int lineEnd = lines.end(finding.line());
    int from =
        finding.column() > 0
            ? offset(lineStart, finding.column(), lineEnd)
            : firstWord(text, lineStart, lineEnd);
    int to;
    if (finding.column() == 0 || finding.endLine() > finding.line()) {
      to = lineEnd;
    } else {
      to = Math.max(from, offset(lineStart, finding.endColumn(), lineEnd));
    }
    int left =
        whole(text, lineEnd - lineStart <= WINDOW ? lineStart : Math.max(lineStart, from - LEAD));
    int right = whole(text, Math.min(lineEnd, left + WINDOW));
    from = whole(text, from);
    String lead = left > lineStart ? CUT : "";
    int end = whole(text, Math.min(to, right));
    return new Excerpt(
        lead + TerminalText.code(text.substring(left, from)),
        TerminalText.code(text.substring(from, end)),
        TerminalText.code(text.substring(end, right)) + (right < lineEnd ? CUT : ""));
  }

  String code() {
    return before + marked + after;
  }

  /** The cells before the marked range. */
  int indent() {
    // The bar stands for the gutter, since the code does not start the printed line.
    return TerminalText.width(WorkflowCommands.escape("|" + before)) - 1;
  }

  /** The cells of the marked range, at least one. */
  int width() {
    return Math.max(1, TerminalText.width(marked));
  }

  private static int offset(int lineStart, int column, int lineEnd) {
    return (int) Math.min((long) lineStart + column - 1, lineEnd);
  }

  private static int firstWord(String text, int from, int to) {
    return IntStream.range(from, to)
        .filter(i -> !Character.isWhitespace(text.charAt(i)))
        .findFirst()
        .orElse(from);
  }

  /** Moves an offset out of the middle of a surrogate pair. */
  private static int whole(String text, int offset) {
    return Offsets.splitsCharacter(text, offset) ? offset - 1 : offset;
  }
}
