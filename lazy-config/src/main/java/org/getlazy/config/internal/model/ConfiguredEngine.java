package org.getlazy.config.internal.model;

import java.util.Map;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/**
 * An engine that {@code lazy.yaml} declares, not yet started.
 *
 * @param kind the key of the runtime that made it, such as {@code builtin}
 * @param section its whole section with includes and variables resolved, secrets too
 */
public record ConfiguredEngine(
    String id,
    String kind,
    Engine engine,
    EngineOptions options,
    Map<String, @Nullable Object> section) {

  public ConfiguredEngine {
    section = JsonValues.copyOf(section);
  }

  /** Leaves out the section, which may hold secrets. */
  @Override
  public String toString() {
    return kind + " engine " + id;
  }
}
