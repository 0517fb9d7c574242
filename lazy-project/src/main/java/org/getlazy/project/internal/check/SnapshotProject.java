package org.getlazy.project.internal.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.git.GitRepository;
import org.getlazy.project.internal.git.IndexWriter;
import org.getlazy.project.internal.git.Snapshot;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;
import org.getlazy.tools.internal.install.PackageSource;

/** The project as a snapshot has it, with engines of its own. */
final class SnapshotProject implements AutoCloseable {
  private final Snapshot snapshot;
  private final Path root;
  private final Workspace workspace;
  private final SnapshotPipelines.Lease pipeline;
  private final Map<Path, Path> originals;

  /** Adds what git holds to a snapshot. */
  @FunctionalInterface
  private interface Content {
    void addTo(Snapshot snapshot, ConfigFiles configs) throws IOException, ProjectException;
  }

  private SnapshotProject(
      Snapshot snapshot, Path root, Workspace workspace, SnapshotPipelines.Lease pipeline) {
    this.snapshot = snapshot;
    this.root = root;
    this.workspace = workspace;
    this.pipeline = pipeline;
    this.originals = snapshot.originals();
  }

  /** The index, with its own configs. */
  static SnapshotProject ofIndex(GitRepository repository, CheckEngines engines)
      throws IOException, ProjectException {
    return open(
        repository,
        Snapshot.Kind.INDEX,
        engines,
        (snapshot, configs) -> {
          snapshot.addIndex();
          // A lazy.yaml that was never added is still the user's order to lazy.
          List<Path> own = engines.workspace().config().files();
          if (!own.isEmpty() && !snapshot.has(own.get(0))) {
            configs.ofLazy().stream()
                .filter(file -> file.startsWith(repository.top()) && !snapshot.has(file))
                .forEach(file -> snapshot.replace(file, file));
          }
        });
  }

  /**
   * A commit's sources under the configs of the side that is being checked. With the old configs,
   * turning a rule on would make all its old findings new.
   *
   * @param index that side, or empty for the work tree
   */
  static SnapshotProject ofBase(
      GitRepository repository,
      String commit,
      CheckEngines engines,
      Optional<SnapshotProject> index)
      throws IOException, ProjectException {
    return open(
        repository,
        index.isPresent() ? Snapshot.Kind.BASE_OF_INDEX : Snapshot.Kind.BASE_OF_WORK_TREE,
        engines,
        (snapshot, configs) -> {
          snapshot.addCommit(commit);
          ConfigFiles current = index.map(side -> new ConfigFiles(side.workspace)).orElse(configs);
          index.ifPresent(
              side -> side.snapshot.replacedFiles().forEach(file -> snapshot.replace(file, file)));
          // The paths in the index's own copy of a config lead to the index.
          Map<Path, Path> originals = index.map(side -> side.originals).orElse(Map.of());
          for (Path file : snapshot.changedFiles()) {
            Path source = index.map(side -> side.place(file)).orElse(file);
            if (current.isConfig(source)) {
              snapshot.replace(file, originals.getOrDefault(file, source));
            }
          }
        });
  }

  @SuppressWarnings("PMD.CloseResource") // The project that is returned closes the snapshot.
  private static SnapshotProject open(
      GitRepository repository, Snapshot.Kind kind, CheckEngines engines, Content content)
      throws IOException, ProjectException {
    Workspace real = engines.workspace();
    Path root = real.config().root();
    Snapshot snapshot = new Snapshot(repository, kind);
    try {
      ConfigFiles configs = new ConfigFiles(real);
      content.addTo(snapshot, configs);
      configs.outside(repository.top()).forEach(snapshot::linkOutside);
      Map<String, String> environment = new HashMap<>(snapshot.update(root, configs::mayBeConfig));
      environment.put(PackageSource.workTreeVariable(snapshot.place(root)), root.toString());
      Workspace workspace =
          read(
              real.source().movedTo(snapshot.place(root), configFile(real, snapshot), environment),
              snapshot);
      SnapshotPipelines.Lease pipeline =
          engines
              .snapshots()
              .open(
                  workspace.servedBy(real.server()),
                  snapshot.instance(),
                  kind == Snapshot.Kind.INDEX);
      return new SnapshotProject(snapshot, root, workspace, pipeline);
    } catch (IOException | ProjectException | RuntimeException e) {
      snapshot.close();
      throw e;
    }
  }

