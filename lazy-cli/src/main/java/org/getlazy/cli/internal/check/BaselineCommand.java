package org.getlazy.cli.internal.check;

import java.util.concurrent.Callable;
import org.getlazy.cli.internal.command.CommandHost;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.cli.internal.command.Terminal;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.project.BaselineUpdate;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.ProjectException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lazy baseline}. */
@Command(
    name = "baseline",
    description =
        "Record today's findings in lazy-baseline.json, so that only new ones are reported.",
    sortOptions = false)
public final class BaselineCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(
      names = "--prune",
      description = "Only drop the findings that are gone. Accept no new one.")
  boolean prune;

  @Mixin SelectionOptions selection = new SelectionOptions();
  @Mixin ProjectOptions project = new ProjectOptions();

  public BaselineCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException {
    invocation.recordConsent();
    Terminal terminal = invocation.terminal();
    CheckRequest request = selection.applyTo(selection.files());
    BaselineUpdate update;
    try (CommandHost.Lease lease = invocation.host().open(project.load(invocation))) {
      update =
          prune
              ? lease.project().pruneBaseline(request, terminal.progressBar())
              : lease.project().updateBaseline(request, terminal.progressBar());
    } finally {
      terminal.hideProgress();
    }
    terminal.print(
        "Wrote %s with %s: %d added, %d dropped.\n"
            .formatted(
                ProjectFolder.BASELINE_FILE,
                Words.count(update.findings(), "finding"),
                update.added(),
                update.dropped()));
    if (!update.idleEngines().isEmpty()) {
      terminal.print(
          "Kept those of engines that did not run: %s. To drop them, delete the file first.\n"
              .formatted(TerminalText.line(String.join(", ", update.idleEngines()))));
    }
    return ExitCode.OK;
  }
}
