package org.getlazy.sdk.internal.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;

/** What the process was started to do. */
public enum LaunchMode {
  LAZY,
  CODECLIMATE,
  CODACY,
  /** Write the manifests, while an image is built. */
  DESCRIBE;

  private static final String VARIABLE = "LAZY_ENGINE_MODE";

  /** The folder that stands for {@code /} in the contracts' paths. */
  public static Path root(Map<String, String> environment) {
    String given = environment.getOrDefault("LAZY_ENGINE_ROOT", "");
    return Path.of(given.isBlank() ? "/" : given).toAbsolutePath().normalize();
  }

  /** Detects the mode. {@code PORT} is ignored, because an image sets it in every mode. */
  public static LaunchMode detect(Map<String, String> environment) throws EngineException {
    String chosen = environment.getOrDefault(VARIABLE, "").strip();
    if (!chosen.isEmpty()) {
      return Stream.of(values())
          .filter(mode -> mode.name().equalsIgnoreCase(chosen))
          .findFirst()
          .orElseThrow(
              () ->
                  new EngineException(
                      "%s is '%s'. Set it to lazy, codeclimate, codacy or describe, or unset it."
                          .formatted(VARIABLE, chosen)));
    }
    if (!environment.getOrDefault("LAZY_ENGINE_ID", "").isBlank()) {
      return LAZY;
    }
    Path root = root(environment);
    if (Files.exists(root.resolve("config.json")) && Files.isDirectory(root.resolve("code"))) {
      return CODECLIMATE;
    }
    // Many machines have a /src, so it counts only beside another sign of Codacy.
    boolean codacy =
        Files.exists(root.resolve(".codacyrc"))
            || Files.exists(root.resolve("src/.codacy.json"))
            || (Files.isDirectory(root.resolve("src"))
                && Files.exists(root.resolve("docs/patterns.json")));
    return codacy ? CODACY : LAZY;
  }

  /** Whether standard output is free for logs. */
  public static boolean logsToStandardOutput(Map<String, String> environment) {
    try {
      return detect(environment) == LAZY;
    } catch (EngineException reportedAtTheStart) {
      return false;
    }
  }
}
