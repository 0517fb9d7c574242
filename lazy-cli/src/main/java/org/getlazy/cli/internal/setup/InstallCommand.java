package org.getlazy.cli.internal.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.cli.internal.command.Terminal;
import org.getlazy.core.internal.text.Words;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.install.ProjectInstall;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lazy install}. */
@Command(
    name = "install",
    description =
        "Get the tools that the project uses and this machine lacks, and write lazy.lock.",
    sortOptions = false)
public final class InstallCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(
      names = "--upgrade",
      arity = "0..*",
      paramLabel = "TOOL",
      description =
          "Move these tools, or all, to their newest versions. The project's own pins stay.")
  @Nullable List<String> upgrade;

  @Option(
      names = "--frozen",
      description = "Install what lazy.lock says, and fail rather than change it.")
  boolean frozen;

  @Mixin ProjectOptions project = new ProjectOptions();

  public InstallCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException {
    if (frozen && upgrade != null) {
      throw new ProjectException(
          "--upgrade changes lazy.lock, which --frozen forbids. Keep one of them.");
    }
    invocation.recordConsent();
    Terminal terminal = invocation.terminal();
    ProjectInstall install =
        new ProjectInstall(project.loadForSummary(invocation), terminal::printError);
    ProjectInstall.Outcome outcome =
        upgrade == null ? install.install(frozen) : install.upgrade(upgrade);
    outcome.failures().forEach(failure -> terminal.printError("error: " + failure));
    List<String> lines = new ArrayList<>(outcome.notes());
    lines.addAll(outcome.leftToUser());
    int missing = outcome.missing();
    lines.add(
        (outcome.installed() > 0
                ? "Installed " + Words.count(outcome.installed(), "tool") + "."
                : missing == 0 ? "All tools are in place." : "Installed nothing.")
            + (missing > 0
                ? " "
                    + Words.count(missing, "tool")
                    + (missing == 1 ? " is" : " are")
                    + " still missing."
                : "")
            + (outcome.changedLock() ? " Commit lazy.lock, which has changed." : "")
            + (outcome.failures().isEmpty() ? "" : " lazy.lock is as it was."));
    terminal.print(String.join("\n", lines) + "\n");
    return missing == 0 ? ExitCode.OK : ExitCode.INCOMPLETE;
  }
}
