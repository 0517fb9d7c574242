package org.getlazy.tools.internal.output;

import static org.getlazy.core.internal.json.JsonValues.asNumber;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.model.Finding;
import org.jspecify.annotations.Nullable;

/**
 * A finding as a tool printed it.
 *
 * @param path empty if the tool named no file
 * @param severity the tool's word for it
 * @param finding with no position yet, and the severity that the word has by itself
 * @param unit of the columns, if the output itself says
 */
public record ReportedFinding(
    String path,
    String severity,
    Finding finding,
    Span span,
    List<Edit> edits,
    Optional<ColumnUnit> unit) {
  /** Positions as the tool counts them. */
  public record Span(int line, int column, int endLine, int endColumn) {
    public static final int ABSENT = -1;

    /** Larger than any real position, and small enough that sums do not overflow. */
    private static final int MAX_POSITION = 1_000_000_000;

    static Span of(
        @Nullable Object line,
        @Nullable Object column,
        @Nullable Object endLine,
        @Nullable Object endColumn) {
      return new Span(number(line), number(column), number(endLine), number(endColumn));
    }

    /** A span of offsets from the start of the file, which it keeps in its columns. */
    static Span ofOffsets(int from, int to) {
      return new Span(Integer.MIN_VALUE, from, Integer.MIN_VALUE, to);
    }

    boolean isOffsets() {
      return line == Integer.MIN_VALUE;
    }

    static int number(@Nullable Object value) {
      return Math.min(
          MAX_POSITION, Math.max(ABSENT, asNumber(value).map(Double::intValue).orElse(ABSENT)));
    }
  }

  /**
   * One part of a fix.
   *
   * @param oldText what it replaces, if the tool says
   */
  public record Edit(Span span, String text, Optional<String> oldText) {
    Edit(Span span, String text) {
      this(span, text, Optional.empty());
    }
  }

  static ReportedFinding of(
      @Nullable Object path,
      @Nullable Object severity,
      @Nullable Object message,
      @Nullable Object rule,
      @Nullable Object url,
      Span span) {
    String word = asText(severity).orElse("");
    Finding finding =
        Finding.of(Severities.ofWord(word), asText(message).orElse("(no message)").strip());
    finding = asText(rule).filter(id -> !id.isBlank()).map(finding::withRule).orElse(finding);
    finding =
        asText(url).filter(link -> !link.isBlank()).map(finding::withMoreInfo).orElse(finding);
    return new ReportedFinding(
        asText(path).orElse(""), word, finding, span, List.of(), Optional.empty());
  }

  ReportedFinding with(List<Edit> edits, Optional<ColumnUnit> unit) {
    return new ReportedFinding(path, severity, finding, span, edits, unit);
  }

  /** This finding, whose positions count in that cell of a notebook. */
  ReportedFinding inCell(int number) {
    Finding marked = finding.withExtra(Map.of(NotebookCells.KEY, number));
    return new ReportedFinding(path, severity, marked, span, edits, unit);
  }

  /** This finding with another name for its file. */
  public ReportedFinding in(String otherPath) {
    return new ReportedFinding(otherPath, severity, finding, span, edits, unit);
  }

  public ReportedFinding withoutFix() {
    return with(List.of(), unit);
  }

  /** This finding for the whole of some file, with no fix and with another message. */
  public ReportedFinding unplaced(String message) {
    return new ReportedFinding(
        path, severity, withMessage(message), Span.of(null, null, null, null), List.of(), unit);
  }

  /** Whether the other starts at the same place in the same file. */
  boolean isAt(ReportedFinding other) {
    return path.equals(other.path)
        && span.line() == other.span.line()
        && span.column() == other.span.column();
  }

  /** This finding, with the note's message as one more line of its own. */
  ReportedFinding withNote(ReportedFinding note) {
    Finding noted = withMessage(finding.message() + "\n" + note.finding.message());
    return new ReportedFinding(path, severity, noted, span, edits, unit);
  }

  private Finding withMessage(String message) {
    return new Finding(
        finding.severity(),
        message,
        finding.ruleId(),
        null,
        0,
        0,
        0,
        0,
        finding.moreInfo(),
        null,
        finding.extra());
  }
}
