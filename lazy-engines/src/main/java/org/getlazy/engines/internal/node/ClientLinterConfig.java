package org.getlazy.engines.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads {@code context.configFiles}. A client may choose rules, but never which code is loaded, so
 * only keys that are known to be plain data pass.
 */
final class ClientLinterConfig {
  private static final Set<String> ESLINT_KEYS =
      Set.of("$schema", "root", "rules", "env", "globals", "parserOptions", "extends");
  private static final Set<String> PARSER_OPTIONS =
      Set.of("ecmaVersion", "sourceType", "ecmaFeatures");
  private static final Set<String> CORE_PRESETS = Set.of("eslint:recommended", "eslint:all");
  private static final Set<String> STYLELINT_KEYS =
      Set.of(
          "$schema",
          "rules",
          "defaultSeverity",
          "ignoreDisables",
          "reportDescriptionlessDisables",
          "reportInvalidScopeDisables",
          "reportNeedlessDisables",
          "reportUnscopedDisables");

  private ClientLinterConfig() {}

  /** The first data file for this linter that the project lacks; empty if there is none. */
  static Map<String, @Nullable Object> of(
      NodeTool tool, Map<String, @Nullable Object> context, Predicate<String> projectHas)
      throws EngineException {
    for (Object entry : asList(context.get("configFiles"))) {
      String name = asText(asMap(entry).get("name")).orElse("").replaceFirst("(?s).*[/\\\\]", "");
      if (name.matches("\\." + tool.id() + "rc(\\.(json|ya?ml))?") && !projectHas.test(name)) {
        Map<String, @Nullable Object> config = parse(name, asMap(entry).get("config"));
        List<String> refused = refusedIn(tool, config);
        if (!refused.isEmpty()) {
          throw new EngineException(
              "The %s that the client sent has %s, which lazy takes only from the project, since it could load code. Save the file in the project."
                  .formatted(name, String.join(", ", refused)));
        }
        return config;
      }
    }
    return Map.of();
  }

  private static Map<String, @Nullable Object> parse(String name, @Nullable Object config)
      throws EngineException {
    String problem =
        "The %s that the client sent is no JSON or YAML mapping. Correct it.".formatted(name);
    try {
      if ((config instanceof String text ? parseText(text) : config) instanceof Map<?, ?> map) {
        return JsonValues.copyOf(map);
      }
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw new EngineException(problem, e);
    }
    throw new EngineException(problem);
  }

  private static @Nullable Object parseText(String text) {
    try {
      return Json.parseObject(text.getBytes(UTF_8));
    } catch (Json.MalformedException notJson) {
      // Aliases of collections can form a cycle, or grow without bound.
      return new Load(LoadSettings.builder().setMaxAliasesForCollections(0).build())
          .loadFromString(text);
    }
  }

  private static List<String> refusedIn(NodeTool tool, Map<String, @Nullable Object> config) {
    if ("stylelint".equals(tool.id())) {
      return outside(STYLELINT_KEYS, "", config.keySet()).toList();
    }
    return Stream.of(
            outside(ESLINT_KEYS, "", config.keySet()),
            outside(PARSER_OPTIONS, "parserOptions.", asMap(config.get("parserOptions")).keySet()),
            outside(CORE_PRESETS, "extends: ", ConfigMerger.listOf(config.get("extends"))))
        .flatMap(Function.identity())
        .toList();
  }

  private static Stream<String> outside(Set<String> allowed, String prefix, Collection<?> names) {
    return names.stream()
        .map(String::valueOf)
        .filter(name -> !allowed.contains(name))
        .map(name -> "'" + prefix + name + "'");
  }
}
