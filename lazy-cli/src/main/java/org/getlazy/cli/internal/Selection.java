package org.getlazy.cli.internal;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.Version;
import org.getlazy.core.internal.baseline.Baseline;
import org.getlazy.core.internal.baseline.BaselineFile;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectWalker;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.pipeline.Plan;
import org.getlazy.core.internal.protocol.ContextKeys;
import org.getlazy.server.internal.workspace.UserException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what to analyse, and how. */
final class Selection {
  @Parameters(
      paramLabel = "PATH",
      description = "Files and folders. The default is the whole project.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = "--engine",
      paramLabel = "ID",
      split = ",",
      description = "Run only this engine, and the postprocessor. May be repeated.")
  Set<String> engines = new LinkedHashSet<>();

  @Option(names = "--no-cache", description = "Neither use nor keep earlier results.")
  boolean noCache;

  /** The client has acted on it before this class is loaded. */
  @Option(names = "--no-daemon", description = "Run the engines in this process, as in CI.")
  boolean noDaemon;

  AnalysisOptions options() {
    Map<String, @Nullable Object> context =
        Json.object(
            "client",
            "lazy-cli@" + Version.NUMBER,
            ContextKeys.ONLY_ENGINES,
            engines.isEmpty() ? null : engines);
    AnalysisOptions options =
        AnalysisOptions.defaults().withOnly(engines).withoutReducers().withContext(context);
    return noCache ? options.withoutCache() : options;
  }

  /**
   * Absolute, and under the names that they have in the project.
   *
   * @param onDisk whether each must be in the work tree
   */
  List<Path> resolve(Path workingFolder, Path root, boolean onDisk) throws UserException {
    List<Path> resolved = new ArrayList<>();
    try {
      for (Path path : paths) {
        Path given = workingFolder.resolve(path);
        resolved.add(
            onDisk || Files.exists(given) ? ProjectWalker.locate(root, given) : given.normalize());
      }
    } catch (NoSuchFileException e) {
      throw missing(e);
    }
    return resolved.isEmpty() ? List.of(root) : resolved;
  }

  static UserException missing(NoSuchFileException e) {
    return new UserException(
        "There is no file or folder "
            + e.getFile()
            + ". Check the path; for standard input, use --stdin-path.",
        e);
  }

  /** Whether the engine of an id is in the run. One whose tool is missing is not. */
  Predicate<String> running(Lazy lazy) {
    return running(inPipeline(lazy).map(EngineStatus::id).toList());
  }

  Predicate<String> running(List<String> available) {
    Set<String> ids = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    ids.addAll(engines.isEmpty() ? available : engines);
    return ids::contains;
  }

  static Stream<EngineStatus> inPipeline(Lazy lazy) {
    return lazy.engines().stream().filter(engine -> isInPipeline(engine, lazy));
  }

  static boolean isInPipeline(EngineStatus engine, Lazy lazy) {
    return Plan.calls(lazy.pipeline())
        .anyMatch(call -> call.engineId().equalsIgnoreCase(engine.id()));
  }

  /** Whether a run on these paths would have read the file of a name, if it were there. */
  static Predicate<String> covering(List<Path> paths, Path root) {
    List<String> folders = paths.stream().map(path -> FileNames.relative(root, path)).toList();
    return name ->
        folders.stream()
            .anyMatch(folder -> folder.isEmpty() || (name + "/").startsWith(folder + "/"));
  }

  static Optional<Baseline> baseline(Path root) throws UserException {
    try {
      return BaselineFile.read(root);
    } catch (BaselineFile.UnusableException e) {
      throw new UserException(String.valueOf(e.getMessage()), e);
    }
  }
}
