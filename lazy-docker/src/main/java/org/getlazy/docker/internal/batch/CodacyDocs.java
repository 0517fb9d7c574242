package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.jspecify.annotations.Nullable;

/**
 * A Codacy tool's description of itself, from {@code /docs} in its image.
 *
 * @param patterns the entries of {@code patterns.json}, by id
 * @param descriptions the entries of {@code description.json}, by id
 * @param explanations in Markdown, by id
 */
record CodacyDocs(
    String name,
    Map<String, Map<String, @Nullable Object>> patterns,
    Map<String, Map<String, @Nullable Object>> descriptions,
    Map<String, String> explanations) {
  static final String FOLDER = "/docs/.";
  static final String PATTERNS = "patterns.json";
  static final String DESCRIPTIONS = "description/description.json";

  static CodacyDocs of(Map<String, byte[]> files) throws EngineException {
    Map<String, @Nullable Object> tool = manifest(files);
    Map<String, Map<String, @Nullable Object>> patterns =
        byId(JsonValues.asList(tool.get("patterns")));
    Map<String, String> explanations = new HashMap<>();
    for (String id : patterns.keySet()) {
      byte[] text = files.get("description/" + id + ".md");
      if (text != null) {
        explanations.put(id, new String(text, UTF_8).strip());
      }
    }
    return new CodacyDocs(
        String.valueOf(tool.get("name")), patterns, descriptions(files), explanations);
  }

  static Map<String, @Nullable Object> manifest(Map<String, byte[]> files) throws EngineException {
    byte[] json = files.get(PATTERNS);
    if (json == null) {
      throw new EngineException(
          "its image has no /docs/patterns.json, so it is no Codacy tool. Check 'image' and 'protocol'.");
    }
    try {
      Map<String, @Nullable Object> tool = Json.parseObject(json);
      if (!(tool.get("name") instanceof String) || !(tool.get("patterns") instanceof List)) {
        throw new EngineException("its /docs/patterns.json lacks 'name' or 'patterns'.");
      }
      return tool;
    } catch (Json.MalformedException e) {
      throw new EngineException("its /docs/patterns.json " + e.getMessage() + ".", e);
    }
  }

  /** Descriptions are optional, so a malformed file counts as a missing one. */
  private static Map<String, Map<String, @Nullable Object>> descriptions(
      Map<String, byte[]> files) {
    try {
      return byId(Json.parseList(files.getOrDefault(DESCRIPTIONS, new byte[0])));
    } catch (Json.MalformedException absent) {
      return Map.of();
    }
  }

  private static Map<String, Map<String, @Nullable Object>> byId(List<?> entries) {
    Map<String, Map<String, @Nullable Object>> found = new LinkedHashMap<>();
    entries.stream()
        .map(JsonValues::asMap)
        .forEach(entry -> found.putIfAbsent(String.valueOf(entry.get("patternId")), entry));
    return found;
  }

  /** Returns the languages of these patterns, or empty if lazy knows none of them. */
  Optional<List<String>> languages(Collection<String> ids) {
    List<String> names =
        ids.stream()
            .map(id -> patterns.getOrDefault(id, Map.of()).get("languages"))
            .flatMap(languages -> JsonValues.asTexts(languages).stream())
            .map(Languages::canonical)
            .distinct()
            .toList();
    return Optional.of(names).filter(all -> all.stream().anyMatch(Languages::isKnown));
  }

  /**
   * Creates a finding of the pattern, with its level, category and description.
   *
   * @param ownLevel what the result itself says, which overrules its pattern
   */
  Finding finding(String id, String message, Optional<String> ownLevel) {
    Map<String, @Nullable Object> pattern = patterns.getOrDefault(id, Map.of());
    Map<String, @Nullable Object> description = descriptions.getOrDefault(id, Map.of());
    Object stated = ownLevel.isPresent() ? ownLevel.get() : pattern.get("level");
    String level = String.valueOf(stated);
    Object explanation =
        explanations.containsKey(id) ? explanations.get(id) : description.get("description");
    return Finding.of(
            "Info".equals(level)
                ? Severity.INFO
                : Set.of("Error", "High").contains(level) ? Severity.ERROR : Severity.WARNING,
            message)
        .withRule(id)
        .withExtra(
            Json.object(
                "level", stated,
                "category", pattern.get("category"),
                "subcategory", pattern.get("subcategory"),
                "title", description.get("title"),
                "timeToFix", description.get("timeToFix"),
                "content", explanation == null ? null : Map.of("body", explanation)));
  }
}
