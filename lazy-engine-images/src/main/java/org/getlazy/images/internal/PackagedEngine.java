package org.getlazy.images.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.engines.BuiltinEngines;
import org.getlazy.sdk.EngineHost;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes an image's built-in engine from its section of lazy.yaml. */
final class PackagedEngine {
  private static final Logger LOG = LoggerFactory.getLogger(PackagedEngine.class);
  private static final String NAME_VARIABLE = "LAZY_BUILTIN";

  private PackagedEngine() {}

  /**
   * The engine, not yet started.
   *
   * @param root where the project is mounted; empty if it is not
   */
  static Engine create(EngineHost host, Path root, Map<String, String> environment)
      throws EngineException {
    String name = environment.getOrDefault(NAME_VARIABLE, "");
    if (name.isBlank()) {
      throw new EngineException(
          NAME_VARIABLE + " is not set. Set it to the name of a built-in engine.");
    }
    String[] entries = root.toFile().list();
    // Otherwise the tool would silently miss the project's config, and use its default rules.
    if (entries == null || !Files.isExecutable(root)) {
      throw new EngineException(
          "The container's user cannot read %s. Give the engine the project's owner, as in 'user: \"1000\"'."
              .formatted(root));
    }
    Map<String, @Nullable Object> section = new HashMap<>(host.section());
    section.put("builtin", name);
    Engine engine;
    try {
      engine =
          new BuiltinEngines(environment)
              .create(
                  new EngineDefinition(host.id(), root, new PlainSettings(section, root), Map.of()))
              .orElseThrow();
    } catch (IllegalArgumentException mistake) {
      throw new EngineException(String.valueOf(mistake.getMessage()), mistake);
    }
    if (engine.readsEnvironment() && entries.length == 0) {
      LOG.warn(
          "{} sees none of the project's config files. Add 'volumes: [\".:{}:ro\"]' to the engine.",
          name,
          root);
    }
    return engine;
  }
}
