package org.getlazy.docker.internal.batch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Suggestions;
import org.getlazy.core.runtime.Settings;
import org.getlazy.docker.internal.settings.ImageName;
import org.jspecify.annotations.Nullable;

/**
 * A Codacy tool's section of {@code lazy.yaml}.
 *
 * @param patterns each one's parameters, by id; absent to leave the choice to the tool and its own
 *     config
 * @param folder what the tool gets as its sources, from the root; empty for the root itself
 */
record CodacySettings(
    Optional<Map<String, Map<String, @Nullable Object>>> patterns,
    Map<String, @Nullable Object> options,
    String folder)
    implements BatchProtocol.Factory {
  static CodacySettings read(Settings settings) {
    // Marks the key as known. The config loader uses it to find the tool in .codacy.yml.
    settings.string("tool");
    String given = settings.string("base_sub_dir").orElse("");
    String folder = ProjectFolder.normalize(given);
    if ((folder + "/").startsWith("../")) {
      settings.warn("base_sub_dir", "'base_sub_dir' is outside the project, so it is ignored.");
    }
    return new CodacySettings(
        settings.value("patterns").map(value -> patterns(value, settings)),
        settings.section("options").toMap(),
        (folder + "/").startsWith("../") ? "" : folder);
  }

  private static Map<String, Map<String, @Nullable Object>> patterns(
      Object value, Settings settings) {
    Map<String, Map<String, @Nullable Object>> patterns = new LinkedHashMap<>();
    for (Object item : value instanceof List<?> list ? list : List.of(value)) {
      if (item instanceof Map<?, ?> withParameters
          && withParameters.values().stream()
              .allMatch(parameters -> parameters == null || parameters instanceof Map)) {
        withParameters.forEach(
            (id, parameters) -> patterns.put(String.valueOf(id), JsonValues.asMap(parameters)));
      } else if (JsonValues.asText(item).isPresent()) {
        patterns.put(String.valueOf(item), Map.of());
      } else {
        settings.error(
            "patterns",
            "'patterns' lists ids, each alone or with its parameters, as in [semi, {max-len: {limit: 100}}].");
      }
    }
    return patterns;
  }

  @Override
  public CodacyProtocol open(BatchContainers containers, ImageName image) throws EngineException {
    CodacyDocs docs =
        CodacyDocs.of(
            containers.read(
                image,
                CodacyDocs.FOLDER,
                name -> CodacyDocs.PATTERNS.equals(name) || name.startsWith("description/")));
    for (String id : patterns.orElse(Map.of()).keySet()) {
      if (!docs.patterns().containsKey(id)) {
        throw new EngineException(
            "it has no pattern '%s'.%s Its /docs/patterns.json lists them."
                .formatted(id, Suggestions.didYouMean(id, docs.patterns().keySet()).orElse("")));
      }
    }
    return new CodacyProtocol(this, docs);
  }
}
