package org.getlazy.cli.internal.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.getlazy.cli.internal.command.ChoiceConverter;
import org.getlazy.cli.internal.command.CommandHost;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.cli.internal.command.ServerOption;
import org.getlazy.cli.internal.command.Terminal;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Severity;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.CheckSummary;
import org.getlazy.project.ProjectException;
import org.getlazy.project.ReportTarget;
import org.getlazy.project.internal.install.ProjectInstall;
import org.getlazy.project.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code lazy check}, and its exit code. */
@Command(
    name = "check",
    description = "Analyse the project, or some of its files.",
    sortOptions = false)
public final class CheckCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Mixin SelectionOptions selection = new SelectionOptions();
  @Mixin ReportOptions reports = new ReportOptions();

  @Option(
      names = "--fail-on",
      paramLabel = "LEVEL",
      converter = FailOnName.class,
      completionCandidates = FailOnName.class,
      description =
          "Exit with 1 from this level up: error, warning, info or never. By default, from warning up, unless the tool itself passes.")
  @Nullable FailOn failOn;

  @Option(
      names = "--strict",
      description = "Exit with 2 if a check that the project sets up did not run.")
  boolean strict;

  @Option(
      names = "--stdin-path",
      paramLabel = "PATH",
      description = "Analyse standard input as if it were this file.")
  @Nullable Path stdinPath;

  @Option(
      names = "--since",
      paramLabel = "REF",
      description = "Report only what is new since the merge base with this branch or commit.")
  @Nullable String since;

  @Option(names = "--staged", description = "Analyse the staged files, as they are in the index.")
  boolean staged;

  @Option(names = "--no-baseline", description = "Report the findings in lazy-baseline.json too.")
  boolean noBaseline;

  @Option(names = "--fix", description = "Apply the engines' fixes, and report what is left.")
  boolean fix;

  @Option(
      names = "--diff",
      description = "Print the patch that --fix would apply, and write nothing.")
  boolean diff;

  @Option(
      names = "--install",
      description = "First get the tools that are missing, as 'lazy install' does.")
  boolean install;

  @Option(names = "--frozen", description = "With --install, fail rather than change lazy.lock.")
  boolean frozen;

  @Mixin ServerOption server = new ServerOption();

  @Mixin ProjectOptions project = new ProjectOptions();

  enum FailOn {
    ERROR,
    WARNING,
    INFO,
    NEVER;

    Severity severity() {
      return this == NEVER ? Severity.WARNING : Severity.valueOf(name());
    }
  }

  static final class FailOnName extends ChoiceConverter<FailOn> {
    FailOnName() {
      super(FailOn.class);
    }
  }

  public CheckCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException {
    refuseConflicts();
    invocation.recordConsent();
    Terminal terminal = invocation.terminal();
    Workspace workspace =
        install || selection.engines.isEmpty()
            ? project.loadForSummary(invocation)
            : project.load(invocation);
    boolean lacksTools = false;
    if (install && !new ProjectInstall(workspace, terminal::printError).isComplete()) {
      lacksTools = !installTools(workspace);
      // The pipeline has left out the tools that were missing.
      workspace = workspace.readAgain();
    }
    List<ReportTarget> targets = reports.targets(terminal, diff);
    CheckRequest request = request(workspace.config());
    CheckSummary summary;
    try (CommandHost.Lease lease = invocation.host().open(server.apply(workspace, request))) {
      summary = lease.project().check(request, terminal.progressBar(), targets);
      // Whoever sees no text report still hears of failures, skipped checks, and what was hidden or
      // fixed.
      if (!reports.printsText(diff)) {
        summary.notes().forEach(terminal::printError);
      }
    } catch (IOException e) {
      throw new ProjectException(
          "Cannot write the report to standard output: " + Words.reason(e) + ".", e);
    } finally {
      terminal.hideProgress();
    }
    if (diff) {
      terminal.printError(
          "Would fix %s in %s."
              .formatted(
                  Words.count(summary.fixedFindings(), "finding"),
                  Words.count(summary.fixedFiles(), "file")));
    }
    return switch (lacksTools ? CheckSummary.Outcome.INCOMPLETE : summary.outcome()) {
      case PASSED -> ExitCode.OK;
      case FINDINGS -> failOn == FailOn.NEVER ? ExitCode.OK : ExitCode.FINDINGS;
      case INCOMPLETE -> ExitCode.INCOMPLETE;
    };
  }

  /** Returns false if an install failed. The other tools can still check. */
  private boolean installTools(Workspace workspace) throws ProjectException {
    Terminal terminal = invocation.terminal();
    ProjectInstall.Outcome outcome =
        new ProjectInstall(workspace, terminal::printError).install(frozen);
    outcome.failures().forEach(failure -> terminal.printError("error: " + failure));
    if (outcome.changedLock()) {
      terminal.printError("Commit lazy.lock, which has changed.");
    }
    return outcome.failures().isEmpty();
  }

  private CheckRequest request(Config config) throws ProjectException {
    CheckRequest files =
        stdinPath == null
            ? selection.files()
            : CheckRequest.of(StandardInput.read(invocation, stdinPath, config));
    CheckRequest request =
        selection.applyTo(failOn == null ? files : files.failOn(failOn.severity()));
    request = since == null ? request : request.since(since);
    request = staged ? request.staged() : request;
    request = strict ? request.strict() : request;
    request = noBaseline ? request.withoutBaseline() : request;
    return diff ? request.diff(invocation.terminal().bytesOut()) : fix ? request.fix() : request;
  }

  private void refuseConflicts() throws ProjectException {
    StandardInput.refuseConflicts(stdinPath != null, selection, staged);
    if (stdinPath != null && fix && !diff) {
      throw new ProjectException(
          "--fix cannot write to standard input. Use --diff to get the patch.");
    } else if (frozen && !install) {
      throw new ProjectException("--frozen only restricts --install. Add that, or leave it out.");
    }
  }
}
