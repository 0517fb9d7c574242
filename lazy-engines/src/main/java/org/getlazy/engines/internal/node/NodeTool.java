package org.getlazy.engines.internal.node;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.discovery.MarkerFile;
import org.getlazy.tools.internal.tool.LocalTool;
import org.getlazy.tools.internal.tool.ScriptedRun;

/**
 * A tool of the catalogue that runs in a Node worker. The section {@code worker} of its definition
 * has the keys that only such a tool needs.
 *
 * @param id the name of the engine and of its command
 * @param otherPackages {@code worker.other_packages}: what a project may have in place of the usual
 *     package
 * @param script {@code worker.script}: the module that drives the tool, without {@code .mjs}
 * @param oldestVersion {@code worker.oldest_version}: the oldest major version that it can drive
 * @param pluginLanguages {@code worker.plugin_languages}: those that a shared config may add, with
 *     no trace in the project's own
 * @param flatConfigs the configs whose name starts with {@code worker.flat_configs}. The nearest
 *     wins over any other config, and fixes the working folder.
 * @param rootMarkers files that the tool reads from its working folder only
 * @param yieldsTo {@code worker.yields_to}: signs that another tool does this one's job, so that it
 *     runs there only if a script says so
 */
public record NodeTool(
    String id,
    EngineMeta meta,
    String packageName,
    List<String> otherPackages,
    String script,
    int oldestVersion,
    List<String> pluginLanguages,
    List<MarkerFile> flatConfigs,
    List<MarkerFile> otherConfigs,
    List<MarkerFile> rootMarkers,
    List<MarkerFile> yieldsTo) {

  public static NodeTool read(String id, Settings shipped) {
    Settings worker = shipped.section("worker");
    Settings meta = shipped.section("meta");
    List<MarkerFile> configs = MarkerFile.parseAll(shipped.strings("config_files"));
    List<MarkerFile> flat =
        configs.stream()
            .filter(
                file -> worker.string("flat_configs").filter(file.name()::startsWith).isPresent())
            .toList();
    return new NodeTool(
        id,
        new EngineMeta(
            meta.strings("languages"),
            meta.string("role").filter("formatter"::equals).isPresent()
                ? Role.FORMATTER
                : Role.LINTER,
            shipped.string("scope").filter("project"::equals).isPresent()
                ? Scope.PROJECT
                : Scope.FILE,
            Map.of()),
        shipped.section("package").string("npm").orElseThrow(),
        worker.strings("other_packages"),
        worker.string("script").orElseThrow(),
        worker.integer("oldest_version", 0, Integer.MAX_VALUE).orElse(0),
        worker.strings("plugin_languages"),
        flat,
        configs.stream().filter(file -> !flat.contains(file)).toList(),
        MarkerFile.parseAll(shipped.strings("root_markers")),
        MarkerFile.parseAll(worker.strings("yields_to")));
  }

  /**
   * Makes the engine, not yet started. Returns empty after reporting an error in the settings.
   *
   * @param environment lazy's own variables
   * @param onlyWithConfig whether a linter leaves a file with no config unchecked, instead of
   *     failing
   */
  public Optional<LocalTool> create(
      EngineDefinition definition,
      Map<String, String> environment,
      boolean onlyWithConfig,
      ScriptedRun.Finder scripts) {
    Settings settings = definition.settings();
    if (meta.role() == Role.LINTER && meta.scope() == Scope.FILE) {
      if (settings.has("run")) {
        settings.error(
            "run",
            "The built-in '%s' has no command to replace. Keep either 'builtin' or 'run'."
                .formatted(id));
      }
      return Optional.of(new LinterEngine(this, definition, environment, onlyWithConfig, scripts));
    }
    return ProjectCommands.finderFor(id, definition, scripts)
        .map(
            finder ->
                meta.role() == Role.FORMATTER
                    ? new FormatterEngine(this, definition, environment, finder)
                    : new CompilerEngine(this, definition, environment, finder));
  }
}
