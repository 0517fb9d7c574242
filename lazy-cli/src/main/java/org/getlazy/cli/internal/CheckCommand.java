package org.getlazy.cli.internal;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.getlazy.core.internal.pipeline.UnknownEngineException;
import org.getlazy.core.internal.report.Summary;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Severity;
import org.getlazy.server.internal.workspace.UserException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code lazy check}, and its exit code. */
@Command(
    name = "check",
    description = "Analyse the project, or some of its files.",
    sortOptions = false)
final class CheckCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Mixin Selection selection = new Selection();
  @Mixin ReportOptions reports = new ReportOptions();

  @Option(
      names = "--fail-on",
      paramLabel = "LEVEL",
      converter = FailOnName.class,
      completionCandidates = FailOnName.class,
      description = "Exit with 1 from this level up: error, warning (the default), info or never.")
  FailOn failOn = FailOn.WARNING;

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

  CheckCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws UserException {
    refuseConflicts();
    invocation.recordConsent();
    Summary summary;
    try {
      summary =
          new Check(this, invocation, server.apply(project.load(invocation), selection)).run();
    } catch (UnknownEngineException | Reports.UnwritableException e) {
      throw new UserException(String.valueOf(e.getMessage()), e);
    } catch (NoSuchFileException e) {
      throw Selection.missing(e);
    } catch (IOException e) {
      throw new UserException(
          "Cannot copy the repository's files to lazy's cache folder: %s. Make room there, or set XDG_CACHE_HOME."
              .formatted(Words.reason(e)),
          e);
    }
    if (!summary.failures().isEmpty()) {
      return ExitCode.INCOMPLETE;
    }
    return failOn != FailOn.NEVER && summary.hasFindingAtLeast(failOn.severity())
        ? ExitCode.FINDINGS
        : ExitCode.OK;
  }

  private void refuseConflicts() throws UserException {
    if (stdinPath != null
        && !selection.paths.isEmpty()
        && !selection.paths.equals(List.of(Path.of("-")))) {
      throw new UserException(
          "--stdin-path analyses standard input alone. Leave out the other paths.");
    } else if (stdinPath != null && staged) {
      throw new UserException(
          "--stdin-path and --staged each say what to analyse. Keep one of them.");
    } else if (stdinPath != null && fix && !diff) {
      throw new UserException("--fix cannot write to standard input. Use --diff to get the patch.");
    } else if (staged && (fix || diff)) {
      throw new UserException(
          "--staged never changes the index, and fixes for it may not fit the work tree. Run --fix without it, and stage the result.");
    }
  }
}
