package org.getlazy.sdk.internal.batch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.text.Words;
import org.getlazy.sdk.DescribedEngine;
import org.getlazy.sdk.EngineDescription;
import org.getlazy.sdk.Rule;
import org.jspecify.annotations.Nullable;

/** Writes the files in which the two contracts look for an image's description. */
final class ManifestWriter {
  private static final String CODE_CLIMATE_SPECIFICATION = "0.3.1";

  /** Codacy takes 500 characters, and the ellipsis of a shortened text needs one of them. */
  private static final int LONGEST_DESCRIPTION = 499;

  private static final Map<String, String> CODACY_LANGUAGES = Map.of("C#", "CSharp", "C++", "CPP");

  private ManifestWriter() {}

  static void write(Engine engine, Path root) throws EngineException {
    if (!(engine instanceof DescribedEngine described)) {
      throw new EngineException(
          "%s has no description to write. Make it implement DescribedEngine."
              .formatted(engine.getClass().getName()));
    }
    EngineDescription about = described.description();
    List<String> languages =
        engine.meta().languages().stream().map(Languages::canonical).distinct().toList();
    save(root.resolve("engine.json"), Json.text(engineJson(about, languages)));
    save(
        root.resolve("docs/patterns.json"),
        Json.text(
            Json.object(
                "name",
                about.name(),
                "version",
                about.version(),
                "patterns",
                about.rules().stream().map(rule -> pattern(rule, languages)).toList())));
    save(root.resolve("docs/tool-description.md"), about.summary());
    save(
        root.resolve("docs/description/description.json"),
        Json.text(about.rules().stream().map(ManifestWriter::description).toList()));
    for (Rule rule : about.rules()) {
      save(root.resolve("docs/description/" + rule.id() + ".md"), rule.explanation());
    }
  }

  private static Map<String, @Nullable Object> engineJson(
      EngineDescription about, List<String> languages) {
    return Json.object(
        "name", about.name(),
        "description", about.summary(),
        "maintainer",
            Json.object("name", about.maintainer().name(), "email", about.maintainer().email()),
        "languages", languages.isEmpty() ? List.of("*") : languages,
        "version", about.version(),
        "spec_version", CODE_CLIMATE_SPECIFICATION,
        // The SDK fails a run in which a file of these languages was not checked, so lazy may
        // count the engine's silence as a check.
        "reads_every_file", true);
  }

  private static Map<String, @Nullable Object> pattern(Rule rule, List<String> languages) {
    return Json.object(
        "patternId", rule.id(),
        "level", CodacyContract.level(rule.severity()),
        "category", category(rule.category()),
        "parameters",
            rule.parameters().stream()
                .map(
                    parameter ->
                        Json.object("name", parameter.name(), "default", parameter.defaultValue()))
                .toList(),
        "languages",
            languages.isEmpty()
                ? null
                : languages.stream()
                    .map(name -> CODACY_LANGUAGES.getOrDefault(name, name))
                    .toList(),
        "enabled", rule.enabledByDefault());
  }

  private static Map<String, @Nullable Object> description(Rule rule) {
    String firstParagraph = rule.explanation().strip().split("\\R\\h*\\n", 2)[0];
    return Json.object(
        "patternId", rule.id(),
        "title", rule.title(),
        "description", Words.shorten(firstParagraph, LONGEST_DESCRIPTION),
        "timeToFix", rule.timeToFix().plusSeconds(59).toMinutes(),
        "parameters",
            rule.parameters().stream()
                .map(
                    parameter ->
                        Json.object(
                            "name", parameter.name(), "description", parameter.description()))
                .toList());
  }

  private static String category(Rule.Category category) {
    return switch (category) {
      case BUG_RISK -> "ErrorProne";
      case CLARITY -> "Comprehensibility";
      case COMPATIBILITY -> "Compatibility";
      // Codacy's test harness rejects its own category Duplication.
      case COMPLEXITY, DUPLICATION -> "Complexity";
      case DOCUMENTATION -> "Documentation";
      case PERFORMANCE -> "Performance";
      case SECURITY -> "Security";
      case STYLE -> "CodeStyle";
      case UNUSED_CODE -> "UnusedCode";
    };
  }

  private static void save(Path file, String text) throws EngineException {
    try {
      Files.createDirectories(requireNonNull(file.getParent()));
      Files.writeString(file, text.stripTrailing() + "\n");
    } catch (IOException e) {
      throw new EngineException(
          "Cannot write %s: %s. Run this step as root, or set LAZY_ENGINE_ROOT to a writable folder."
              .formatted(file, Words.reason(e)),
          e);
    }
  }
}
