package org.getlazy.engines.internal.catalogue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.discovery.MarkerFile;
import org.getlazy.tools.internal.tool.LocalTool;
import org.getlazy.tools.internal.tool.ScriptedRun;

/**
 * A linter that users install and lazy knows by name.
 *
 * @param configFiles what it reads. {@code traces.txt} says which of them show that it is in use.
 * @param scripts for a tool that follows the project's scripts, patterns for the {@code options}
 *     that lazy passes on and for those that are {@code ignored}
 * @param searches whether lazy lets it search the project for its files
 */
public record KnownTool(
    String name,
    List<String> languages,
    List<MarkerFile> configFiles,
    Settings scripts,
    boolean searches,
    Factory factory) {
  /** The program that a project's folder would get. It runs nothing. */
  public Path locate(Path root, Path folder, Map<String, String> environment)
      throws MissingToolException {
    try (LocalTool tool = create(root, environment)) {
      return tool.locate(folder);
    }
  }

  /** The engine with its shipped settings, whether the tool is installed or not. */
  public LocalTool create(Path root, Map<String, String> environment) {
    EngineDefinition shipped =
        new EngineDefinition(name, root, new PlainSettings(Map.of(), root), Map.of());
    return factory.create(shipped, environment, false).orElseThrow();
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
     * @param scripts reads how the project's scripts run the tool
     */
    Optional<LocalTool> create(
        EngineDefinition definition,
        Map<String, String> environment,
        boolean onlyWithConfig,
        ScriptedRun.Finder scripts);

    /** Makes an engine that reads none of the project's scripts. */
    default Optional<LocalTool> create(
        EngineDefinition definition, Map<String, String> environment, boolean onlyWithConfig) {
      return create(definition, environment, onlyWithConfig, ScriptedRun.Finder.NONE);
    }
  }
}
