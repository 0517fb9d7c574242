package org.getlazy.cli.internal.engine;

import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.project.ProjectException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code lazy engine}. */
@Command(
    name = "engine",
    description = "Write an engine of your own, or test an image.",
    synopsisSubcommandLabel = "COMMAND")
public final class EngineCommand {
  private final Invocation invocation;

  public EngineCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(name = "new", description = "Write a working Java engine project into a new folder.")
  int create(
      @Parameters(
              paramLabel = "NAME",
              description = "Of the folder, the image and the engine, such as house-rules.")
          String given)
      throws ProjectException {
    EngineName name = EngineName.parse(given);
    NewFolder.write(invocation.workingFolder().resolve(name.text()), EngineProject.files(name));
    invocation
        .terminal()
        .print(
            """
            Created %1$s. Next:

              cd %1$s
              mvn package
              docker build -t %1$s:latest .
              lazy check

            The rules are in %2$s.
            """
                .formatted(name.text(), EngineProject.enginePath(name)));
    return ExitCode.OK;
  }
}
