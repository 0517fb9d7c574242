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
import java.util.function.Predicate;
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
import org.getlazy.core.internal.protocol.Notices;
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
  private final Optional<List<String>> ownLanguages;
  private final Supplier<DockerSession> sessions;

  /** A call that timed out may still be at work on the mirror when the next begins. */
  private final Lock working = new ReentrantLock();

  private volatile Optional<BatchContainers> containers = Optional.empty();
  private volatile Optional<Started> started = Optional.empty();
  private volatile Optional<ProjectMirror> mirror = Optional.empty();

  private record Started(BatchProtocol protocol, String imageId, KnownImage known) {
    Optional<List<String>> languages() {
      return protocol.languages().or(known::languages);
    }
  }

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
    Settings meta = settings.section("meta");
    this.ownLanguages =
        meta.has("languages") ? Optional.of(meta.strings("languages")) : Optional.empty();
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

  /** A Code Climate engine chooses among all files, while Codacy chooses for its tools. */
  @Override
  public Predicate<String> otherFiles() {
    return path -> sandbox.contract() == Contract.CODECLIMATE;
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
                KnownImage.of(sandbox.contract(), sandbox.image(), protocol.name())));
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
    List<String> paths = new ArrayList<>();
    Map<String, TargetFile> files = new TreeMap<>();
    for (EngineRequest request : requests) {
      TargetFile file = TargetFile.of(request, root);
      String path = FileNames.relative(root, file.file());
      paths.add(path);
      if (ready.protocol().reads(path)) {
        files.put(path, file);
      }
    }
    FileCoverage coverage = new FileCoverage(ready.protocol(), ready.known(), claims(ready));
    BatchResults results = new BatchResults(files, ready.known().text("fatal_check"));
    try {
      // Some images would check every file if given an empty list.
      if (!files.isEmpty()) {
        run(ready.protocol(), files, results, coverage, began);
      }
    } catch (EngineException e) {
      return failures(
          paths, path -> files.containsKey(path) && coverage.concerns(path, files.get(path)), e);
    }
    List<EngineResult> answers = new ArrayList<>();
    for (String path : paths) {
      TargetFile file = files.get(path);
      answers.add(
          file == null
              ? EngineResult.unchecked("the engine's settings leave it out")
              : resultOf(path, file, results, coverage));
    }
    warnOfUnknownLanguages(ready, answers);
    // Measurements describe the whole run, so only one file's result carries them.
    int carrier =
        IntStream.range(0, answers.size())
            .filter(i -> answers.get(i).findings().isPresent())
            .findFirst()
            .orElse(0);
    answers.set(carrier, answers.get(carrier).withMetrics(results.measurements));
    return answers;
  }

  private FileCoverage.Claims claims(Started ready) {
    return new FileCoverage.Claims(
        ownLanguages.or(ready::languages),
        ownLanguages.isPresent() || ready.protocol().readsEveryFile(),
        countsAsCheck.orElse(false));
  }

  /** Fails the files that the image is for, or all if it was given none of those. */
  private static List<EngineResult> failures(
      List<String> paths, Predicate<String> concerned, EngineException cause)
      throws EngineException {
    if (paths.stream().noneMatch(concerned)) {
      throw cause;
    }
    return paths.stream()
        .map(
            path ->
                concerned.test(path)
                    ? EngineResult.failed(cause.getMessage())
                    : EngineResult.empty())
        .toList();
  }

  private void warnOfUnknownLanguages(Started ready, List<EngineResult> answers) {
    if (ownLanguages.or(ready::languages).isEmpty()
        && countsAsCheck.isEmpty()
        && ready.known().entry().isEmpty()
        && answers.stream().anyMatch(answer -> !answer.isChecked())) {
      LOG.warn(
          "Engine {} does not say which languages it reads, so files without findings stay unchecked. Give it 'meta: {languages: [...]}'.",
          id);
    }
  }

  private EngineResult resultOf(
      String path, TargetFile file, BatchResults results, FileCoverage coverage) {
    List<Finding> findings = results.findings.getOrDefault(path, List.of());
    String failure = results.failures.get(path);
    if (failure != null) {
      return EngineResult.failed(failure).withFindings(findings);
    }
    if (!countsAsCheck.orElse(started.orElseThrow().known().lints())) {
      return findings.isEmpty()
          ? EngineResult.empty()
          : EngineResult.empty().withFindings(findings);
    }
    Optional<String> unread =
        findings.isEmpty() ? coverage.whyUnread(path, file) : Optional.empty();
    if (unread.isPresent()) {
      return EngineResult.unchecked(unread.get());
    } else if (results.unparsed.contains(path)
        && findings.stream().noneMatch(Notices::endsAnalysis)) {
      return EngineResult.unchecked("it has a syntax error that is ignored").withFindings(findings);
    }
    return EngineResult.checked(findings);
  }

  private void run(
      BatchProtocol protocol,
      Map<String, TargetFile> files,
      BatchResults results,
      FileCoverage coverage,
      long began)
      throws EngineException, InterruptedException {
    working.lockInterruptibly();
    try {
      if (mirror.filter(ProjectMirror::exists).isEmpty()) {
        mirror.ifPresent(ProjectMirror::close);
        mirror = Optional.of(new ProjectMirror(root, sessions.get().environment()));
      }
      ProjectMirror copy = mirror.orElseThrow();
      Map<String, Path> mounted = protocol.prepare(copy, files);
      coverage.readExclusions(copy);
      containers
          .orElseThrow()
          .run(sandbox, mounted, protocol.reader(copy, results), coverage::log, began);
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
