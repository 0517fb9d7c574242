package org.getlazy.project.internal.fix;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.jspecify.annotations.Nullable;

/**
 * The passes made over one file. It tells which fixes left their finding where it was, and so
 * changed something that they were not meant to.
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

  /**
   * Returns the first finding of each kind whose fix did not remove it. A fix that rewrites its
   * finding's own text may need several passes, so it has until the last. Any other has one, or its
   * repeats could eat their way to the finding.
   */
  Collection<Finding> survivors(Analysis last) {
    List<Places> texts =
        Stream.concat(passes.stream().map(pass -> pass.before), Stream.of(last))
            .map(Places::new)
            .toList();
    Map<Kind, Finding> survivors = new LinkedHashMap<>();
    for (int i = 0; i < passes.size(); i++) {
      for (Finding finding : passes.get(i).fixed) {
        boolean hasOnePass = !texts.get(i).isRewrittenByItsFix(finding);
        if (survives(finding, i, passes.size(), texts, other -> true)
            || (hasOnePass
                && survives(
                    finding,
                    i,
                    i + 1,
                    texts,
                    other -> other.message().equals(finding.message())))) {
          survivors.putIfAbsent(Kind.of(finding), finding);
        }
      }
    }
    return survivors.values();
  }

  /** Whether a finding that was fixed in one text is still at its place in a later one. */
  private boolean survives(
      Finding finding, int fixedIn, int later, List<Places> texts, Predicate<Finding> same) {
    Fix fix = Fixes.of(finding);
    int at = texts.get(fixedIn).startOf(finding);
    boolean replaced = fix.from() <= at && at <= fix.to();
    int from = replaced ? fix.from() : at;
    int to = replaced ? fix.to() : at;
    int start = from;
    int end = to;
    for (Pass pass : passes.subList(fixedIn, at < 0 ? fixedIn : later)) {
      start = pass.follow(start, false);
      end = pass.follow(end, true);
    }
    // A fix may span other findings of its rule, so it is enough that there are fewer.
    long left = texts.get(later).count(Kind.of(finding), start, end, same);
    return left > 0 && left >= texts.get(fixedIn).count(Kind.of(finding), from, to, same);
  }

  /** Where one text's findings start. */
  private static final class Places {
    private final Lines lines;
    private final Map<Kind, NavigableMap<Integer, List<Finding>>> findings = new HashMap<>();

    Places(Analysis analysis) {
      this.lines = new Lines(analysis.file().text());
      for (Finding finding : analysis.findings()) {
        findings
            .computeIfAbsent(Kind.of(finding), kind -> new TreeMap<>())
            .computeIfAbsent(startOf(finding), offset -> new ArrayList<>())
            .add(finding);
      }
    }

    /** Returns -1 for a finding about the whole file. */
    int startOf(Finding finding) {
      return finding.line() == 0 ? -1 : lines.offsetOf(finding.line(), finding.column());
    }

    boolean isRewrittenByItsFix(Finding finding) {
      int start = startOf(finding);
      int end =
          finding.endColumn() == 0 ? start : lines.offsetOf(finding.endLine(), finding.endColumn());
      return finding.column() > 0
          && Fixes.of(finding).from() < Math.max(end, start + 1)
          && start < Fixes.of(finding).to();
    }

    long count(Kind kind, int from, int to, Predicate<Finding> same) {
      return findings
          .getOrDefault(kind, Collections.emptyNavigableMap())
          .subMap(from, true, to, true)
          .values()
          .stream()
          .flatMap(List::stream)
          .filter(same)
          .count();
    }
  }
}
