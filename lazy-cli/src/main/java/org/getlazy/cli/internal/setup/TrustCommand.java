package org.getlazy.cli.internal.setup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.Trust;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lazy trust}. */
@Command(name = "trust", description = "Let an editor run this project's config and tools.")
public final class TrustCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(names = "--revoke", description = "Take that back.")
  boolean revoke;

  public TrustCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException {
    Trust trust = invocation.consents().get(0);
    Path root = trust.root();
    try {
      if (revoke) {
        trust.revoke();
      } else {
        for (Trust each : invocation.consents()) {
          each.grant();
        }
      }
    } catch (IOException e) {
      throw new ProjectException(
          "Cannot write %s: %s. Set XDG_STATE_HOME to a folder that you can write to."
              .formatted(trust.file(), Words.reason(e)),
          e);
    }
    Folders.warning(invocation.environment())
        .ifPresent(
            warning -> invocation.terminal().printError("warning: " + TerminalText.line(warning)));
    String sentence =
        revoke
            ? "Editors run only the built-in engines in %s, until you next run lazy there.\n"
            : "Editors may now run the config and tools of %s.\n";
    invocation.terminal().print(sentence.formatted(TerminalText.line(FileNames.text(root))));
    return ExitCode.OK;
  }
}
