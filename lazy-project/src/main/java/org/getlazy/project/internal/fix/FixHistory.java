package org.getlazy.project.internal.fix;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.jspecify.annotations.Nullable;

/**
 * The passes made over one file. It tells which fixes left their finding where it was, and so
 * changed something that they were not meant to. Only the last text counts, since some findings
 * take several passes.
 */
final class FixHistory {
  private final List<Pass> passes = new ArrayList<>();

  /** The findings of one rule. Where there is no rule, the message stands for it. */
  record Kind(@Nullable String engineId, String rule) {
    static Kind of(Finding finding) {
      return new Kind(finding.engineId(), requireNonNullElse(finding.ruleId(), finding.message()));
    }
  }

  /** A text's analysis, and the findings whose fixes were applied to it, in the text's order. */
  private static final class Pass {
    final Analysis before;
    final List<Finding> fixed;

    /** For each fix, how far the text after it has moved. */
    final int[] shifts;

    Pass(Analysis before, List<Finding> fixed) {
      this.before = before;
      this.fixed = fixed;
      this.shifts =
          fixed.stream()
              .map(Fixes::of)
              .mapToInt(fix -> fix.text().length() - (fix.to() - fix.from()))
              .toArray();
      Arrays.parallelPrefix(shifts, Integer::sum);
    }

    /**
     * Where an offset is after this pass. One in or next to a replaced text goes to its start or
     * its end.
     */
    int follow(int offset, boolean toEnd) {
      int low = 0;
      int high = fixed.size();
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (Fixes.of(fixed.get(middle)).to() < offset) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      int shift = low == 0 ? 0 : shifts[low - 1];
      Fix next = low == fixed.size() ? null : Fixes.of(fixed.get(low));
      return next == null || offset < next.from()
          ? offset + shift
          : next.from() + shift + (toEnd ? next.text().length() : 0);
    }
  }

  void add(Analysis before, List<Finding> fixed) {
    passes.add(new Pass(before, fixed));
  }

  int passes() {
    return passes.size();
  }

  int fixes() {
    return passes.stream().mapToInt(pass -> pass.fixed.size()).sum();
  }

  /**
   * Returns the first finding of each kind that was fixed, and is still there in the last analysis.
   */
  Collection<Finding> survivors(Analysis last) {
    Map<Kind, List<Integer>> remaining = offsets(last);
    Map<Kind, Finding> survivors = new LinkedHashMap<>();
    for (int i = 0; i < passes.size(); i++) {
      Pass pass = passes.get(i);
      Map<Kind, List<Integer>> earlier = offsets(pass.before);
      Lines lines = new Lines(pass.before.file().text());
      for (Finding finding : pass.fixed) {
        Kind kind = Kind.of(finding);
        if (survivors.containsKey(kind) || !remaining.containsKey(kind)) {
          continue;
        }
        Fix fix = Fixes.of(finding);
        int at = offset(finding, lines);
        boolean replaced = fix.from() <= at && at <= fix.to();
        int from = replaced ? fix.from() : at;
        int to = replaced ? fix.to() : at;
        int start = from;
        int end = to;
        for (Pass later : passes.subList(i, at < 0 ? i : passes.size())) {
          start = later.follow(start, false);
          end = later.follow(end, true);
        }
        // A fix may span other findings of its rule, so it is enough that there are fewer.
        long left = count(remaining.get(kind), start, end);
        if (left > 0 && left >= count(earlier.getOrDefault(kind, List.of()), from, to)) {
          survivors.put(kind, finding);
        }
      }
    }
    return survivors.values();
  }

  private static long count(List<Integer> offsets, int from, int to) {
    return offsets.stream().filter(offset -> from <= offset && offset <= to).count();
  }

  private static Map<Kind, List<Integer>> offsets(Analysis analysis) {
    Lines lines = new Lines(analysis.file().text());
    Map<Kind, List<Integer>> offsets = new HashMap<>();
    for (Finding finding : analysis.findings()) {
      offsets
          .computeIfAbsent(Kind.of(finding), kind -> new ArrayList<>())
          .add(offset(finding, lines));
    }
    return offsets;
  }

  /** Returns -1 for a finding about the whole file. */
  private static int offset(Finding finding, Lines lines) {
    return finding.line() == 0 ? -1 : lines.offsetOf(finding.line(), finding.column());
  }
}
