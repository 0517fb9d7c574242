package org.getlazy.project.internal.install;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.getlazy.engines.internal.trace.ProjectTraces;
import org.getlazy.project.internal.setup.FoundEngine;
import org.getlazy.project.internal.setup.ProjectSurvey;

/** What {@code lazy init} offers to a project that has no linter. Each works with no config. */
public record SuggestedTools(List<FoundEngine> engines) {
  private static final String HEADING =
      "  # Suggested. 'lazy init --recommended' turns these on:\n";
  private static final Pattern OFFER =
      Pattern.compile(Pattern.quote(HEADING) + "((?:  # [\\w-]+:  # for .*\n)+)");

  private static final List<Map.Entry<String, List<String>>> LANGUAGES_BY_TOOL =
      List.of(
          Map.entry("ruff", List.of("Python")),
          Map.entry("ruff-format", List.of("Python")),
          Map.entry("oxlint", List.of("JavaScript", "TypeScript")),
          Map.entry("prettier", List.of("JavaScript", "TypeScript")),
          Map.entry("staticcheck", List.of("Go")),
          Map.entry("google-java-format", List.of("Java")),
          Map.entry("ktlint", List.of("Kotlin")),
          Map.entry("shellcheck", List.of("Shell")),
          Map.entry("shfmt", List.of("Shell")));

  /** A manifest turns these on, so they do not show that the project chose a linter. */
  private static final Set<String> OF_TOOLCHAINS =
      Set.of("tsc", "gofmt", "go-vet", "clippy", "rustfmt");

  public static SuggestedTools of(ProjectSurvey survey) {
    boolean hasLinter =
        !OF_TOOLCHAINS.containsAll(new ProjectTraces(survey.workspace().config().root()).engines());
    Set<String> running =
        survey.engines().stream().map(FoundEngine::name).collect(Collectors.toSet());
    List<FoundEngine> engines = new ArrayList<>();
    for (Map.Entry<String, List<String>> tool : LANGUAGES_BY_TOOL) {
      List<String> languages = survey.languagesAmong(tool.getValue());
      if (!hasLinter
          && !languages.isEmpty()
          && !running.contains(tool.getKey())
          && survey.workspace().builtins().names().contains(tool.getKey())) {
        engines.add(
            new FoundEngine(tool.getKey(), true, String.join(", ", languages), List.of(), false));
      }
    }
    return new SuggestedTools(engines);
  }

  public String names() {
    return engines.stream().map(FoundEngine::name).collect(Collectors.joining(", "));
  }

  /** Comments for the end of a lazy.yaml. */
  public String offer() {
    return engines.isEmpty()
        ? ""
        : engines.stream()
            .map(engine -> "  # %s:  # for %s\n".formatted(engine.name(), engine.reason()))
            .collect(Collectors.joining("", HEADING, ""));
  }

  /** Returns the config with its offer turned into engines. */
  public static String accept(String config) {
    return OFFER
        .matcher(config)
        .replaceFirst(
            found ->
                Matcher.quoteReplacement(
                    found.group(1).replaceAll("  # (.+?)  # for (.*)", "  # For $2\n  $1")));
  }
}