  /** A config that reaches outside the repository can only be read where it is. */
  private static Optional<Path> configFile(Workspace real, Snapshot snapshot) {
    List<Path> files = real.config().files();
    return files.stream().anyMatch(file -> snapshot.place(file).equals(file))
        ? Optional.of(files.get(0))
        : real.source().configFile().map(snapshot::place);
  }

  private static Workspace read(ProjectSource source, Snapshot snapshot) throws ProjectException {
    try {
      return Workspace.read(source);
    } catch (ProjectException broken) {
      throw new ProjectException(
          Stream.concat(
                  broken.lines().stream().map(snapshot::restorePaths),
                  Stream.of("That is the config as git has it. Mend it, and run 'git add'."))
              .toList(),
          broken);
    }
  }

  Lazy lazy() {
    return pipeline.lazy();
  }

  Workspace workspace() {
    return workspace;
  }

  Set<Path> changedFiles() {
    return snapshot.changedFiles();
  }

  Map<Path, Path> renamedFrom() {
    return snapshot.renamedFrom();
  }

  /** Where the snapshot has a path of the work tree. */
  Path place(Path path) {
    return snapshot.place(path);
  }

  /** Where the snapshot has git's own version of a file, which it may have put aside. */
  Path stored(Path file) {
    return originals.getOrDefault(file, snapshot.place(file));
  }

  IndexWriter indexWriter() {
    return snapshot.indexWriter();
  }

  /**
   * Analyses what the snapshot has of these paths of the work tree.
   *
   * @param paths if empty, nothing is analysed
   */
  void analyze(List<Path> paths, AnalysisOptions options, ProjectListener listener)
      throws NoSuchFileException {
    List<Path> here =
        paths.stream()
            .filter(path -> path.startsWith(root))
            .map(snapshot::place)
            .filter(Files::exists)
            .toList();
    if (here.isEmpty()) {
      return;
    }
    Map<String, Path> replaced = new HashMap<>();
    originals.forEach((file, own) -> replaced.put(FileNames.relative(root, file), own));
    lazy()
        .analyzeProject(
            here,
            options,
            new ProjectListener() {
              @Override
              public void analyzed(Analysis analysis) {
                String path = analysis.file().path();
                Path own = replaced.get(path);
                if (own == null) {
                  listener.analyzed(withRealPaths(analysis));
                } else if (Files.isRegularFile(own)
                    && ProjectFile.read(own, workspace.config().encoding())
                        instanceof ProjectFile.Text text) {
                  SourceFile source = text.decoded().toSourceFile(path);
                  listener.analyzed(withRealPaths(lazy().analyze(source, options)));
                }
              }

              @Override
              public void progress(int done, int total) {
                listener.progress(done, total);
              }
            });
  }

  Analysis withRealPaths(Analysis analysis) {
    return new Analysis(
        analysis.file(),
        analysis.language(),
        analysis.checked(),
        analysis.findings().stream().map(this::withRealPaths).toList(),
        analysis.failures().stream()
            .map(
                failure ->
                    new Failure(
                        failure.engineId(),
                        failure.path(),
                        snapshot.restorePaths(failure.message())))
            .toList(),
        analysis.stopped(),
        analysis.notice(),
        analysis.metrics(),
        analysis.extra());
  }

  private Finding withRealPaths(Finding finding) {
    return finding.withMessage(snapshot.restorePaths(finding.message()));
  }

  @Override
  public void close() {
    try (snapshot) {
      pipeline.close();
    }
  }
}
