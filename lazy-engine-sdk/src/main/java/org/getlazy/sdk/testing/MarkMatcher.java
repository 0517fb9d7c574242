package org.getlazy.sdk.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.Finding;

/** Pairs one fixture's marks with an engine's findings, one to one. */
final class MarkMatcher {
  private final List<Mark> marks;
  private final List<Finding> findings;
  private final Map<Integer, Integer> markOfFinding = new HashMap<>();

  private MarkMatcher(List<Mark> marks, List<Finding> findings) {
    this.marks = marks;
    this.findings = findings;
  }

  /** One line for each way in which the result is not what the fixture expects. */
  static List<String> problems(EngineRequest request, EngineResult result) {
    String path = request.file().path();
    if (result.failure().isPresent()) {
      return List.of(path + ": the engine failed: " + result.failure().get());
    }
    if (!result.isChecked()) {
      return List.of(path + ": not checked: the engine did not return EngineResult.checked(…)");
    }
    List<String> problems = new ArrayList<>();
    new MarkMatcher(MarkParser.read(request, problems), result.findings().orElse(List.of()))
        .report(path, problems);
    return problems;
  }

  private void report(String path, List<String> problems) {
    for (int i = 0; i < marks.size(); i++) {
      if (!pair(i, new HashSet<>())) {
        Mark mark = marks.get(i);
        problems.add(place(path, mark.line()) + ": expected, but not found: " + mark.describe());
      }
    }
    for (int i = 0; i < findings.size(); i++) {
      if (!markOfFinding.containsKey(i)) {
        Finding finding = findings.get(i);
        String rule = finding.ruleId() == null ? "" : finding.ruleId() + " ";
        problems.add(
            "%s: found, but not marked: %s\"%s\""
                .formatted(place(path, finding.line()), rule, finding.message()));
      }
    }
  }

  /**
   * Finds a finding for the mark. An earlier mark is moved to another finding if that frees one, so
   * the order of the marks does not matter.
   */
  private boolean pair(int mark, Set<Integer> tried) {
    for (int i = 0; i < findings.size(); i++) {
      if (marks.get(mark).matches(findings.get(i)) && tried.add(i)) {
        Integer holder = markOfFinding.get(i);
        if (holder == null || pair(holder, tried)) {
          markOfFinding.put(i, mark);
          return true;
        }
      }
    }
    return false;
  }

  private static String place(String path, int line) {
    return line == 0 ? path : path + ":" + line;
  }
}
