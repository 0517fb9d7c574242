package org.getlazy.cli.internal.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.getlazy.core.Lazy;
import org.getlazy.core.pipeline.Step;
import org.getlazy.engines.BuiltinEngines;
import org.getlazy.engines.internal.catalogue.InProcessLinters;
import org.getlazy.engines.internal.pmd.PmdEngine;
import org.getlazy.engines.internal.pmd.PmdSettings;
import org.getlazy.server.internal.workspace.EditorBaseline;
import org.getlazy.server.internal.workspace.Origin;

/** For a project that is not trusted: reads none of its config, and starts no program. */
public final class SafeAnalyzer implements Analyzer, AutoCloseable {
  private final Map<Path, Lazy> byRoot = new ConcurrentHashMap<>();

  @Override
  public void analyze(Origin project, Buffer buffer, Consumer<Event> listener)
      throws InterruptedException {
    Analyses.follow(
        byRoot.computeIfAbsent(project.root(), SafeAnalyzer::open),
        EditorBaseline.of(project.root()),
        buffer,
        listener);
  }

  private static Lazy open(Path root) {
    return Lazy.builder()
        .root(root)
        .catalog(new BuiltinEngines(Map.of()))
        .engine("pmd-java", new PmdEngine(PmdSettings.quickstart(root)))
        .pipeline(
            new Step.Sequence(
                List.of(
                    new Step.Bundle(InProcessLinters.NAMES.stream().map(Step::engine).toList()),
                    Step.engine("postprocessor"))))
        .build();
  }

  /** Frees a project's engines, once it is trusted and has others. */
  public void forget(Path root) {
    Optional.ofNullable(byRoot.remove(root)).ifPresent(Lazy::close);
  }

  @Override
  public void close() {
    List.copyOf(byRoot.keySet()).forEach(this::forget);
  }
}
