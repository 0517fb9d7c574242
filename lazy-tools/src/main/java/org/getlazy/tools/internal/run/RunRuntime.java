package org.getlazy.tools.internal.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.text.SecretLines;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.passfail.PassFailCommand;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.tool.LocalTool;
import org.getlazy.tools.internal.tool.ScriptedRun;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolDefinition;
import org.getlazy.tools.internal.tool.ToolLauncher;

/** The {@code run} kind of engine: any command-line linter, described in the config. */
public record RunRuntime(Map<String, String> environment) implements EngineRuntime {
  @Override
  public String key() {
    return "run";
  }

  @Override
  public Optional<Engine> create(EngineDefinition definition) {
    Settings settings = definition.settings();
    if (settings.bool("pass_fail").orElse(false)) {
      List<String> languages = settings.section("meta").strings("languages");
      Map<String, String> variables = Command.environment(environment, definition.environment());
      return PassFailCommand.read(definition)
          .map(command -> command.engine(definition.root(), languages, variables));
    }
    return create(definition, false, ScriptedRun.Finder.NONE).map(Engine.class::cast);
  }

  /**
   * Like {@link #create(EngineDefinition)}.
   *
   * @param needsConfig whether files that none of the tool's config files governs stay unchecked
   */
  public Optional<LocalTool> create(
      EngineDefinition definition, boolean needsConfig, ScriptedRun.Finder scripts) {
    return create(definition, needsConfig, scripts, Optional.empty());
  }

  /** Like that, for a tool whose commands may go to a launcher. */
  public Optional<LocalTool> create(
      EngineDefinition definition,
      boolean needsConfig,
      ScriptedRun.Finder scripts,
      Optional<ToolLauncher> launcher) {
    Settings settings = definition.settings();
    List<String> languages = settings.section("meta").strings("languages");
    String scope =
        settings
            .choice("scope", List.of("file", "project"))
            .orElse(settings.has("build") ? "project" : "file");
    EngineMeta meta =
        new EngineMeta(
            languages,
            Role.LINTER,
            "project".equals(scope) ? Scope.PROJECT : Scope.FILE,
            settings.bool("finds_secrets").orElse(false)
                ? Map.of(SecretLines.FLAG, true)
                : Map.of());
    Map<String, String> variables = Command.environment(environment, definition.environment());
    return ToolDefinition.read(settings)
        .map(read -> new Tool(definition.id(), read, definition.root(), variables, launcher))
        .map(
            tool ->
                new ToolEngine(
                    tool,
                    tool.definition().isFormatter() ? meta.withRole(Role.FORMATTER) : meta,
                    needsConfig,
                    scripts));
  }

  @Override
  public String toString() {
    return key();
  }
}
