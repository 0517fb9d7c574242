package org.getlazy.engines.internal.catalogue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.tools.internal.run.LocalTool;
import org.getlazy.tools.internal.run.MarkerFile;

/**
 * A linter that users install and lazy knows by name.
 *
 * @param configFiles one of these shows that a project uses it
 * @param needsConfig whether, with no {@code lazy.yaml}, it runs only where it has such a file
 */
public record KnownTool(
    String name,
    List<String> languages,
    List<MarkerFile> configFiles,
    boolean needsConfig,
    Factory factory) {
  /** The program that a project's folder would get. It runs nothing. */
  public Path locate(Path root, Path folder, Map<String, String> environment)
      throws MissingToolException {
    EngineDefinition shipped =
        new EngineDefinition(name, root, new PlainSettings(Map.of(), root), Map.of());
    try (LocalTool tool = factory.create(shipped, environment, false).orElseThrow()) {
      return tool.locate(folder);
    }
  }

  /** Makes the engine, not yet started. */
  @FunctionalInterface
  public interface Factory {
    /**
     * Returns empty after reporting an error in the settings.
     *
     * @param environment lazy's own variables
     * @param onlyWithConfig whether files that none of the tool's config files governs stay
     *     unchecked
     */
    Optional<LocalTool> create(
        EngineDefinition definition, Map<String, String> environment, boolean onlyWithConfig);
  }
}
