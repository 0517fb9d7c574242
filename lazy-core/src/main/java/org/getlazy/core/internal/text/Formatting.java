package org.getlazy.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.SourceFile;

/** Turns a formatter's text into findings, whose fixes together give exactly that text. */
public final class Formatting {
  public static final String RULE = "format";

  /** The key in a finding's extra fields that says that its fix also removes the file's mark. */
  private static final String REMOVES_MARK = "removesByteOrderMark";

  /** The top-level key of an answer that lists the formatters which read the file. */
  public static final String READ_BY = "formatters";

  private static final String MARK = "\uFEFF";

  private Formatting() {}

  /**
   * The answer of a formatter that read the file. It is a failure if nothing is left of the text.
   *
   * @param marked whether the formatter got a byte-order mark before the text
   * @param formatted what it gave back, with the mark if it kept that
   */
  public static EngineResult result(String text, boolean marked, String formatted) {
    boolean keepsMark = formatted.startsWith(MARK);
    String after = keepsMark ? formatted.substring(1) : formatted;
    if (after.isBlank() && !text.isBlank()) {
      return EngineResult.failed(
          "The formatter left nothing of the text, so lazy does not use it.");
    }
    List<Finding> findings = new ArrayList<>();
    if (marked && !keepsMark) {
      findings.add(removingMark(Finding.warning("Remove the byte-order mark").withRule(RULE)));
    }
    Lines lines = new Lines(text);
    for (Fix hunk : hunks(text, after)) {
      // The range stops before the last line's ending, so that it does not reach the next line.
      int last = lines.lineOf(Math.max(hunk.from(), hunk.to() - 1));
      Finding finding = Finding.warning("Not formatted").withRule(RULE).withFix(hunk);
      findings.add(lines.place(finding, hunk.from(), Math.max(hunk.from(), lines.end(last))));
    }
    return EngineResult.empty().withFindings(findings);
  }

  /** The runs of whole lines that differ, in order. No two of them touch. */
  public static List<Fix> hunks(String before, String after) {
    if (before.equals(after)) {
      return List.of();
    }
    Lines old = new Lines(before, LineEnds.LF);
    Lines now = new Lines(after, LineEnds.LF);
    return new HistogramDiff()
            .diff(
                RawTextComparator.DEFAULT,
                new RawText(before.getBytes(UTF_8)),
                new RawText(after.getBytes(UTF_8)))
            .stream()
            .map(
                edit ->
                    new Fix(
                        old.start(edit.getBeginA() + 1),
                        old.start(edit.getEndA() + 1),
                        after.substring(
                            now.start(edit.getBeginB() + 1), now.start(edit.getEndB() + 1))))
            .toList();
  }

  public static boolean isHunk(Finding finding) {
    return RULE.equals(finding.ruleId()) && finding.fix() != null;
  }

  /** Gives the finding a fix that removes the byte-order mark, which is no part of the text. */
  public static Finding removingMark(Finding finding) {
    return finding.at(1, 1).withFix(new Fix(0, 0, "")).withExtra(Map.of(REMOVES_MARK, true));
  }

  public static boolean removesMark(Finding finding) {
    return Objects.equals(finding.extra().get(REMOVES_MARK), true);
  }

  /** The ids of the formatters that read the file, whether they would change it or not. */
  public static List<String> readers(Analysis analysis) {
    return JsonValues.asTexts(analysis.extra().get(READ_BY));
  }

  /** The file without its byte-order mark. UTF-16 and UTF-32 keep it, since it tells them apart. */
  public static SourceFile withoutMark(SourceFile file) {
    return UTF_8.equals(file.encoding().orElse(UTF_8)) ? file.withEncoding(UTF_8, false) : file;
  }
}
