package org.getlazy.project.internal.baseline;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.project.internal.report.Fingerprints;

/** Hides the findings that the baseline or the merge base has, and counts them. Not thread-safe. */
public final class BaselineFilter {
  private final Baseline baseline;
  private final Baseline mergeBase;
  private int baselined;
  private int older;

  public BaselineFilter(Baseline baseline, Baseline mergeBase) {
    this.baseline = baseline;
    this.mergeBase = mergeBase;
  }

  /**
   * The analysis with only its new findings. Fingerprints are given first, so that hiding one
   * finding does not change those of the others.
   */
  public Analysis apply(Analysis analysis, boolean counted) {
    String path = analysis.file().path();
    if (!baseline.files().containsKey(path) && !mergeBase.files().containsKey(path)) {
      return analysis;
    }
    List<Finding> all = Fingerprints.named(analysis);
    BitSet hidden = baseline.match(path, analysis.file(), all).known();
    int byBaseline = hidden.cardinality();
    hidden.or(mergeBase.match(path, analysis.file(), all).known());
    if (counted) {
      baselined += byBaseline;
      older += hidden.cardinality() - byBaseline;
    }
    return Baseline.reducedTo(
        analysis,
        IntStream.range(0, all.size()).filter(i -> !hidden.get(i)).mapToObj(all::get).toList());
  }

  public int hiddenByBaseline() {
    return baselined;
  }

  public int hiddenByMergeBase() {
    return older;
  }
}
