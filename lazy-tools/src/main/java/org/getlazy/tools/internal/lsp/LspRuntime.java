package org.getlazy.tools.internal.lsp;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.CommandLines;

/** The {@code lsp} kind of engine: a language server that lazy keeps running. */
public record LspRuntime(Map<String, String> environment) implements EngineRuntime {
  private static final Duration SETTLE = Duration.ofMillis(300);

  /** No programming or data language accepts this. */
  private static final String SYNTAX_ERROR = "}]) \"\n";

  @Override
  public String key() {
    return "lsp";
  }

  @Override
  public Optional<Engine> create(EngineDefinition definition) {
    Settings settings = definition.settings();
    List<String> arguments = CommandLines.read(settings, key());
    List<String> languages = settings.section("meta").strings("languages");
    if (languages.isEmpty()) {
      settings.error(
          key(),
          "A language server does not say which files it reads. Add them, as in 'meta: {languages: [Python]}'.");
    }
    LspSettings read =
        new LspSettings(
            definition.id(),
            definition.root(),
            settings.folder(key()),
            settings
                .string("working_dir")
                .map(settings.folder("working_dir")::resolve)
                .orElse(definition.root())
                .normalize(),
            languages,
            settings.section("config").toMap(),
            settings.section("initialization_options").toMap(),
            LspSettings.Delivery.valueOf(
                settings
                    .choice("diagnostics", List.of("auto", "push", "unversioned"))
                    .orElse("auto")
                    .toUpperCase(Locale.ROOT)),
            settings.seconds("settle").orElse(SETTLE),
            settings.seconds("silence").orElse(EngineOptions.DEFAULT_TIMEOUT),
            settings.bool("fixes").orElse(false),
            settings.section("canary").string("text").orElse(SYNTAX_ERROR));
    if (arguments.isEmpty() || languages.isEmpty()) {
      return Optional.empty();
    }
    Map<String, String> variables = Command.environment(environment, definition.environment());
    return Optional.of(new LspEngine(read, new Command(arguments, read.folder(), variables)));
  }

  @Override
  public String toString() {
    return key();
  }
}
