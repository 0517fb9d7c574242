package org.getlazy.core.internal.pipeline;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;

/** Turns the pipeline's outcome into an {@link Analysis}: the one place that calls a file clean. */
final class Verdict {
  private Verdict() {}

  static Analysis of(PipelineFile subject, StepOutcome outcome) {
    EngineResult result = outcome.result();
    List<Finding> all = result.findings().orElse(List.of());
    List<Finding> findings = all.stream().filter(finding -> !Notices.isNotice(finding)).toList();
    // With its syntax error ignored, a file that no rule ever ran on would pass for clean.
    boolean checked =
        result.isChecked()
            && (!outcome.unparsed() || findings.stream().anyMatch(Notices::endsAnalysis));
    // An engine's own notice is kept for its wording, but only where it is true.
    Optional<Finding> notice =
        notice(subject, outcome, checked, findings)
            .map(
                ours ->
                    all.stream()
                        .filter(theirs -> Objects.equals(theirs.ruleId(), ours.ruleId()))
                        .findFirst()
                        .orElse(ours));
    return new Analysis(
        subject.file(),
        subject.language().name(),
        checked,
        findings,
        outcome.failures(),
        outcome.failed(),
        notice,
        result.metrics(),
        result.extra());
  }

  private static Optional<Finding> notice(
      PipelineFile subject, StepOutcome outcome, boolean checked, List<Finding> findings) {
    if (!outcome.failures().isEmpty()) {
      return Optional.empty();
    }
    if (checked) {
      return findings.isEmpty()
          ? Optional.of(Notices.clean("No problems found."))
          : Optional.empty();
    }
    String name = subject.language().name();
    String declared = subject.file().declaredLanguage().orElse(name);
    String language = declared.equalsIgnoreCase(name) ? name : name + ", sent as " + declared;
    String why =
        subject.excluded()
            ? "it matches the project's 'exclude'"
            : outcome.unparsed() ? "it has a syntax error that is ignored" : "no linter handled it";
    return Optional.of(
        Notices.unchecked("This file (%s) was not checked: %s.".formatted(language, why)));
  }
}
