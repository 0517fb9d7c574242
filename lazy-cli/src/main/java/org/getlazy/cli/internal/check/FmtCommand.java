package org.getlazy.cli.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.getlazy.cli.internal.command.CommandHost;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.cli.internal.command.Terminal;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.CheckResult;
import org.getlazy.project.CheckSummary;
import org.getlazy.project.LazyProject;
import org.getlazy.project.ProjectException;
import org.getlazy.project.ReportFormat;
import org.getlazy.project.ReportTarget;
import org.getlazy.project.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code lazy fmt}, and its exit code. */
@Command(
    name = "fmt",
    description = "Format the project, or some of its files.",
    sortOptions = false)
public final class FmtCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Mixin SelectionOptions selection = new SelectionOptions();

  @Option(
      names = "--check",
      description = "Name the files that are not formatted, and write nothing.")
  boolean check;

  @Option(names = "--diff", description = "Print the changes as a patch, and write nothing.")
  boolean diff;

  @Option(
      names = "--stdin-path",
      paramLabel = "PATH",
      description = "Format standard input as if it were this file, and print the result.")
  @Nullable Path stdinPath;

  @Option(
      names = "--since",
      paramLabel = "REF",
      description = "Only files with a badly formatted place that is new since the merge base.")
  @Nullable String since;

  @Option(names = "--staged", description = "The staged files, in the index and the work tree.")
  boolean staged;

  @Mixin ProjectOptions project = new ProjectOptions();

  public FmtCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException {
    StandardInput.refuseConflicts(stdinPath != null, selection, staged);

    invocation.recordConsent();
    Terminal terminal = invocation.terminal();
    byte[] input = stdinPath == null ? new byte[0] : StandardInput.bytes(invocation);
    try {
      return run(input);
    } catch (IOException e) {
      throw new ProjectException("Cannot write to standard output: " + Words.reason(e) + ".", e);
    } finally {
      terminal.hideProgress();
    }
  }

  private int run(byte[] input) throws ProjectException, IOException {
    try {
      return format(project.loadForSummary(invocation), input);
    } catch (ProjectException e) {
      // An editor replaces its text with the output. A text that is too large was not read whole.
      if (stdinPath != null && !check && !diff && input.length <= ProjectFile.MAX_MEGABYTES << 20) {
        Terminal terminal = invocation.terminal();
        terminal.bytesOut().write(input);
        terminal.bytesOut().flush();
      }
      throw e;
    }
  }

  private int format(Workspace workspace, byte[] input) throws ProjectException, IOException {
    try (CommandHost.Lease lease = invocation.host().open(workspace)) {
      CheckSummary summary =
          stdinPath == null
              ? formatFiles(lease.project())
              : formatInput(
                  lease.project(),
                  input,
                  invocation.workingFolder().resolve(stdinPath),
                  workspace.config());
      return switch (summary.outcome()) {
        case PASSED -> ExitCode.OK;
        case FINDINGS -> ExitCode.FINDINGS;
        case INCOMPLETE -> ExitCode.INCOMPLETE;
      };
    }
  }

  private CheckRequest request(CheckRequest files) {
    CheckRequest request = selection.applyTo(files).formatting();
    request = since == null ? request : request.since(since);
    request = staged ? request.staged() : request;
    return diff ? request.diff(invocation.terminal().bytesOut()) : check ? request : request.fix();
  }

  private CheckSummary formatFiles(LazyProject opened) throws ProjectException, IOException {
    Terminal terminal = invocation.terminal();
    StringWriter aside = new StringWriter();
    ReportTarget report =
        diff
            ? new ReportTarget.ToWriter(ReportFormat.TEXT, aside, false)
            : new ReportTarget.ToWriter(ReportFormat.TEXT, terminal.out(), terminal.isColoured());
    CheckSummary summary =
        opened.check(request(selection.files()), terminal.progressBar(), List.of(report));
    aside.toString().lines().forEach(terminal::printError);
    return summary;
  }

  /** An editor replaces its text with the output, so the input comes back if a formatter fails. */
  private CheckSummary formatInput(LazyProject opened, byte[] input, Path name, Config config)
      throws ProjectException, IOException {
    Terminal terminal = invocation.terminal();
    SourceFile given = StandardInput.decode(input, name, config);
    CheckResult result = opened.check(request(CheckRequest.of(given)));
    if (check && !diff) {
      result.write(ReportFormat.TEXT, terminal.out());
      return result;
    }
    if (result.outcome() == CheckSummary.Outcome.INCOMPLETE) {
      StringWriter aside = new StringWriter();
      result.write(ReportFormat.TEXT, aside);
      aside.toString().lines().forEach(terminal::printError);
    }
    if (!diff) {
      Optional<byte[]> output =
          result.fixedFiles() == 0
              ? Optional.of(input)
              : encode(given)
                  .filter(bytes -> Arrays.equals(bytes, input))
                  .flatMap(any -> encode(result.analyses().get(0).file()));
      if (output.isEmpty()) {
        throw new ProjectException(
            "Standard input was not formatted, since it would not survive its encoding. Send it as UTF-8.");
      }
      terminal.bytesOut().write(output.get());
      terminal.bytesOut().flush();
    }
    return result;
  }

  private static Optional<byte[]> encode(SourceFile file) {
    return DecodedText.encode(
        (file.hasByteOrderMark() ? "\uFEFF" : "") + file.text(), file.encoding().orElse(UTF_8));
  }
}
