package org.getlazy.cli.internal.setup;

import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.engines.BuiltinEngines;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lazy config}. */
@Command(
    name = "config",
    description = "Validate or print the config, or print its schema.",
    synopsisSubcommandLabel = "COMMAND")
public final class ConfigCommand {
  private final Invocation invocation;

  public ConfigCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(name = "validate", description = "Report every mistake in the config. Starts no engine.")
  int validate(@Mixin ProjectOptions project) throws ProjectException {
    Config config = project.inspect(invocation).config();
    if (config.files().isEmpty()) {
      invocation
          .terminal()
          .print(
              "There is no lazy.yaml in "
                  + TerminalText.line(FileNames.text(config.root()))
                  + ", so the defaults apply.\n");
    } else {
      String warnings =
          config.warnings().isEmpty()
              ? ""
              : ", with " + Words.count(config.warnings().size(), "warning");
      invocation
          .terminal()
          .print(
              TerminalText.line(FileNames.relative(config.root(), config.files().get(0)))
                  + " is valid"
                  + warnings
                  + ".\n");
    }
    return ExitCode.OK;
  }

  @Command(
      name = "print",
      description = "Print the config with includes and variables resolved, and secrets masked.")
  int print(@Mixin ProjectOptions project) throws ProjectException {
    Workspace workspace = project.inspect(invocation);
    invocation.terminal().print(workspace.secrets().mask(workspace.config().printable()));
    return ExitCode.OK;
  }

  @Command(name = "schema", description = "Print the JSON Schema of lazy.yaml, for editors.")
  int schema() throws ProjectException {
    invocation
        .terminal()
        .print(ConfigSchema.json(new BuiltinEngines(invocation.environment()).names()));
    return ExitCode.OK;
  }
}
