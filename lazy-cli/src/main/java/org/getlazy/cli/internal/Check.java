package org.getlazy.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.getlazy.cli.internal.git.Snapshot;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.engine.Role;
import org.getlazy.core.internal.baseline.Audit;
import org.getlazy.core.internal.baseline.Baseline;
import org.getlazy.core.internal.baseline.Sieve;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.fix.Fixer;
import org.getlazy.core.internal.report.Differences;
import org.getlazy.core.internal.report.ReportContext;
import org.getlazy.core.internal.report.Summary;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.SourceFile;
import org.getlazy.server.internal.workspace.UserException;
import org.getlazy.server.internal.workspace.Workspace;

/**
 * One run of {@code lazy check}: from the files, through fixes and what is known already, to the
 * reports.
 */
final class Check {
  private final CheckCommand command;
  private final Invocation invocation;
  private final Workspace workspace;
  private final Path root;
  private final AnalysisOptions options;

  /** Where the analyses come from. It tells the listener of its progress last. */
  @FunctionalInterface
  private interface Source {
    void analyze(Lazy lazy, ProjectListener listener) throws UserException, NoSuchFileException;
  }

  Check(CheckCommand command, Invocation invocation, Workspace workspace) {
    this.command = command;
    this.invocation = invocation;
    this.workspace = workspace;
    this.root = workspace.config().root();
    // A shared server chooses among its own engines.
    this.options =
        workspace.server().isPresent()
            ? command.selection.options().withOnly(Set.of())
            : command.selection.options();
  }

  Summary run() throws UserException, IOException {
    if (command.stdinPath != null) {
      SourceFile input = readInput(command.stdinPath);
      return inWorkTree(
          List.of(root.resolve(input.path())),
          (lazy, listener) -> {
            listener.analyzed(lazy.analyze(input, options));
            listener.progress(1, 1);
          });
    }
    List<Path> paths = command.selection.resolve(invocation.workingFolder(), root, !command.staged);
    return command.staged ? staged(paths) : inWorkTree(paths, filesAt(paths));
  }

  private Source filesAt(List<Path> paths) {
    return (lazy, listener) -> {
      if (!paths.isEmpty()) {
        lazy.analyzeProject(paths, options, listener);
      }
    };
  }

  /** Where the work tree is as staged, the warm engines can read it there. */
  private Summary staged(List<Path> wanted) throws UserException, IOException {
    PathPatterns exclude = PathPatterns.of(workspace.config().exclude());
    try (Snapshot index = new Snapshot(root, invocation.environment())) {
      List<Path> staged =
          index.stagedFiles().stream()
              .filter(
                  file ->
                      file.startsWith(root)
                          && wanted.stream().anyMatch(file::startsWith)
                          && !exclude.excludes(FileNames.relative(root, file)))
              .toList();
      for (Path path : wanted) {
        if (!Files.exists(path) && staged.stream().noneMatch(file -> file.startsWith(path))) {
          throw new NoSuchFileException(FileNames.text(path));
        }
      }
      if (staged.isEmpty() || !index.hasUnstagedChanges()) {
        List<Path> files = staged.stream().filter(Files::isRegularFile).toList();
        return inWorkTree(files, filesAt(files));
      }
      index.checkOutIndex();
      List<Path> files =
          staged.stream().filter(file -> Files.isRegularFile(index.place(file))).toList();
      SnapshotProject project = new SnapshotProject(index, workspace);
      return report(
          files,
          project::open,
          (lazy, listener) -> project.analyze(lazy, files, options, listener));
    }
  }

  private Summary inWorkTree(List<Path> paths, Source source) throws UserException, IOException {
    return report(paths, () -> invocation.host().open(workspace), source);
  }

