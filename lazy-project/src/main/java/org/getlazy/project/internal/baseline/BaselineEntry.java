package org.getlazy.project.internal.baseline;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.internal.report.Fingerprints;

/**
 * One known finding. Only the two hashes are compared; the rest is for people.
 *
 * @param kind as {@link Fingerprints#kind} gives it
 * @param place decides which of several findings of one kind is the known one
 */
public record BaselineEntry(String engine, String rule, String kind, String place, String message) {
  static final Comparator<BaselineEntry> ORDER =
      Comparator.comparing(BaselineEntry::engine)
          .thenComparing(BaselineEntry::rule)
          .thenComparing(BaselineEntry::kind)
          .thenComparing(BaselineEntry::place)
          .thenComparing(BaselineEntry::message);

  private static final int MESSAGE_LENGTH = 120;

  /**
   * The entries to record. Review comments are left out, since each belongs to one pull request.
   */
  public static List<BaselineEntry> lasting(SourceFile file, List<Finding> findings) {
    return of(
        file, findings.stream().filter(finding -> finding.severity() != Severity.REVIEW).toList());
  }

  /** One for each of the file's findings, in their order. */
  public static List<BaselineEntry> of(SourceFile file, List<Finding> findings) {
    if (findings.isEmpty()) {
      return List.of();
    }
    Fingerprints fingerprints = new Fingerprints(file);
    return findings.stream()
        .map(
            finding ->
                new BaselineEntry(
                    String.valueOf(finding.engineId()),
                    requireNonNullElse(finding.ruleId(), ""),
                    fingerprints.kind(finding),
                    fingerprints.place(finding),
                    Words.shorten(finding.message(), MESSAGE_LENGTH)))
        .toList();
  }
}
