package org.getlazy.engines.internal.node;

import static java.util.Objects.requireNonNull;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Installation;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.run.LocalTool;
import org.jspecify.annotations.Nullable;

/** Sorts files by their package, and hands them to that package's warm worker. */
final class NodeEngine implements LocalTool, BatchEngine, CacheableEngine {
  /** A worker takes 100 MB or more. */
  private static final int MAX_BUSY_WORKERS = 4;

  private static final int MAX_WORKERS = 6;

  private final NodeLinter linter;
  private final Path root;

  /** The root with links resolved, since Node matches patterns against the real working folder. */
  private final Path realRoot;

  private final Map<String, @Nullable Object> config;
  private final Optional<Duration> timeLimit;
  private final boolean onlyWithConfig;
  private final LinterLocator locator;
  private final WorkerPool pool;

  private enum Action {
    LINT,
    KEY
  }

  /** The worker setup for the files of one folder. */
  private record Place(WorkerSetup setup, boolean hasConfig) {}

  /** A file as the worker gets it, and its position in the batch. */
  private record Job(int index, Map<String, Object> file) {}

  NodeEngine(
      NodeLinter linter,
      EngineDefinition definition,
      Map<String, String> environment,
      boolean onlyWithConfig) {
    Map<String, String> variables = Command.environment(environment, definition.environment());
    String id = definition.id();
    Path real = FileNames.real(definition.root());
    this.linter = linter;
    this.root = definition.root();
    this.realRoot = real;
    this.config = JsonValues.copyOf(definition.settings().section("config").toMap());
    this.timeLimit = definition.settings().seconds("timeout");
    this.onlyWithConfig = onlyWithConfig;
    this.locator = new LinterLocator(linter, real, variables);
    this.pool =
        new WorkerPool(MAX_WORKERS, setup -> NodeWorker.start(linter, id, setup, real, variables));
  }

  @Override
  public EngineMeta meta() {
    return EngineMeta.linter(linter.languages().toArray(String[]::new));
  }

  @Override
  public int concurrency() {
    return Math.min(MAX_BUSY_WORKERS, Runtime.getRuntime().availableProcessors());
  }

  @Override
  public Path locate(Path folder) throws MissingToolException {
    return locator.setupOf(underRealRoot(folder), Optional.empty()).installation();
  }

  @Override
  public Optional<Installation> inspect(Path folder) throws EngineException {
    Path installation = locate(folder);
    Path manifest = installation.resolve("package.json");
    try {
      return Optional.of(
          new Installation(
              Optional.of(installation),
              asText(Json.parseObject(Files.readAllBytes(manifest)).get("version")).orElse(""),
              locator.configOf(underRealRoot(folder)).stream().toList()));
    } catch (IOException | Json.MalformedException e) {
      throw new EngineException("%s cannot be read. Run 'npm install'.".formatted(manifest), e);
    }
  }

  private Path underRealRoot(Path path) {
    return path.startsWith(root) ? realRoot.resolve(root.relativize(path)) : path;
  }

  @Override
  public List<EngineResult> analyzeBatch(List<EngineRequest> requests) throws InterruptedException {
    List<Map<String, @Nullable Object>> answers = ask(Action.LINT, requests);
    return IntStream.range(0, requests.size())
        .mapToObj(
            i -> WorkerAnswers.toResult(linter, answers.get(i), requests.get(i).file().text()))
        .toList();
  }

  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests)
      throws InterruptedException {
    // Do not cache an unsaved buffer. Its text seldom comes twice, and computing its key takes a
    // warm worker almost as long as linting it.
    if (requests.size() == 1 && !TargetFile.of(requests.get(0), root).isSaved()) {
      return List.of(Optional.empty());
    }
    return ask(Action.KEY, requests).stream()
        .map(answer -> asText(answer.get("key")).map(key -> WorkerScripts.VERSION + key))
        .toList();
  }

  private List<Map<String, @Nullable Object>> ask(Action action, List<EngineRequest> requests)
      throws InterruptedException {
    WorkerCall call =
        new WorkerCall(
            pool,
            action.name().toLowerCase(Locale.ROOT),
            timeLimit.orElse(EngineOptions.DEFAULT_TIMEOUT));
    List<Map<String, @Nullable Object>> answers =
        new ArrayList<>(Collections.nCopies(requests.size(), WorkerAnswers.IGNORED));
    Map<Path, Place> places = new HashMap<>();
    Map<WorkerSetup, List<Job>> jobs = new LinkedHashMap<>();
    for (int i = 0; i < requests.size(); i++) {
      try {
        assign(action, i, requests.get(i), places, jobs);
      } catch (EngineException e) {
        answers.set(i, WorkerAnswers.failure(e));
      }
    }
    for (Map.Entry<WorkerSetup, List<Job>> group : jobs.entrySet()) {
      Iterator<Map<String, @Nullable Object>> given =
          call.answers(group.getKey(), group.getValue().stream().map(Job::file).toList())
              .iterator();
      group.getValue().forEach(job -> answers.set(job.index(), given.next()));
    }
    return answers;
  }

  /** Adds a job for the request, unless no worker is to see it. */
  private void assign(
      Action action,
      int index,
      EngineRequest request,
      Map<Path, Place> places,
      Map<WorkerSetup, List<Job>> jobs)
      throws EngineException {
    Path file = underRealRoot(TargetFile.of(request, root).file());
    Path folder = requireNonNull(file.getParent());
    // The linters skip these too, and a dependency's own config must not be run.
    if (("/" + FileNames.relative(realRoot, file)).contains("/node_modules/")) {
      return;
    }
    Map<String, @Nullable Object> sent =
        ClientLinterConfig.of(linter, request.context(), name -> locator.hasFile(folder, name));
    if (action == Action.KEY && !sent.isEmpty()) {
      return;
    }
    Map<String, @Nullable Object> given = ConfigMerger.merge(sent, config);
    Place place = places.get(folder);
    if (place == null || (!place.hasConfig() && given.isEmpty())) {
      Optional<Path> configFile = locator.configOf(folder);
      if (configFile.isEmpty() && given.isEmpty()) {
        if (onlyWithConfig) {
          return;
        }
        throw new EngineException(
            "%1$s has no config for this file. Add %1$s.config.mjs, or give rules under the engine's 'config' in lazy.yaml."
                .formatted(linter.id()));
      }
      place = new Place(locator.setupOf(folder, configFile), configFile.isPresent());
      places.put(folder, place);
    }
    jobs.computeIfAbsent(place.setup(), setup -> new ArrayList<>())
        .add(
            new Job(
                index,
                Map.of(
                    "path", FileNames.text(file),
                    "text", action == Action.LINT ? request.file().text() : "",
                    "language", request.detectedLanguage(),
                    "hasConfig", place.hasConfig(),
                    "hasSentConfig", !sent.isEmpty(),
                    "given", given)));
  }

  @Override
  public void close() {
    pool.close();
  }
}
