package org.getlazy.project.internal.fix;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.pipeline.Step;

/**
 * Runs formatters one after another, each on the text that the one before it left. A formatter's
 * hunks are applied all or not at all, since one may open a bracket that the next closes.
 */
final class FormatterChain {
  private final Lazy lazy;
  private final AnalysisOptions options;
  private final UnaryOperator<Analysis> shown;
  private final List<String> order;

  /** The formatters apply in the pipeline's order. */
  FormatterChain(Lazy lazy, AnalysisOptions options, UnaryOperator<Analysis> shown) {
    this.lazy = lazy;
    this.options = options;
    this.shown = shown;
    this.order =
        Plan.calls(options.pipeline().orElse(lazy.pipeline()))
            .map(call -> DeclaredEngine.key(call.engineId()))
            .distinct()
            .toList();
  }

  /**
   * Formats the drafts. A formatter that fails, or none of whose findings is shown, leaves a draft
   * as it is.
   *
   * @param unfixed gets each finding that was not fixed, such as a syntax error
   */
  void run(List<FixJob> jobs, BiConsumer<FixJob, Finding> unfixed) {
    for (String id : order) {
      List<FixJob> read = jobs.stream().filter(job -> isFor(id, job.settled)).toList();
      Map<FixJob, Analysis> answers = new LinkedHashMap<>();
      read.forEach(job -> answers.put(job, job.settled));
      ask(
          read.stream().filter(job -> !job.draft.isSameAs(job.settled)).toList(),
          id,
          options,
          answers);
      List<FixJob> wanted = new ArrayList<>();
      answers.forEach(
          (job, answer) -> {
            if (succeeded(job, id, answer) && !findingsOf(id, shown.apply(answer)).isEmpty()) {
              wanted.add(job);
            }
          });
      // Filters may have dropped some of the hunks. A pipeline of the options' own has no filter.
      if (options.pipeline().isEmpty()) {
        ask(wanted, id, options.withPipeline(stepOf(id)), answers);
      }
      for (FixJob job : wanted) {
        Analysis answer = requireNonNull(answers.get(job));
        List<Finding> findings = findingsOf(id, answer);
        if (succeeded(job, id, answer) && !apply(job, id, findings)) {
          findings.forEach(finding -> unfixed.accept(job, finding));
        }
      }
    }
  }

  /** A formatter that failed on one text may do better on the next. */
  private static boolean isFor(String id, Analysis analysis) {
    return Stream.concat(
            Formatting.readers(analysis).stream(),
            analysis.failures().stream().map(Failure::engineId))
        .anyMatch(id::equalsIgnoreCase);
  }

  private Step stepOf(String id) {
    return Plan.calls(lazy.pipeline())
        .filter(call -> call.engineId().equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow();
  }

  private void ask(
      List<FixJob> jobs, String id, AnalysisOptions how, Map<FixJob, Analysis> answers) {
    if (!jobs.isEmpty()) {
      Iterator<Analysis> given =
          lazy.analyzeAll(
                  jobs.stream().map(job -> job.draft.file()).toList(), how.withOnly(Set.of(id)))
              .iterator();
      jobs.forEach(job -> answers.put(job, given.next()));
    }
  }

  private static boolean succeeded(FixJob job, String id, Analysis answer) {
    answer.failures().stream()
        .filter(failure -> id.equalsIgnoreCase(failure.engineId()))
        .forEach(failure -> job.refuse(failure.engineId(), failure.message()));
    return Formatting.readers(answer).stream().anyMatch(id::equalsIgnoreCase);
  }

  private static List<Finding> findingsOf(String id, Analysis analysis) {
    return analysis.findings().stream().filter(one -> id.equalsIgnoreCase(one.engineId())).toList();
  }

  private static boolean apply(FixJob job, String id, List<Finding> findings) {
    if (findings.stream().anyMatch(finding -> finding.fix() == null)) {
      if (findings.stream().noneMatch(Notices::endsAnalysis)) {
        job.refuse(
            id,
            "gave no usable fix for a part of the file, so none of its changes was applied. A fix that holds one of the config's secrets is not used.");
      }
      return false;
    }
    List<Finding> hunks =
        findings.stream()
            .sorted(
                Comparator.comparing(
                    Fixes::of, Comparator.comparingInt(Fix::from).thenComparingInt(Fix::to)))
            .toList();
    if (job.safeAmong(hunks).size() < hunks.size()) {
      return false;
    }
    if (IntStream.range(1, hunks.size())
        .anyMatch(i -> Fixes.of(hunks.get(i)).from() < Fixes.of(hunks.get(i - 1)).to())) {
      job.refuse(id, "gave fixes that overlap, so none of them was applied.");
      return false;
    }
    FixJob.Draft formatted = job.with(hunks);
    if (formatted.file().text().isBlank() && !job.draft.file().text().isBlank()) {
      job.refuse(id, "would leave nothing of the text, so none of its changes was applied.");
      return false;
    }
    job.draft = formatted;
    return true;
  }
}
