package org.getlazy.project.internal.baseline;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Analysis;
import org.getlazy.project.internal.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * Compares a run with a baseline, to learn which of its entries are gone. An entry counts as gone
 * only where its engine had the chance to find it.
 */
public final class StaleEntryFinder {
  private final Baseline baseline;
  private final Predicate<String> ran;
  private final Set<String> seen = new HashSet<>();
  private final Map<String, List<BaselineEntry>> gone = new HashMap<>();

  /** The predicate says whether the engine of an id is in this run. */
  public StaleEntryFinder(Baseline baseline, Predicate<String> ran) {
    this.baseline = baseline;
    this.ran = ran;
  }

  public void add(Analysis analysis) {
    String path = analysis.file().path();
    if (!baseline.files().containsKey(path)) {
      return;
    }
    seen.add(path);
    // Past a syntax error, an engine finds nothing else.
    Set<@Nullable String> stopped = new HashSet<>();
    analysis.findings().stream()
        .filter(Notices::endsAnalysis)
        .forEach(finding -> stopped.add(finding.engineId()));
    if (analysis.failures().isEmpty()) {
      gone.put(
          path,
          baseline.match(path, analysis.file(), Report.sorted(analysis)).unused().stream()
              .filter(entry -> ran.test(entry.engine()) && !stopped.contains(entry.engine()))
              .toList());
    }
  }

  /**
   * The entries that are gone.
   *
   * @param inScope whether the run would have read a file of this path, if there were one
   */
  public Baseline gone(Predicate<String> inScope) {
    Map<String, List<BaselineEntry>> all = new HashMap<>(gone);
    baseline
        .files()
        .forEach(
            (path, entries) -> {
              if (!seen.contains(path) && inScope.test(path)) {
                all.put(path, entries);
              }
            });
    return new Baseline(all);
  }
}
