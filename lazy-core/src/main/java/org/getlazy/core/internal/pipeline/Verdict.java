package org.getlazy.core.internal.pipeline;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.SecretLines;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;

/** Turns the pipeline's outcome into an {@link Analysis}: the one place that calls a file clean. */
final class Verdict {
  private Verdict() {}

  static Analysis of(PipelineFile file, StepOutcome outcome) {
    EngineResult result = outcome.result();
    List<Finding> all = result.findings().orElse(List.of());
    List<Finding> findings = all.stream().filter(finding -> !Notices.isNotice(finding)).toList();
    // With its syntax error ignored, a file that no rule ever ran on would pass for clean.
    boolean checked =
        result.isChecked()
            && (!outcome.unparsed() || findings.stream().anyMatch(Notices::endsAnalysis));
    // An engine's own wording is used, but only if lazy reaches the same verdict.
    Optional<Finding> notice =
        notice(file, outcome, checked, findings)
            .map(
                ours ->
                    all.stream()
                        .filter(theirs -> Objects.equals(theirs.ruleId(), ours.ruleId()))
                        .findFirst()
                        .orElse(ours));
    return SecretLines.withoutQuotes(
        new Analysis(
            file.source(),
            file.language().name(),
            checked,
            findings,
            outcome.failures(),
            outcome.failed(),
            notice,
            result.metrics(),
            result.extra()));
  }

  private static Optional<Finding> notice(
      PipelineFile file, StepOutcome outcome, boolean checked, List<Finding> findings) {
    if (!outcome.failures().isEmpty()) {
      return Optional.empty();
    }
    if (checked) {
      return findings.isEmpty()
          ? Optional.of(Notices.clean("No problems found."))
          : Optional.empty();
    }
    String name = file.language().name();
    String declared = file.source().declaredLanguage().orElse(name);
    String language = declared.equalsIgnoreCase(name) ? name : name + ", sent as " + declared;
    return Optional.of(
        Notices.unchecked(
            "This file (%s) was not checked: %s.".formatted(language, reason(file, outcome))));
  }

  private static String reason(PipelineFile file, StepOutcome outcome) {
    if (file.excluded()) {
      return "it matches the project's 'exclude'";
    } else if (outcome.unparsed()) {
      return "it has a syntax error that is ignored";
    }
    return outcome.reasons().isEmpty()
        ? "no linter of this run reads its language"
        : String.join("; ", new LinkedHashSet<>(outcome.reasons()));
  }
}
