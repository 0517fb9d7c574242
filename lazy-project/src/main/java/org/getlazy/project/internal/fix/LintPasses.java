package org.getlazy.project.internal.fix;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;

/** Applies the linters' fixes to drafts, pass after pass, until none is left. */
final class LintPasses {
  /** As many as ESLint makes. */
  private static final int MAX_PASSES = 10;

  private final Function<List<SourceFile>, List<Analysis>> analyzer;
  private final UnaryOperator<Analysis> shown;

  private static final class Attempt {
    final FixJob job;
    Analysis last;
    List<Finding> next = List.of();
    FixHistory history = new FixHistory();

    Attempt(FixJob job) {
      this.job = job;
      this.last = job.settled;
    }
  }

  LintPasses(Function<List<SourceFile>, List<Analysis>> analyzer, UnaryOperator<Analysis> shown) {
    this.analyzer = analyzer;
    this.shown = shown;
  }

  /** Starts at each job's settled text, and returns the analyzer's word on each job's draft. */
  List<Analysis> run(List<FixJob> jobs) {
    List<Attempt> attempts = jobs.stream().map(Attempt::new).toList();
    for (List<Attempt> round = attempts;
        !round.isEmpty();
        round = round.stream().filter(LintPasses::undo).toList()) {
      List<Attempt> going = round;
      for (int pass = 0; pass < MAX_PASSES && !going.isEmpty(); pass++) {
        going = pass(going.stream().filter(this::choose).toList());
      }
    }
    return attempts.stream().map(attempt -> attempt.last).toList();
  }

  /**
   * Goes back to the settled text if a fix did not remove its finding, and returns true then. The
   * next round does without that rule's fixes.
   */
  private static boolean undo(Attempt attempt) {
    FixJob job = attempt.job;
    Collection<Finding> survivors =
        attempt.history.passes() == 0 ? List.of() : attempt.history.survivors(attempt.last);
    for (Finding finding : survivors) {
      FixHistory.Kind kind = FixHistory.Kind.of(finding);
      job.undone.add(kind);
      job.refuse(
          finding.engineId(),
          "gave a fix for '%s' that does not remove the finding, so its fixes were undone. Fix it by hand."
              .formatted(kind.rule()));
    }
    if (!survivors.isEmpty()) {
      attempt.last = job.settled;
      attempt.history = new FixHistory();
      job.draft = FixJob.Draft.of(job.settled);
    }
    return !survivors.isEmpty();
  }

  private boolean choose(Attempt attempt) {
    FixJob job = attempt.job;
    SourceFile file = attempt.last.file();
    List<String> formatters = Formatting.readers(attempt.last);
    List<Finding> safe =
        job.safeAmong(
            shown.apply(attempt.last).findings().stream()
                .filter(finding -> finding.fix() != null)
                .filter(finding -> !formatters.contains(finding.engineId()))
                .filter(finding -> !job.undone.contains(FixHistory.Kind.of(finding)))
                .toList());
    boolean losesMark = file.hasByteOrderMark() && !Formatting.withoutMark(file).hasByteOrderMark();
    attempt.next =
        Stream.concat(
                safe.stream()
                    .filter(finding -> losesMark && Formatting.removesMark(finding))
                    .limit(1),
                Fixes.withCompatibleFixes(safe, file.text()).stream())
            .toList();
    return !attempt.next.isEmpty();
  }

  private List<Attempt> pass(List<Attempt> attempts) {
    List<FixJob.Draft> drafts = attempts.stream().map(one -> one.job.with(one.next)).toList();
    List<Analysis> again = analyzer.apply(drafts.stream().map(FixJob.Draft::file).toList());
    List<Attempt> going = new ArrayList<>();
    for (int i = 0; i < attempts.size(); i++) {
      Attempt attempt = attempts.get(i);
      if (attempt.job.accepts(attempt.last, again.get(i))) {
        attempt.history.add(attempt.last, attempt.next);
        attempt.last = again.get(i);
        attempt.job.draft = drafts.get(i);
        going.add(attempt);
      }
    }
    return going;
  }
}
