package org.getlazy.engines.internal.filter;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.jspecify.annotations.Nullable;

/** Shortens a file's findings for an editor. It keeps the worst and counts all that it cuts. */
public final class ReducerEngine implements Engine {
  private static final String PER_RULE = "maxWarningsPerRule";
  private static final String PER_FILE = "maxWarningsPerFile";

  private static final Comparator<Finding> WORST_FIRST =
      Comparator.comparing((Finding finding) -> !finding.severity().isAtLeast(Severity.ERROR))
          .thenComparing(finding -> !finding.severity().isAtLeast(Severity.WARNING))
          .thenComparingInt(Finding::line)
          .thenComparingInt(Finding::column);

  private final Map<String, @Nullable Object> config;

  private record Maximums(int perRule, int perFile) {
    static Maximums of(StepParameters parameters) throws EngineException {
      return new Maximums(parameters.limit(PER_RULE, 4), parameters.limit(PER_FILE, 200));
    }
  }

  /** Takes the defaults for each step's parameters. */
  public ReducerEngine(Map<String, @Nullable Object> config) {
    this.config = JsonValues.copyOf(config);
  }

  @Override
  public EngineMeta meta() {
    return EngineMeta.allLanguages().withRole(Role.REDUCER);
  }

  @Override
  public void validate(Map<String, @Nullable Object> parameters) throws EngineException {
    StepParameters merged = new StepParameters(config, parameters);
    merged.rejectTyposOf(PER_RULE, PER_FILE);
    Maximums.of(merged);
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException {
    Maximums limits = Maximums.of(new StepParameters(config, request.parameters()));
    List<Finding> previous = request.previous().findings().orElse(List.of());
    List<Finding> shown =
        reduce(previous.stream().filter(finding -> !Notices.isNotice(finding)).toList(), limits);
    previous.stream().filter(Notices::isNotice).forEach(shown::add);
    return EngineResult.empty().withFindings(shown);
  }

  private static List<Finding> reduce(List<Finding> findings, Maximums limits) {
    BitSet kept = new BitSet();
    int room = limits.perFile();
    int cutFromFile = 0;
    Map<String, Integer> seenOfRule = new HashMap<>();
    Map<String, HiddenFindings> cutOfRule = new LinkedHashMap<>();
    for (int index : worstFirst(findings)) {
      Finding finding = findings.get(index);
      String rule = finding.ruleId();
      if (rule != null
          && !HiddenFindings.isFileSummary(finding)
          && (HiddenFindings.isSummary(finding)
              || seenOfRule.merge(rule, 1, Integer::sum) > limits.perRule())) {
        cutOfRule.merge(rule, HiddenFindings.of(finding), HiddenFindings::plus);
      } else if (room > 0 && !HiddenFindings.isFileSummary(finding)) {
        kept.set(index);
        room--;
      } else {
        cutFromFile += HiddenFindings.of(finding).count();
      }
    }

    List<Finding> shown = new ArrayList<>(kept.stream().mapToObj(findings::get).toList());
    // A rule's summary never displaces a finding. If there is no room for it, its count goes into
    // the file's summary.
    for (Map.Entry<String, HiddenFindings> cut : cutOfRule.entrySet()) {
      if (shown.size() < limits.perFile()) {
        shown.add(cut.getValue().ruleSummary(cut.getKey()));
      } else {
        cutFromFile += cut.getValue().count();
      }
    }
    if (cutFromFile > 0) {
      shown.add(HiddenFindings.fileSummary(cutFromFile));
    }
    return shown;
  }

  private static List<Integer> worstFirst(List<Finding> findings) {
    return IntStream.range(0, findings.size())
        .boxed()
        .sorted(Comparator.comparing(findings::get, WORST_FIRST))
        .toList();
  }
}
