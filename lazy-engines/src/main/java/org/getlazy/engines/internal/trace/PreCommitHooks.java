package org.getlazy.engines.internal.trace;

import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;
import static org.getlazy.core.internal.json.JsonValues.asTexts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.getlazy.core.internal.language.Languages;
import org.jspecify.annotations.Nullable;

/** The traces in {@code .pre-commit-config.yaml}: one for each hook, known or not. */
final class PreCommitHooks {

  static final String FILE = ".pre-commit-config.yaml";

  private static final Pattern RUNS_LAZY = Pattern.compile("(?:^|[\\s/])lazy check\\b");

  private PreCommitHooks() {}

  static List<Trace> in(String source, String text) {
    Map<String, @Nullable Object> config = asMap(LenientYaml.parse(text).orElse(null));
    if (!config.containsKey("repos")
        && !text.lines().allMatch(line -> line.matches("\\s*(#.*)?"))) {
      return List.of(
          Trace.of(
              TracedTool.of("pre-commit", Map.of()),
              Trace.Kind.UNREADABLE,
              source,
              "pre-commit validate-config " + FILE));
    }
    List<Trace> traces = new ArrayList<>();
    for (Object repository : asList(config.get("repos"))) {
      for (Object hook : asList(asMap(repository).get("hooks"))) {
        traces.addAll(ofHook(source, asMap(hook), config));
      }
    }
    return traces;
  }

  private static List<Trace> ofHook(
      String source, Map<String, @Nullable Object> hook, Map<String, @Nullable Object> config) {
    String id = asText(hook.get("id")).orElse("");
    String entry = asText(hook.get("entry")).orElse("");
    List<String> stages = asTexts(hook.getOrDefault("stages", config.get("default_stages")));
    // A hook that runs after the fact, as for post-checkout, can stop nothing.
    boolean checks =
        stages.isEmpty() || stages.stream().anyMatch(stage -> !stage.matches("manual|post-.*"));
    if (!checks || id.matches("|lazy|lazy-system") || RUNS_LAZY.matcher(entry).find()) {
      return List.of();
    }
    List<TracedTool> tools =
        entry.isEmpty() || "pygrep".equals(hook.get("language"))
            ? List.of()
            : ToolCalls.in(entry + " " + String.join(" ", asTexts(hook.get("args"))));
    tools = tools.isEmpty() ? TracedTools.ofHook(id) : tools;
    Predicate<String> paths = paths(hook).and(paths(config));
    List<String> languages = languages(hook);
    List<String> arguments =
        Stream.concat(
                Stream.of(entry.split("\\s+", -1)).skip(1), asTexts(hook.get("args")).stream())
            .toList();
    return (tools.isEmpty() ? List.of(TracedTool.of(id, Map.of())) : tools)
        .stream()
            .map(
                tool ->
                    new Trace(
                        tool,
                        Trace.Kind.HOOK,
                        source,
                        "pre-commit run %s --all-files"
                            .formatted(id.contains(" ") ? '"' + id + '"' : id),
                        List.of(new ToolCall(tool, arguments, List.of())),
                        (path, language) -> language.isAnyOf(languages) && paths.test(path)))
            .toList();
  }

  private static Predicate<String> paths(Map<String, @Nullable Object> settings) {
    return pattern(settings.get("files"))
        .orElse(path -> true)
        .and(pattern(settings.get("exclude")).orElse(path -> false).negate());
  }

  /** Empty too for a Python pattern that Java cannot read, which then narrows nothing. */
  private static Optional<Predicate<String>> pattern(@Nullable Object written) {
    try {
      return asText(written).map(text -> Pattern.compile(text).asPredicate());
    } catch (PatternSyntaxException foreign) {
      return Optional.empty();
    }
  }

  /** The hook's file types, if they are all languages. "text" and the like narrow nothing. */
  private static List<String> languages(Map<String, @Nullable Object> hook) {
    List<String> types =
        asTexts(hook.getOrDefault("types_or", hook.get("types"))).stream()
            .map(Languages::canonical)
            .toList();
    return types.stream().allMatch(Languages::isSpecific) ? types : List.of();
  }
}
