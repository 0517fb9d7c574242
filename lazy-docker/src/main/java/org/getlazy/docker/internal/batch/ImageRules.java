package org.getlazy.docker.internal.batch;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.github.dockerjava.api.command.InspectImageResponse;
import com.github.dockerjava.api.model.ContainerConfig;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/** Checks an image against a contract. Each method returns a sentence for each broken rule. */
final class ImageRules {
  private static final List<String> LEVELS = List.of("Error", "High", "Warning", "Info");
  private static final List<String> CATEGORIES =
      List.of(
          "ErrorProne",
          "CodeStyle",
          "UnusedCode",
          "Security",
          "Compatibility",
          "Performance",
          "Documentation",
          "Complexity",
          "BestPractice",
          "Comprehensibility");

  private ImageRules() {}

  static Optional<String> oversized(Contract contract, InspectImageResponse image) {
    long megabytes = requireNonNullElse(image.getSize(), 0L) / 1_000_000;
    return megabytes <= contract.imageMegabytes
        ? Optional.empty()
        : Optional.of(
            "The image has %d MB, where the contract allows %d."
                .formatted(megabytes, contract.imageMegabytes));
  }

  static List<String> ofCodeClimate(
      InspectImageResponse image, Optional<Map<String, @Nullable Object>> manifest) {
    List<String> broken = new ArrayList<>();
    if (!Optional.ofNullable(image.getConfig())
        .map(ContainerConfig::getWorkingDir)
        .orElse("")
        .matches("/code/?")) {
      broken.add("The image's WORKDIR is not /code.");
    }
    if (manifest.isEmpty()) {
      broken.add("The image has no /engine.json.");
      return broken;
    }
    Map<String, @Nullable Object> maintainer = JsonValues.asMap(manifest.get().get("maintainer"));
    String missing =
        Stream.concat(
                Stream.of("name", "description", "languages", "version", "spec_version")
                    .filter(key -> manifest.get().get(key) == null),
                Stream.of("name", "email")
                    .filter(key -> maintainer.get(key) == null)
                    .map(key -> "maintainer." + key))
            .collect(joining(", "));
    if (!missing.isEmpty()) {
      broken.add("/engine.json lacks " + missing + ".");
    }
    return broken;
  }

  static List<String> ofCodacy(Map<String, byte[]> files, CodacyDocs docs) throws EngineException {
    List<String> broken = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Object entry : JsonValues.asList(CodacyDocs.manifest(files).get("patterns"))) {
      Map<String, @Nullable Object> pattern = JsonValues.asMap(entry);
      String id = String.valueOf(pattern.get("patternId"));
      if (pattern.get("patternId") == null || !seen.add(id)) {
        broken.add("The 'patternId' %s is missing or not unique.".formatted(id));
      }
      if (!LEVELS.contains(String.valueOf(pattern.get("level")))) {
        broken.add(
            "The pattern %s needs a 'level' among %s.".formatted(id, String.join(", ", LEVELS)));
      }
      if (!CATEGORIES.contains(String.valueOf(pattern.get("category")))) {
        broken.add(
            "The pattern %s needs a 'category' among %s."
                .formatted(id, String.join(", ", CATEGORIES)));
      } else if (pattern.get("subcategory") != null
          && !"Security".equals(pattern.get("category"))) {
        broken.add("The pattern %s has a 'subcategory', which only Security allows.".formatted(id));
      }
      if (files.containsKey(CodacyDocs.DESCRIPTIONS)) {
        described(id, pattern, docs.descriptions().get(id)).ifPresent(broken::add);
      }
    }
    docs.descriptions().keySet().stream()
        .filter(id -> !seen.contains(id))
        .forEach(
            id -> broken.add("description.json has %s, which patterns.json lacks.".formatted(id)));
    return broken;
  }

  private static Optional<String> described(
      String id,
      Map<String, @Nullable Object> pattern,
      @Nullable Map<String, @Nullable Object> description) {
    if (description == null) {
      return Optional.of("description.json lacks the pattern " + id + ".");
    } else if (!parameters(pattern).equals(parameters(description))) {
      return Optional.of(
          "description.json and patterns.json name other parameters for " + id + ".");
    }
    boolean fits =
        description.get("title") instanceof String title
            && title.length() <= 255
            && JsonValues.asText(description.get("description")).orElse("").length() <= 500;
    return fits
        ? Optional.empty()
        : Optional.of(
            "The pattern %s needs a 'title' of up to 255 characters, and may have a 'description' of up to 500."
                .formatted(id));
  }

  private static Set<String> parameters(Map<String, @Nullable Object> entry) {
    return JsonValues.asList(entry.get("parameters")).stream()
        .map(parameter -> String.valueOf(JsonValues.asMap(parameter).get("name")))
        .collect(Collectors.toSet());
  }
}
