package org.getlazy.engines.internal.trace;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.engines.internal.catalogue.KnownTool;
import org.getlazy.tools.internal.tool.LocalTool;
import org.getlazy.tools.internal.tool.ScriptedRun;

/** Chooses what a tool's engine takes from the project's scripts. */
public final class ScriptFinders {
  private ScriptFinders() {}

  /** Makes the engine, with the reader of scripts that suits its definition. */
  public static Optional<LocalTool> create(
      KnownTool tool,
      EngineDefinition definition,
      Map<String, String> environment,
      boolean onlyWithConfig) {
    List<String> keys = definition.settings().keys();
    List<String> include =
        keys.contains("include") ? definition.settings().strings("include") : List.of();
    ScriptedRun.Finder named =
        tool.searches()
            ? new NamedFiles(tool.name(), include, definition.root())
            : ScriptedRun.Finder.NONE;
    ScriptedRun.Finder finder =
        tool.scripts().has("options") && followsScripts(keys)
            ? new ScriptedRuns(tool.name(), ScriptOptions.of(tool), definition.root(), named)
            : named;
    return tool.factory().create(definition, environment, onlyWithConfig, finder);
  }

  /** An engine with a command or files of its own is as the user wants it. */
  public static boolean followsScripts(Collection<String> keys) {
    return Stream.of("run", "include", "project", "build").noneMatch(keys::contains);
  }

  static Optional<ScriptedRuns> runsOf(KnownTool tool, Path root) {
    return tool.scripts().has("options")
        ? Optional.of(
            new ScriptedRuns(tool.name(), ScriptOptions.of(tool), root, ScriptedRun.Finder.NONE))
        : Optional.empty();
  }
}
