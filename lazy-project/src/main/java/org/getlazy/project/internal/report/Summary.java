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
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Metric;
import org.getlazy.core.model.Severity;
import org.getlazy.project.internal.setup.SkippedChecks;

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
    Formats formats,
    CheckNotes notes) {

  /**
   * Counts of the files that a formatter read.
   *
   * @param unchecked those that no linter checked
   * @param good those in which nothing was found, and on which nothing failed
   */
  public record Formats(int read, int unchecked, int good) {}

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
    if (notes.formatting()) {
      return formattingSentences(palette);
    }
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

  private List<String> formattingSentences(Palette palette) {
    List<String> lines = new ArrayList<>();
    int changed = notes.fixed().map(CheckNotes.Fixed::files).orElse(0);
    String read = Words.count(formats.read(), "file");
    if (formats.read() == 0) {
      if (failures.isEmpty()) {
        lines.add(files == 0 ? "No files to format." : "No formatter read any of the files.");
      }
    } else if (notes.fixed().isPresent()) {
      lines.add("Reformatted %d of %s.".formatted(changed, read));
    } else {
      lines.add("Already formatted: %d of %s.".formatted(formats.good(), read));
    }
    notes.since().ifPresent(base -> lines.add(base.sentence()));
    if (!failures.isEmpty() || errors + warnings + infos > fixable) {
      lines.add(palette.of(Severity.ERROR, "Not all formatters could do their job; see above."));
    }
    lines.addAll(SkippedChecks.sentences(notes.coverage().skipped()));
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
            "%s not checked by any linter: %s.%s"
                .formatted(
                    Words.count(unchecked, "file"),
                    languages,
                    formats.unchecked() == 0
                        ? ""
                        : " A formatter read %d of them.".formatted(formats.unchecked())));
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
    private Formats formats = new Formats(0, 0, 0);

    public void add(Analysis analysis) {
      files++;
      if (analysis.checked()) {
        checked++;
      } else if (analysis.failures().isEmpty()) {
        unchecked.merge(analysis.language(), 1, Integer::sum);
      }
      if (!Formatting.readers(analysis).isEmpty()) {
        boolean whole = analysis.failures().isEmpty();
        formats =
            new Formats(
                formats.read() + 1,
                formats.unchecked() + (whole && !analysis.checked() ? 1 : 0),
                formats.good() + (whole && analysis.findings().isEmpty() ? 1 : 0));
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
          formats,
          notes);
    }

    private int count(Severity severity) {
      return findings.getOrDefault(severity, 0);
    }
  }
}
