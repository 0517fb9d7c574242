package org.getlazy.docker.internal.batch;

import com.github.dockerjava.api.command.InspectImageResponse;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.Settings;
import org.getlazy.docker.internal.engine.DockerSession;
import org.getlazy.docker.internal.settings.ImageName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An engine that starts a new container for each run. */
public final class BatchImageEngine implements BatchEngine {
  private static final Logger LOG = LoggerFactory.getLogger(BatchImageEngine.class);

  private final String id;
  private final Path root;
  private final Sandbox sandbox;
  private final BatchProtocol.Factory factory;
  private final Optional<Boolean> countsAsCheck;
  private final boolean hasOwnLanguages;
  private final Supplier<DockerSession> sessions;

  /** A call that timed out may still be at work on the mirror when the next begins. */
  private final Lock working = new ReentrantLock();

  private volatile Optional<BatchContainers> containers = Optional.empty();
  private volatile Optional<Started> started = Optional.empty();
  private volatile Optional<ProjectMirror> mirror = Optional.empty();

  private record Started(
      BatchProtocol protocol, String imageId, Optional<List<String>> languages) {}

  public BatchImageEngine(
      Contract contract,
      ImageName image,
      EngineDefinition definition,
      Supplier<DockerSession> sessions) {
    Settings settings = definition.settings();
    this.id = definition.id();
    this.root = definition.root();
    this.sandbox = Sandbox.read(contract, image, definition);
    this.factory = contract.read(settings);
    this.countsAsCheck = settings.bool("counts_as_check");
    this.hasOwnLanguages = settings.section("meta").has("languages");
    this.sessions = sessions;
  }

  @Override
  public EngineMeta meta() {
    return new EngineMeta(
        started.flatMap(Started::languages).orElse(List.of()),
        Role.LINTER,
        Scope.PROJECT,
        Map.of());
  }

  @Override
  public int concurrency() {
    return 1;
  }

  @Override
  public void start() throws EngineException, InterruptedException {
    DockerSession.Docker docker = sessions.get().open(this);
    BatchContainers own = containers.orElseGet(() -> new BatchContainers(docker, id));
    containers = Optional.of(own);
    docker.images().require(sandbox.image());
    InspectImageResponse image = docker.images().inspect(sandbox.image());
    ImageRules.oversized(sandbox.contract(), image)
        .ifPresent(problem -> LOG.warn("Engine {}: {}", id, problem));
    BatchProtocol protocol = factory.open(own, sandbox.image());
    started =
        Optional.of(
            new Started(
                protocol,
                String.valueOf(image.getId()),
                protocol.languages().or(() -> KnownImages.languages(sandbox.image()))));
  }

  @Override
  public boolean isOutdated() {
    Optional<String> imageId = started.map(Started::imageId);
    return imageId.isPresent()
        && containers.orElseThrow().docker().images().hasChanged(sandbox.image(), imageId.get());
  }

  @Override
  public List<EngineResult> analyzeBatch(List<EngineRequest> requests)
      throws EngineException, InterruptedException {
    long began = System.nanoTime();
    Started ready = started.orElseThrow();
    List<String> paths =
        requests.stream()
            .map(request -> FileNames.relative(root, TargetFile.of(request, root).file()))
            .toList();
    Map<String, String> texts = new TreeMap<>();
    IntStream.range(0, paths.size())
        .filter(i -> ready.protocol().reads(paths.get(i)))
        .forEach(i -> texts.put(paths.get(i), requests.get(i).file().text()));
    BatchResults results = new BatchResults(texts);
    // Some images would check every file if given an empty list.
    if (!texts.isEmpty()) {
      run(ready.protocol(), texts, results, began);
    }
    boolean knowsLanguages = hasOwnLanguages || ready.languages().isPresent();
    if (!knowsLanguages
        && countsAsCheck.isEmpty()
        && !results.findings.keySet().containsAll(texts.keySet())) {
      LOG.warn(
          "Engine {} does not say which languages it reads, so files without findings stay unchecked. Give it 'meta: {languages: [...]}'.",
          id);
    }
    List<EngineResult> answers = new ArrayList<>();
    for (String path : paths) {
      EngineResult answer =
          texts.containsKey(path) ? resultOf(path, results, knowsLanguages) : EngineResult.empty();
      // Measurements describe the whole run, so only the first file's result carries them.
      answers.add(answers.isEmpty() ? answer.withMetrics(results.measurements) : answer);
    }
    return answers;
  }

  private EngineResult resultOf(String path, BatchResults results, boolean knowsLanguages) {
    List<Finding> findings = results.findings.getOrDefault(path, List.of());
    String failure = results.failures.get(path);
    if (failure != null) {
      return EngineResult.failed(failure).withFindings(findings);
    }
    if (countsAsCheck.orElse(
        (knowsLanguages || !findings.isEmpty()) && KnownImages.lints(sandbox.image()))) {
      return EngineResult.checked(findings);
    }
    return findings.isEmpty() && !knowsLanguages
        ? EngineResult.empty()
        : EngineResult.empty().withFindings(findings);
  }

  private void run(
      BatchProtocol protocol, Map<String, String> texts, BatchResults results, long began)
      throws EngineException, InterruptedException {
    working.lockInterruptibly();
    try {
      if (mirror.filter(ProjectMirror::exists).isEmpty()) {
        mirror.ifPresent(ProjectMirror::close);
        mirror = Optional.of(new ProjectMirror(root, sessions.get().environment()));
      }
      ProjectMirror copy = mirror.orElseThrow();
      containers
          .orElseThrow()
          .run(sandbox, protocol.prepare(copy, texts), protocol.reader(copy, results), began);
    } catch (IOException | InvalidPathException e) {
      throw new EngineException(
          "lazy cannot copy the sources to its cache folder: %s. Make room there, or set XDG_CACHE_HOME."
              .formatted(Words.reason(e)),
          e);
    } finally {
      working.unlock();
    }
  }

  /** Waits for an interrupted run, which may be about to create its container. */
  @Override
  public void close() {
    working.lock();
    try {
      containers.ifPresent(BatchContainers::close);
      mirror.ifPresent(ProjectMirror::close);
      sessions.get().close(this);
    } finally {
      working.unlock();
    }
  }
}
