package org.getlazy.project.internal.session;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.internal.cache.FolderEviction;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Preview;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.BaselineUpdate;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.CheckResult;
import org.getlazy.project.CheckSummary;
import org.getlazy.project.LazyProject;
import org.getlazy.project.ProjectException;
import org.getlazy.project.ReportTarget;
import org.getlazy.project.internal.baseline.EditorBaseline;
import org.getlazy.project.internal.check.BaselineRecorder;
import org.getlazy.project.internal.check.Check;
import org.getlazy.project.internal.check.CheckEngines;
import org.getlazy.project.internal.install.ProjectInstall;
import org.getlazy.project.internal.workspace.EngineIdentities;
import org.getlazy.project.internal.workspace.Workspace;

/**
 * A project under one load of its config. Several callers may hold it: each closes it once, and the
 * last one stops the engines that no later load has taken over.
 */
public final class LoadedProject implements LazyProject {

  private final CheckEngines engines;
  private final Map<String, Engine> byIdentity;
  private final FolderEviction eviction;
  private final Consumer<LoadedProject> onUnused;
  private final AtomicInteger holders = new AtomicInteger(1);

  LoadedProject(
      CheckEngines engines,
      Map<String, Engine> byIdentity,
      FolderEviction eviction,
      Consumer<LoadedProject> onUnused) {
    this.engines = engines;
    this.eviction = eviction;
    this.byIdentity = byIdentity;
    this.onUnused = onUnused;
  }

  @Override
  public Path root() {
    return workspace().config().root();
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(
            workspace().misnamedFiles().stream().map(warning -> "warning: " + warning),
            workspace().warnings().stream())
        .toList();
  }

  @Override
  public CheckResult check(CheckRequest request) throws ProjectException {
    try {
      return Check.collect(engines, request);
    } finally {
      eviction.run();
    }
  }

  @Override
  public CheckSummary check(
      CheckRequest request, ProjectListener listener, List<ReportTarget> reports)
      throws ProjectException, IOException {
    try {
      return Check.stream(engines, request, listener, reports);
    } finally {
      eviction.run();
    }
  }

  @Override
  public List<String> installTools(boolean frozen, Consumer<String> progress)
      throws ProjectException {
    ProjectInstall.Outcome outcome = new ProjectInstall(workspace(), progress).install(frozen);
    if (!outcome.failures().isEmpty()) {
      throw new ProjectException(
          outcome.failures().stream().map(line -> "error: " + line).toList(), null);
    }
    return outcome.leftToUser();
  }

  @Override
  public BaselineUpdate updateBaseline(CheckRequest request, ProjectListener listener)
      throws ProjectException {
    try {
      return BaselineRecorder.update(engines, request, false, listener);
    } finally {
      eviction.run();
    }
  }

  @Override
  public BaselineUpdate pruneBaseline(CheckRequest request, ProjectListener listener)
      throws ProjectException {
    try {
      return BaselineRecorder.update(engines, request, true, listener);
    } finally {
      eviction.run();
    }
  }

  @Override
  public CompletableFuture<Analysis> analyzeAsync(SourceFile buffer, AnalysisOptions options) {
    return EditorBaseline.of(root()).analyze(lazy(), buffer, options, Optional.empty());
  }

  @Override
  public CompletableFuture<Analysis> analyzeAsync(
      SourceFile buffer, AnalysisOptions options, Consumer<Preview> previews) {
    return EditorBaseline.of(root()).analyze(lazy(), buffer, options, Optional.of(previews));
  }

  public Workspace workspace() {
    return engines.workspace();
  }

  /** The pipeline, which the caller must not close. */
  public Lazy lazy() {
    return engines.lazy();
  }

  /** The object that serves a declared engine, which may stem from an earlier load. */
  public Engine engine(ConfiguredEngine declared) {
    return requireNonNull(byIdentity.get(workspace().identity(declared)));
  }

  /** The object that serves an id, also for a built-in that only the pipeline names. */
  public Optional<Engine> engineWithId(String id) {
    return byIdentity.entrySet().stream()
        .filter(engine -> EngineIdentities.hasId(engine.getKey(), id))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  Optional<Engine> engine(String identity) {
    return Optional.ofNullable(byIdentity.get(identity));
  }

  /** Whether the other has the same config and the same engine objects. */
  boolean isSameAs(LoadedProject other) {
    return byIdentity.equals(other.byIdentity) && workspace().isSameAs(other.workspace());
  }

  /** Adds a holder. Only a caller that already holds the project may call this. */
  LoadedProject hold() {
    holders.incrementAndGet();
    return this;
  }

  @Override
  public void close() {
    if (holders.decrementAndGet() == 0) {
      onUnused.accept(this);
    }
  }
}
