package org.getlazy.project.internal.editor;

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
import org.getlazy.project.internal.baseline.EditorBaseline;
import org.getlazy.project.internal.workspace.ProjectSource;

/** For a project that is not trusted: reads none of its config, and starts no program. */
public final class UntrustedAnalyzer implements Analyzer, AutoCloseable {
  private final Map<Path, Lazy> byRoot = new ConcurrentHashMap<>();

  @Override
  public void analyze(
      ProjectSource project, EditorRequest request, Consumer<AnalysisEvent> listener)
      throws InterruptedException {
    if (!(request instanceof Buffer buffer)) {
      return;
    }
    AnalysisEvents.follow(
        byRoot.computeIfAbsent(project.root(), UntrustedAnalyzer::open),
        EditorBaseline.of(project.root()),
        buffer,
        listener);
  }

  private static Lazy open(Path root) {
    return Lazy.builder()
        .root(root)
        .catalog(new BuiltinEngines(Map.of()))
        .engine("pmd-java", InProcessLinters.pmdWithoutProjectRules(root))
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
