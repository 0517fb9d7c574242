package org.getlazy.tools.internal.output;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.tools.internal.output.ReportedFinding.Edit;
import org.getlazy.tools.internal.output.ReportedFinding.Span;

/**
 * Converts lines, columns and offsets from a tool's conventions to lazy's.
 *
 * @param inclusiveEnd whether an end names the last character, and not the one after it
 */
record Positions(ColumnUnit unit, int firstLine, int firstColumn, boolean inclusiveEnd) {
  Finding place(Finding finding, Span span, String text, Lines lines) {
    if (span.isOffsets()) {
      return span.column() < 0
          ? finding
          : lines.place(
              finding,
              unit.toUtf16(text, span.column()),
              unit.toUtf16(text, Math.max(span.column(), span.endColumn())));
    }
    if (span.line() < firstLine) {
      return finding;
    }
    int line = span.line() - firstLine + 1;
    int column = column(lines, line, span.column());
    int endLine = span.endLine() < firstLine ? line : span.endLine() - firstLine + 1;
    int endColumn =
        span.endColumn() < 0
            ? 0
            : column(lines, endLine, span.endColumn() + (inclusiveEnd ? 1 : 0));
    boolean hasEnd = endLine > line || (endLine == line && column > 0 && endColumn >= column);
    return hasEnd ? finding.at(line, column).until(endLine, endColumn) : finding.at(line, column);
  }

  private int column(Lines lines, int line, int given) {
    return given < firstColumn ? 0 : unit.toUtf16(lines.text(line), given - firstColumn) + 1;
  }

  /**
   * All the edits as one fix; nothing if they overlap, lie outside the text or may be meant for
   * another place.
   */
  Optional<Fix> fix(List<Edit> edits, ToolText seen) {
    String text = seen.text();
    List<Fix> parts =
        edits.stream()
            .flatMap(
                edit ->
                    toFix(edit, text, seen.lines())
                        .filter(fix -> isMeant(edit, fix, seen))
                        .stream())
            .sorted(Comparator.comparing(Fix::from).thenComparing(Fix::to))
            .toList();
    if (parts.isEmpty() || parts.size() < edits.size()) {
      return Optional.empty();
    }
    StringBuilder joined = new StringBuilder();
    int end = parts.get(0).from();
    for (Fix part : parts) {
      if (part.from() < end) {
        return Optional.empty();
      }
      joined.append(text, end, part.from()).append(part.text());
      end = part.to();
    }
    return seen.toOwn(new Fix(parts.get(0).from(), end, joined.toString()));
  }

  /**
   * Where the tool says which text it replaces, that decides. An insertion replaces none, which
   * proves nothing.
   */
  private static boolean isMeant(Edit edit, Fix fix, ToolText seen) {
    String replaced = seen.text().substring(fix.from(), fix.to());
    return edit.oldText().map(replaced::equals).orElse(true)
        && (edit.oldText().filter(old -> !old.isEmpty()).isPresent()
            || seen.isCertain(fix, edit.span().isOffsets()));
  }

  private Optional<Fix> toFix(Edit edit, String text, Lines lines) {
    Span span = edit.span();
    int from;
    int to;
    if (span.isOffsets()) {
      from = span.column() < 0 ? -1 : unit.toUtf16(text, span.column());
      to = span.endColumn() < 0 ? -1 : unit.toUtf16(text, span.endColumn());
    } else {
      Finding at = place(Finding.info(""), span, text, lines);
      if (at.line() == 0 || at.line() > lines.count()) {
        return Optional.empty();
      }
      int endLine = Math.max(at.line(), at.endLine());
      from = lines.start(at.line()) + Math.max(0, at.column() - 1);
      to = at.endColumn() == 0 ? lines.end(endLine) : lines.start(endLine) + at.endColumn() - 1;
      if (span.endColumn() < 0 && span.endLine() < 0 && edit.oldText().isPresent()) {
        to = from + edit.oldText().get().length();
      }
    }
    return 0 <= from && from <= to && to <= text.length()
        ? Optional.of(new Fix(from, to, edit.text()))
        : Optional.empty();
  }
}
