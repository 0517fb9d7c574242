package org.getlazy.project.internal.check;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.engine.Role;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectWalker;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.internal.plan.UnknownEngineException;
import org.getlazy.core.internal.protocol.ContextKeys;
import org.getlazy.core.pipeline.Step;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;

/** The files and engines that a request covers in one project. */
final class CheckScope {
  private final Workspace workspace;
  private final CheckRequest request;
  private final Path root;

  CheckScope(Workspace workspace, CheckRequest request) {
    this.workspace = workspace;
    this.request = request;
    this.root = workspace.config().root();
  }

  AnalysisOptions options() {
    Set<String> engines = request.engineIds();
    Map<String, @Nullable Object> context =
        Json.object(
            "client",
            request.clientName(),
            ContextKeys.ONLY_ENGINES,
            engines.isEmpty() ? null : engines,
            ContextKeys.WANTS_FIXES,
            (request.appliesFixes() || request.patch().isPresent()) ? true : null);
    AnalysisOptions options =
        AnalysisOptions.defaults()
            // A shared server chooses among its own engines.
            .withOnly(workspace.server().isPresent() ? Set.of() : engines)
            .withoutReducers()
            .withContext(context);
    return request.usesCache() ? options : options.withoutCache();
  }

  /** Options that run the request's formatters side by side, and no filter. */
  AnalysisOptions formatters(Lazy lazy) throws ProjectException {
    List<Step.Call> steps;
    try {
      steps = lazy.formatters(options());
    } catch (UnknownEngineException e) {
      throw new ProjectException(String.valueOf(e.getMessage()), e);
    }
    Step pipeline = new Step.Bundle(List.copyOf(steps));
    for (String id : request.engineIds()) {
      if (!Plan.uses(pipeline, id)) {
        throw new ProjectException(
            "'%s' is not a formatter. For its fixes, run 'lazy check --fix'.".formatted(id));
      }
    }
    return options().withPipeline(pipeline);
  }

  /**
   * The request's paths: absolute, and under the names that they have in the project.
   *
   * @param onDisk whether each must be in the work tree
   */
  List<Path> paths(boolean onDisk) throws NoSuchFileException {
    if (request.paths().isEmpty()) {
      return List.of(root);
    }
    List<Path> resolved = new ArrayList<>();
    for (Path path : request.paths().get()) {
      Path given = workspace.source().folder().resolve(path);
      resolved.add(
          onDisk || Files.exists(given) ? ProjectWalker.locate(root, given) : given.normalize());
    }
    return resolved;
  }

  static ProjectException missing(NoSuchFileException e) {
    return new ProjectException(
        "There is no file or folder %s. Check the path; for standard input, use --stdin-path."
            .formatted(e.getFile()),
        e);
  }

  /** Tells whether the engine with an id is in the run. One whose tool is missing is not. */
  Predicate<String> running(Lazy lazy) {
    Set<String> ids = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    ids.addAll(request.engineIds().isEmpty() ? engineIds(lazy, Set.of()) : request.engineIds());
    return ids::contains;
  }

  /** The engines in the run that can report findings. */
  List<String> linters(Lazy lazy) {
    return engineIds(lazy, Set.of(Role.REDUCER, Role.OBSERVER)).stream()
        .filter(running(lazy))
        .toList();
  }

  private List<String> engineIds(Lazy lazy, Set<Role> leftOut) {
    if (workspace.server().isPresent()) {
      return workspace.server().get().engineIds();
    }
    return lazy.engines().stream()
        .filter(engine -> !leftOut.contains(engine.meta().role()))
        .map(EngineStatus::id)
        .filter(id -> Plan.uses(lazy.pipeline(), id))
        .toList();
  }

  /** Tells whether a run on these paths would have read a file of some name, if it existed. */
  Predicate<String> covering(List<Path> paths) {
    List<String> folders = paths.stream().map(path -> FileNames.relative(root, path)).toList();
    return name ->
        folders.stream()
            .anyMatch(folder -> folder.isEmpty() || (name + "/").startsWith(folder + "/"));
  }
}
