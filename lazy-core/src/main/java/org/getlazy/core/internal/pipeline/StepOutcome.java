package org.getlazy.core.internal.pipeline;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Metric;
import org.jspecify.annotations.Nullable;

/**
 * What one step, with all the steps inside it, produced for one file.
 *
 * @param missingEngines those that might have read the file, but failed or did not run
 * @param reasons why linters of the file's language did not check it
 * @param failed whether the step itself failed, which stops a sequence around it
 * @param unparsed whether some engine gave up on the file at a syntax error
 */
record StepOutcome(
    EngineResult result,
    List<Failure> failures,
    Set<String> missingEngines,
    List<String> reasons,
    boolean failed,
    boolean unparsed) {
  static final StepOutcome EMPTY = of(EngineResult.empty());

  static StepOutcome of(EngineResult result) {
    boolean unparsed = result.findings().orElse(List.of()).stream().anyMatch(Notices::endsAnalysis);
    return new StepOutcome(result, List.of(), Set.of(), List.of(), false, unparsed);
  }

  static StepOutcome missing(String engineId) {
    return new StepOutcome(
        EngineResult.empty(), List.of(), Set.of(engineId), List.of(), false, false);
  }

  /** This outcome, with one more reason why the file may be unchecked. */
  StepOutcome because(String engineId, String reason) {
    List<String> all = join(reasons, List.of(reason + " (" + engineId + ")"));
    return new StepOutcome(result, failures, missingEngines, all, failed, unparsed);
  }

  static StepOutcome failed(Failure failure, EngineResult partial) {
    // An engine that failed before it found anything must not wipe the earlier findings.
    Optional<List<Finding>> findings = partial.findings().filter(found -> !found.isEmpty());
    EngineResult kept =
        new EngineResult(
            findings, partial.status(), partial.metrics(), partial.extra(), Optional.empty());
    return new StepOutcome(
        kept, List.of(failure), Set.of(failure.engineId()), List.of(), true, false);
  }

  /** Merges as a bundle does: lists are joined, and for other keys the later step wins. */
  StepOutcome mergeParallel(StepOutcome later) {
    Map<String, @Nullable Object> extra = new LinkedHashMap<>(result.extra());
    for (Map.Entry<String, @Nullable Object> entry : later.result.extra().entrySet()) {
      extra.put(
          entry.getKey(),
          extra.get(entry.getKey()) instanceof List<?> first
                  && entry.getValue() instanceof List<?> second
              ? join(first, second)
              : entry.getValue());
    }
    List<Finding> earlier = result.findings().orElse(List.of());
    Optional<List<Finding>> findings =
        later.result.findings().map(added -> join(earlier, added)).or(result::findings);
    return combine(later, findings, extra, false);
  }

  /** Merges as a sequence does: a key that the later step returned replaces the earlier one. */
  StepOutcome mergeSequential(StepOutcome later) {
    Map<String, @Nullable Object> extra = new LinkedHashMap<>(result.extra());
    extra.putAll(later.result.extra());
    return combine(later, later.result.findings().or(result::findings), extra, later.failed);
  }

  private StepOutcome combine(
      StepOutcome later,
      Optional<List<Finding>> findings,
      Map<String, @Nullable Object> extra,
      boolean failed) {
    Map<String, @Nullable Object> status = new LinkedHashMap<>(result.status());
    status.putAll(later.result.status());
    // A reason is about one engine, so a later one must not see it and repeat it as its own.
    status.remove(EngineResult.UNCHECKED_REASON);
    if (result.isChecked()) {
      status.put(EngineResult.CODE_CHECKED, true);
    }
    List<Metric> metrics = join(result.metrics(), later.result.metrics());
    return new StepOutcome(
        new EngineResult(findings, status, metrics, extra, Optional.empty()),
        join(failures, later.failures),
        Set.copyOf(join(missingEngines, later.missingEngines)),
        join(reasons, later.reasons),
        failed,
        unparsed || later.unparsed);
  }

  private static <T> List<T> join(Collection<? extends T> first, Collection<? extends T> second) {
    List<T> joined = new ArrayList<>(first);
    joined.addAll(second);
    return joined;
  }
}
