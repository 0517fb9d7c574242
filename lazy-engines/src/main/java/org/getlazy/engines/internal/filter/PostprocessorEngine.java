package org.getlazy.engines.internal.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Metric;
import org.jspecify.annotations.Nullable;

/** Drops the findings that a directive or {@code ignore-always} names, and counts them all. */
public final class PostprocessorEngine implements Engine {
  private static final String IGNORE_ALWAYS = "ignore-always";
  private static final String WOOHOOS = "woohoos";

  private final Map<String, @Nullable Object> config;

  private record Options(Set<String> ignoreAlways, List<String> woohoos) {
    static Options of(StepParameters parameters) throws EngineException {
      return new Options(
          parameters.texts(IGNORE_ALWAYS, "rule ids").stream()
              .map(Suppression::ruleKey)
              .collect(Collectors.toSet()),
          parameters.texts(WOOHOOS, "wordings"));
    }

    /** The note on {@code ignore-all} stays, or a file with hidden findings would look clean. */
    boolean ignores(Finding finding) {
      return ignoreAlways.contains(Suppression.ruleKey(finding.ruleId()))
          && !DirectiveRule.ALL_IGNORED.raised(finding);
    }

    /** Chooses the wording by the file's path, so that the same input gives the same answer. */
    Finding cleanNotice(String path) {
      return Notices.clean(woohoos.get(Math.floorMod(path.hashCode(), woohoos.size())));
    }
  }

  /** Takes the defaults for each step's parameters. */
  public PostprocessorEngine(Map<String, @Nullable Object> config) {
    this.config = JsonValues.copyOf(config);
  }

  @Override
  public EngineMeta meta() {
    return EngineMeta.allLanguages().withRole(Role.FILTER);
  }

  @Override
  public void validate(Map<String, @Nullable Object> parameters) throws EngineException {
    StepParameters merged = new StepParameters(config, parameters);
    merged.rejectTyposOf(IGNORE_ALWAYS, WOOHOOS);
    Options.of(merged);
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException {
    Options options = Options.of(new StepParameters(config, request.parameters()));
    List<Finding> previous = request.previous().findings().orElse(List.of());
    // Drop an earlier postprocessor's remarks. They are recomputed with the newer findings.
    List<Finding> findings =
        previous.stream()
            .filter(finding -> !Notices.isNotice(finding) && !DirectiveRule.anyRaised(finding))
            .toList();
    Suppression suppression = Suppression.of(request, findings);

    List<Finding> all = new ArrayList<>(findings);
    all.addAll(suppression.remarks());
    List<Finding> kept = new ArrayList<>();
    List<Metric> metrics = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Finding finding = all.get(i);
      FilterAction action = i < findings.size() ? suppression.actionFor(i) : FilterAction.ISSUED;
      if (action == FilterAction.ISSUED && options.ignores(finding)) {
        action = FilterAction.IGNORED_ALWAYS;
      }
      if (action == FilterAction.ISSUED) {
        kept.add(finding);
      }
      metrics.add(action.metricFor(finding));
    }

    if (kept.isEmpty() && !options.woohoos().isEmpty() && mayCallClean(request, previous)) {
      kept.add(options.cleanNotice(request.file().path()));
    }
    previous.stream().filter(Notices::isNotice).forEach(kept::add);
    return new EngineResult(
        Optional.of(kept), suppression.status(), metrics, Map.of(), Optional.empty());
  }

  private static boolean mayCallClean(EngineRequest request, List<Finding> previous) {
    return request.previous().isChecked()
        && request.previous().failure().isEmpty()
        && request.missingEngines().isEmpty()
        && previous.stream().noneMatch(finding -> Notices.CLEAN.equals(finding.ruleId()));
  }
}
