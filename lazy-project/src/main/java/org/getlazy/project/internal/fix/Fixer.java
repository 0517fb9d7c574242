package org.getlazy.project.internal.fix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.GuessedCharset;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.internal.report.CheckNotes;
import org.jspecify.annotations.Nullable;

/**
 * Fixes a run's files on their way to the report. All passes work on text, and a file is written
 * once, with a text that the engines have seen. Not thread-safe.
 */
public final class Fixer {
  /** As many as ESLint makes. */
  private static final int MAX_PASSES = 10;

  private final Function<List<SourceFile>, List<Analysis>> analyzer;
  private final UnaryOperator<Analysis> shown;
  private final Destination destination;
  private int fixes;
  private int files;

  /** Takes a file's fixed text. */
  @FunctionalInterface
  public interface Destination {
    /** Returns true if the file was changed, and false if it had that text already. */
    boolean accept(SourceFile before, String fixed) throws FixRefusedException;
  }

  private static final class Job {
    final Analysis first;
    final List<Failure> refusals = new ArrayList<>();

    /** Rules whose fixes did not work on this file. */
    final Set<FixHistory.Kind> undone = new HashSet<>();

    Analysis last;
    List<Finding> next = List.of();
    FixHistory history = new FixHistory();

    Job(Analysis first) {
      this.first = first;
      this.last = first;
    }

    SourceFile fixedFile() {
      return first
          .file()
          .withText(Fixes.apply(next.stream().map(Fixes::of).toList(), last.file().text()));
    }

    void refuse(@Nullable String engineId, String message) {
      Failure failure =
          new Failure(requireNonNullElse(engineId, "lazy"), first.file().path(), message);
      if (!refusals.contains(failure)) {
        refusals.add(failure);
      }
    }
  }

  /** Only the findings that {@code shown} leaves are fixed. */
  public Fixer(
      Function<List<SourceFile>, List<Analysis>> analyzer,
      UnaryOperator<Analysis> shown,
      Destination destination) {
    this.analyzer = analyzer;
    this.shown = shown;
    this.destination = destination;
  }

  /**
   * The analyses in the same order, with a failure for each refusal.
   *
   * @param written whether the destination changes the files, so that the fixed texts' analyses are
   *     the true ones
   */
  public List<Analysis> fix(List<Analysis> analyses, boolean written) {
    List<Job> jobs = analyses.stream().map(Job::new).toList();
    for (List<Job> round = jobs;
        !round.isEmpty();
        round = round.stream().filter(Fixer::undo).toList()) {
      List<Job> going = round;
      for (int pass = 0; pass < MAX_PASSES && !going.isEmpty(); pass++) {
        going = pass(going.stream().filter(this::choose).toList());
      }
    }
    return jobs.stream().map(job -> finish(job, written)).toList();
  }

  public CheckNotes.Fixed tally() {
    return new CheckNotes.Fixed(fixes, files);
  }

  /**
   * Goes back to the first text if a fix did not remove its finding, and returns true then. The
   * next round does without that rule's fixes.
   */
  private static boolean undo(Job job) {
    Collection<Finding> survivors =
        job.history.passes() == 0 ? List.of() : job.history.survivors(job.last);
    for (Finding finding : survivors) {
      FixHistory.Kind kind = FixHistory.Kind.of(finding);
      job.undone.add(kind);
      job.refuse(
          finding.engineId(),
          "gave a fix for '%s' that does not remove the finding, so its fixes were undone. Fix it by hand."
              .formatted(kind.rule()));
    }
    if (!survivors.isEmpty()) {
      job.last = job.first;
      job.history = new FixHistory();
    }
    return !survivors.isEmpty();
  }

  /** After a failure, the findings may be those of half a run, or not yet filtered. */
  private boolean choose(Job job) {
    if (!job.last.failures().isEmpty()
        || job.last.findings().stream().allMatch(finding -> finding.fix() == null)) {
      return false;
    }
    String text = job.last.file().text();
    Lines lines = new Lines(text);
    boolean guessed = job.last.file().encoding().orElse(UTF_8) instanceof GuessedCharset;
    List<Finding> safe = new ArrayList<>();
    for (Finding finding : shown.apply(job.last).findings()) {
      Fix fix = finding.fix();
      if (fix == null || job.undone.contains(FixHistory.Kind.of(finding))) {
        continue;
      }
      if (!Fixes.fits(fix, text)) {
        job.refuse(
            finding.engineId(),
            "gave a fix for offsets %d to %d, which is no range of this text. It was not applied."
                .formatted(fix.from(), fix.to()));
      } else if (guessed
          && !(lines.areAscii(fix.from(), fix.to())
              && fix.text().chars().allMatch(c -> c < 0x80))) {
        // In the real encoding, what looks like a backslash or a bracket may be half of a
        // character.
        job.refuse(
            "lazy",
            "Lines that are not ASCII were not fixed, since the file's encoding is only a guess. Save it as UTF-8, or set 'encoding' in lazy.yaml.");
      } else {
        safe.add(finding);
      }
    }
    job.next = Fixes.withCompatibleFixes(safe, text);
    return !job.next.isEmpty();
  }

  private List<Job> pass(List<Job> jobs) {
    Iterator<Analysis> again =
        analyzer.apply(jobs.stream().map(Job::fixedFile).toList()).iterator();
    List<Job> going = new ArrayList<>();
    for (Job job : jobs) {
      Analysis fixed = again.next();
      if (!fixed.failures().isEmpty()) {
        fixed
            .failures()
            .forEach(
                failure ->
                    job.refuse(
                        failure.engineId(),
                        "failed on the fixed text, so the last fixes were not applied: "
                            + failure.message()));
      } else if (isUnparsed(fixed) && !isUnparsed(job.last)) {
        job.refuse(
            "lazy",
            "The last fixes were not applied, since they would make a syntax error. Fix the findings by hand.");
      } else {
        job.history.add(job.last, job.next);
        job.last = fixed;
        going.add(job);
      }
    }
    return going;
  }

  private static boolean isUnparsed(Analysis analysis) {
    return analysis.findings().stream().anyMatch(Notices::endsAnalysis);
  }

  private Analysis finish(Job job, boolean written) {
    Analysis result = job.first;
    if (!job.last.file().equals(job.first.file())) {
      try {
        if (destination.accept(job.first.file(), job.last.file().text())) {
          fixes += job.history.fixes();
          files++;
        }
        result = written ? job.last : job.first;
      } catch (FixRefusedException e) {
        job.refuse("lazy", "It was not fixed, since " + e.getMessage());
      }
    }
    if (job.refusals.isEmpty()) {
      return result;
    }
    return new Analysis(
        result.file(),
        result.language(),
        result.checked(),
        result.findings(),
        Stream.concat(result.failures().stream(), job.refusals.stream()).toList(),
        result.stopped(),
        Optional.empty(),
        result.metrics(),
        result.extra());
  }
}
