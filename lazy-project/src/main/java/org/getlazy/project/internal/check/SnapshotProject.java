package org.getlazy.project.internal.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.SourceFile;
import org.getlazy.engines.internal.catalogue.KnownTools;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.git.Snapshot;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;
import org.getlazy.tools.internal.run.MarkerFile;

/**
 * A snapshot's sources under the work tree's configs. With the old configs, turning a rule on would
 * make all its old findings new.
 */
final class SnapshotProject implements AutoCloseable {
  private final Snapshot snapshot;
  private final Path root;
  private final Lazy lazy;
  private final SnapshotPipelines pipelines;

  /**
   * The snapshot's own text of the files that were replaced, by path. Nothing for one that it
   * lacks.
   */
  private final Map<String, Optional<SourceFile>> replaced = new HashMap<>();

  SnapshotProject(Snapshot snapshot, CheckEngines engines) throws IOException, ProjectException {
    Workspace real = engines.workspace();
    this.pipelines = engines.snapshots();
    this.snapshot = snapshot;
    this.root = real.config().root();
    Predicate<Path> isConfig = configsOf(real);
    for (Path file : snapshot.different().stream().filter(isConfig).toList()) {
      String path = FileNames.relative(root, file);
      boolean exists = Files.isRegularFile(snapshot.place(file));
      replaced.put(
          path,
          exists
                  && ProjectFile.read(snapshot.place(file), real.config().encoding())
                      instanceof ProjectFile.Text own
              ? Optional.of(SourceFile.of(path, own.decoded().text()))
              : Optional.empty());
      snapshot.takeFromWorkTree(file);
    }
    Files.createDirectories(snapshot.place(root));
    // A config that reaches outside the repository can only be read where it is.
    List<Path> files = real.config().files();
    boolean copied =
        files.stream()
            .allMatch(
                file -> !snapshot.place(file).equals(file) && Files.exists(snapshot.place(file)));
    ProjectSource source =
        real.source()
            .movedTo(
                snapshot.place(root),
                files.stream().findFirst().map(file -> copied ? snapshot.place(file) : file));
    this.lazy = pipelines.open(Workspace.read(source).servedBy(real.server()));
  }

  private static Predicate<Path> configsOf(Workspace real) {
    Path root = real.config().root();
    List<MarkerFile> markers =
        KnownTools.all().stream().flatMap(tool -> tool.configFiles().stream()).toList();
    List<Path> known =
        Stream.concat(
                real.config().files().stream(),
                KnownTools.configuredIn(root).values().stream().flatMap(List::stream))
            .toList();
    Set<Path> referenced = Set.copyOf(ReferencedFiles.of(known, root).orElse(known));
    Set<String> words =
        new HashSet<>(List.of(real.config().printable().split("[\\s\"',\\[\\]=]+(?:\\./)?", -1)));
    return file -> {
      String name = String.valueOf(file.getFileName());
      return name.startsWith(".")
          || Set.of(ProjectFolder.CONFIG_FILE, "pmd.xml", "pmd-ruleset.xml").contains(name)
          || referenced.contains(file)
          || words.contains(FileNames.relative(root, file))
          || markers.stream()
              .anyMatch(
                  marker ->
                      marker.name().equals(name)
                          && (marker.text().isEmpty()
                              || ReferencedFiles.textOf(file).contains(marker.text())));
    };
  }

  /** The snapshot has engines of its own, since it has another root. They store no metrics. */
  Lazy lazy() {
    return lazy;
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
    lazy.analyzeProject(
        here,
        options,
        new ProjectListener() {
          @Override
          public void analyzed(Analysis analysis) {
            Optional<SourceFile> own = replaced.get(analysis.file().path());
            if (own == null) {
              listener.analyzed(analysis);
            } else {
              own.map(text -> lazy.analyze(text, options)).ifPresent(listener::analyzed);
            }
          }

          @Override
          public void progress(int done, int total) {
            listener.progress(done, total);
          }
        });
  }

  @Override
  public void close() {
    pipelines.stop(lazy);
  }
}
