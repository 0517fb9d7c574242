package org.getlazy.project.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.protocol.Wire;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Metric;
import org.getlazy.core.model.Severity;

/**
 * The totals of a run.
 *
 * @param checked the files that a linter checked, even if another engine failed on them
 * @param advisories the errors and warnings that their own tools do not fail for
 * @param uncheckedByLanguage the files that nothing checked, without those on which an engine
 *     failed
 */
public record Summary(
    int files,
    int checked,
    int errors,
    int warnings,
    int infos,
    int advisories,
    Map<String, Integer> uncheckedByLanguage,
    List<Failure> failures,
    int fixable,
    List<Metric> measurements,
    CheckNotes notes) {

  /**
   * Whether there is a finding of this severity or worse. With none given, whether one fails its
   * own tool.
   */
  public boolean fails(Optional<Severity> threshold) {
    return threshold.map(this::hasFindingAtLeast).orElse(errors + warnings > advisories);
  }

  private boolean hasFindingAtLeast(Severity threshold) {
    return errors > 0
        || (warnings > 0 && Severity.WARNING.isAtLeast(threshold))
        || (infos > 0 && Severity.INFO.isAtLeast(threshold));
  }

  /** The summary as sentences for the text and HTML reports. */
  List<String> sentences(Palette palette) {
    List<String> lines = new ArrayList<>(List.of(findingsSentence(palette)));
    if (advisories > 0) {
      lines.add("The tools themselves let %d of them pass.".formatted(advisories));
    }
    if (fixable > 0 && notes.fixed().isEmpty()) {
      lines.add("'lazy check --fix' can fix %d of them.".formatted(fixable));
    }
    lines.addAll(notes.sentences());
    uncheckedSentence().ifPresent(lines::add);
    failedSentence().ifPresent(sentence -> lines.add(palette.of(Severity.ERROR, sentence)));
    lines.addAll(notes.coverage().sentences());
    return lines;
  }

  private int failedFiles() {
    return (int) failures.stream().map(Failure::path).distinct().count();
  }

  private int uncheckedFiles() {
    return uncheckedByLanguage.values().stream().mapToInt(Integer::intValue).sum();
  }

  Optional<String> failedSentence() {
    return failures.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "%s not fully checked because of the failures above."
                .formatted(Words.count(failedFiles(), "file")));
  }

  String findingsSentence(Palette palette) {
    if (files == 0) {
      return "No files to check.";
    }
    String adjective = notes.hidesAny() ? "new " : "";
    String found =
        Stream.of(
                Map.entry(Severity.ERROR, errors),
                Map.entry(Severity.WARNING, warnings),
                Map.entry(Severity.INFO, infos))
            .filter(kind -> kind.getValue() > 0)
            .map(
                kind ->
                    palette.of(
                        kind.getKey(),
                        Words.count(
                            kind.getValue(),
                            adjective + kind.getKey().name().toLowerCase(Locale.ROOT))))
            .collect(joining(", "));
    // Each file is in one of three counts: fully checked, unchecked, or hit by a failure.
    int complete = files - uncheckedFiles() - failedFiles();
    String start = "Checked %d of %s.".formatted(complete, Words.count(files, "file"));
    if (!found.isEmpty()) {
      return start + " Found " + found + ".";
    } else if (checked == 0 || !failures.isEmpty()) {
      return start;
    }
    return notes.coverage().skipped().isEmpty()
        ? start + " " + palette.good("No " + adjective + "problems found.")
        : start + " The checks that ran found nothing" + (notes.hidesAny() ? " new." : ".");
  }

  Optional<String> uncheckedSentence() {
    int unchecked = uncheckedFiles();
    String languages =
        uncheckedByLanguage.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .map(language -> language.getValue() + " " + TerminalText.line(language.getKey()))
            .collect(joining(", "));
    return unchecked == 0
        ? Optional.empty()
        : Optional.of(
            "%s not checked by any linter: %s."
                .formatted(Words.count(unchecked, "file"), languages));
  }

  /** Adds up analyses. Not thread-safe. */
  public static final class Counter {
    private final Map<Severity, Integer> findings = new EnumMap<>(Severity.class);
    private final Map<String, Integer> unchecked = new TreeMap<>();
    private final List<Failure> failures = new ArrayList<>();
    private final List<Metric> measurements = new ArrayList<>();
    private int files;
    private int checked;
    private int fixable;
    private int advisories;

    public void add(Analysis analysis) {
      files++;
      if (analysis.checked()) {
        checked++;
      } else if (analysis.failures().isEmpty()) {
        unchecked.merge(analysis.language(), 1, Integer::sum);
      }
      failures.addAll(analysis.failures());
      analysis.metrics().stream()
          .filter(metric -> Wire.MEASUREMENT.equals(metric.category()))
          .forEach(measurements::add);
      fixable +=
          (int) analysis.findings().stream().filter(finding -> finding.fix() != null).count();
      advisories += (int) analysis.findings().stream().filter(Notices::isAdvisory).count();
      analysis.findings().forEach(finding -> findings.merge(finding.severity(), 1, Integer::sum));
    }

    public Summary summary(CheckNotes notes) {
      return new Summary(
          files,
          checked,
          count(Severity.ERROR),
          count(Severity.WARNING),
          count(Severity.INFO) + count(Severity.REVIEW),
          advisories,
          Collections.unmodifiableMap(new TreeMap<>(unchecked)),
          List.copyOf(failures),
          fixable,
          List.copyOf(measurements),
          notes);
    }

    private int count(Severity severity) {
      return findings.getOrDefault(severity, 0);
    }
  }
}