  private Summary report(List<Path> paths, Supplier<Host.Loan> engines, Source source)
      throws UserException, IOException {
    List<ReportOptions.Wanted> wanted = command.reports.wanted(command.diff);
    Optional<Baseline> baseline = command.noBaseline ? Optional.empty() : Selection.baseline(root);
    Optional<String> since = Optional.ofNullable(command.since);
    Sieve sieve =
        new Sieve(
            baseline.orElse(Baseline.EMPTY),
            since.isEmpty()
                ? Baseline.EMPTY
                : MergeBase.of(since.get(), workspace, paths, options, invocation.terminal()));
    try (Reports reports = new Reports(invocation.terminal());
        Host.Loan loan = engines.get()) {
      Lazy lazy = loan.lazy();
      ReportContext context = context(lazy);
      wanted.forEach(report -> reports.add(report, invocation.workingFolder(), context));
      Audit audit = new Audit(baseline.orElse(Baseline.EMPTY), running(lazy));
      ProjectListener listener = sifting(audit, sieve, reports);
      Fixer fixer =
          new Fixer(
              files -> lazy.analyzeAll(files, options),
              analysis -> sieve.sift(analysis, false),
              command.diff
                  ? new Patch(workspace.config(), invocation.terminal(), command.stdinPath != null)
                  : FixStage.inPlace(workspace.config()));
      source.analyze(
          lazy,
          command.fix || command.diff ? new FixStage(fixer, !command.diff, listener) : listener);
      Summary summary =
          reports.finish(
              new Differences(
                  baseline.map(
                      any ->
                          new Differences.Baselined(
                              sieve.hiddenByBaseline(),
                              audit.gone(Selection.covering(paths, root)).size())),
                  since.map(ref -> new Differences.Since(ref, sieve.hiddenByMergeBase())),
                  Optional.of(fixer.tally()).filter(any -> command.fix && !command.diff)));
      if (command.diff) {
        invocation
            .terminal()
            .printError(
                "Would fix %s in %s."
                    .formatted(
                        Words.count(fixer.tally().fixes(), "finding"),
                        Words.count(fixer.tally().files(), "file")));
      }
      return summary;
    }
  }

  private static ProjectListener sifting(Audit audit, Sieve sieve, Reports reports) {
    return new ProjectListener() {
      @Override
      public void analyzed(Analysis analysis) {
        audit.add(analysis);
        reports.analyzed(sieve.sift(analysis, true));
      }

      @Override
      public void progress(int done, int total) {
        reports.progress(done, total);
      }
    };
  }

  private Predicate<String> running(Lazy lazy) {
    return workspace
        .server()
        .map(server -> command.selection.running(server.engineIds()))
        .orElseGet(() -> command.selection.running(lazy));
  }

  private ReportContext context(Lazy lazy) {
    Stream<String> ids =
        workspace.server().isPresent()
            ? workspace.server().get().engineIds().stream()
            : Selection.inPipeline(lazy)
                .filter(
                    engine ->
                        engine.meta().role() != Role.REDUCER
                            && engine.meta().role() != Role.OBSERVER)
                .map(EngineStatus::id);
    return new ReportContext(
        ids.filter(running(lazy)).toList(),
        ProjectRoot.ofGit(root).map(top -> FileNames.relative(top, root)).orElse(""),
        command.failOn.severity(),
        workspace.secrets());
  }

  private SourceFile readInput(Path name) throws UserException {
    String path = FileNames.relative(root, invocation.workingFolder().resolve(name).normalize());
    if (path.isEmpty()) {
      throw new UserException("--stdin-path needs a file's name, such as src/App.java.");
    }
    ProjectFile.Content content;
    try {
      content = ProjectFile.read(invocation.in(), workspace.config().encoding());
    } catch (IOException e) {
      throw new UserException("Cannot read standard input: " + Words.reason(e) + ".", e);
    }
    if (content instanceof ProjectFile.Text text) {
      return SourceFile.of(path, text.decoded().text());
    }
    throw new UserException(
        content instanceof ProjectFile.Unreadable
            ? "Standard input is larger than the limit of " + ProjectFile.MAX_MEGABYTES + " MB."
            : "Standard input is binary, and lazy analyses only text.");
  }
}
