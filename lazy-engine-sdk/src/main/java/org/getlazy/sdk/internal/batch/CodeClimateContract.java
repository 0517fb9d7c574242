package org.getlazy.sdk.internal.batch;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.sdk.Rule;
import org.getlazy.sdk.internal.engine.DeclaredRules;
import org.jspecify.annotations.Nullable;

/** Code Climate's contract: read {@code /config.json}, and print JSON issues that end in NUL. */
record CodeClimateContract(Path sources, ConfigObject config) implements BatchContract {
  /** The specification's trivial fix is 50,000 points, which this makes five minutes. */
  private static final long POINTS_PER_MINUTE = 10_000;

  static CodeClimateContract read(Path root) throws EngineException {
    return new CodeClimateContract(
        root.resolve("code"), ConfigObject.read(root.resolve("config.json")));
  }

  @Override
  public Map<String, @Nullable Object> section() {
    Map<String, @Nullable Object> section = new LinkedHashMap<>(config.values());
    // The CLI turns a map that holds only "file" into that string.
    if (section.get("config") instanceof String file) {
      section.put("config", file.isEmpty() ? Map.of() : Map.of("file", file));
    }
    return JsonValues.copyOf(section);
  }

  @Override
  public BatchJob job(Engine engine) throws EngineException {
    Map<String, Map<String, @Nullable Object>> on = new LinkedHashMap<>();
    Set<String> off = new HashSet<>();
    ConfigObject checks = config.object("checks");
    for (String id : checks.values().keySet()) {
      ConfigObject check = checks.object(id);
      if (Objects.equals(check.values().get("enabled"), false)) {
        off.add(id);
      } else {
        on.put(id, check.object("config").values());
      }
    }
    return new BatchJob(
        sources,
        config.has("include_paths") ? config.texts("include_paths") : BatchJob.EVERYTHING,
        BatchJob.turningOn(on, new DeclaredRules(engine)),
        id -> !off.contains(id));
  }

  @Override
  public String issue(String path, Lines lines, Finding finding, Optional<Rule> rule) {
    return Json.text(
            Json.object(
                "type", "issue",
                "check_name", BatchContract.ruleId(finding),
                "description", BatchContract.message(finding, rule),
                "categories",
                    List.of(category(rule.map(Rule::category).orElse(Rule.Category.STYLE))),
                "severity", severity(finding.severity()),
                "location", CodeClimateLocation.of(path, lines, finding),
                "content", rule.map(known -> Map.of("body", known.explanation())).orElse(null),
                "remediation_points",
                    rule.map(known -> known.timeToFix().toSeconds() * POINTS_PER_MINUTE / 60)
                        .orElse(null)))
        + "\0";
  }

  @Override
  public Optional<String> fileError(String path, String message) {
    return Optional.empty();
  }

  private static String severity(Severity severity) {
    return switch (severity) {
      case ERROR -> "major";
      case WARNING -> "minor";
      case INFO, REVIEW -> "info";
    };
  }

  private static String category(Rule.Category category) {
    return switch (category) {
      case BUG_RISK -> "Bug Risk";
      case CLARITY, DOCUMENTATION, UNUSED_CODE -> "Clarity";
      case COMPATIBILITY -> "Compatibility";
      case COMPLEXITY -> "Complexity";
      case DUPLICATION -> "Duplication";
      case PERFORMANCE -> "Performance";
      case SECURITY -> "Security";
      case STYLE -> "Style";
    };
  }
}
