package org.getlazy.sdk.internal.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.Finding;
import org.getlazy.sdk.DescribedEngine;
import org.getlazy.sdk.Rule;
import org.jspecify.annotations.Nullable;

/** The rules that an engine has described; none if it is no {@link DescribedEngine}. */
public final class DeclaredRules {
  private final Map<String, Rule> byId = new HashMap<>();

  public DeclaredRules(Engine engine) {
    if (engine instanceof DescribedEngine described) {
      described.description().rules().forEach(rule -> byId.put(rule.id(), rule));
    }
  }

  public Optional<Rule> find(@Nullable String id) {
    return id == null ? Optional.empty() : Optional.ofNullable(byId.get(id));
  }

  /** The result without the findings of the rules that are off for this request. */
  EngineResult select(EngineRequest request, EngineResult result) {
    return result
        .findings()
        .map(findings -> findings.stream().filter(finding -> isOn(finding, request)).toList())
        .map(result::withFindings)
        .orElse(result);
  }

  private boolean isOn(Finding finding, EngineRequest request) {
    return find(finding.ruleId())
        .map(
            rule -> {
              Object setting = request.parameters().get(rule.id());
              return setting == null ? rule.enabledByDefault() : !setting.equals(false);
            })
        .orElse(true);
  }
}
