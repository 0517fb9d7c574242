package org.getlazy.tools.internal.process;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.http.BootSettings;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;
import org.getlazy.core.runtime.Settings;

/**
 * The {@code process} kind of engine: a local program that lazy keeps running, and that serves the
 * lazy protocol.
 */
public record ProcessRuntime(Map<String, String> environment) implements EngineRuntime {
  @Override
  public String key() {
    return "process";
  }

  @Override
  public Optional<Engine> create(EngineDefinition definition) {
    Settings settings = definition.settings();
    List<String> arguments = CommandLines.read(settings, key());
    Path folder =
        settings
            .string("working_dir")
            .map(settings.folder("working_dir")::resolve)
            .orElse(settings.folder(key()))
            .normalize();
    BootSettings boot = BootSettings.read(settings);
    Optional<List<Path>> watched = EngineSources.watched(settings);
    Map<String, String> variables = Command.environment(environment, definition.environment());
    variables.put("LAZY_ENGINE_ID", definition.id());
    variables.put("LAZY_ENGINE_HOST", "127.0.0.1");
    settings
        .value("config")
        .ifPresent(config -> variables.put("LAZY_ENGINE_CONFIG", Json.text(config)));
    if (arguments.isEmpty()) {
      return Optional.empty();
    }
    Command command = new Command(arguments, folder, variables);
    return Optional.of(
        new ProcessEngine(definition.id(), definition.root(), command, boot, watched));
  }

  @Override
  public String toString() {
    return key();
  }
}
