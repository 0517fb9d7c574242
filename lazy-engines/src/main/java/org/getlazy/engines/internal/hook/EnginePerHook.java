package org.getlazy.engines.internal.hook;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.engines.internal.trace.Hook;

/** An in-process engine, once for each hook that runs it with arguments of its own. */
final class EnginePerHook implements Engine {
  private final Path root;
  private final List<Hook> hooks;
  private final List<Engine> engines;

  EnginePerHook(Path root, List<Hook> hooks, List<Engine> engines) {
    this.root = root;
    this.hooks = hooks;
    this.engines = engines;
  }

  @Override
  public EngineMeta meta() {
    return engines.get(0).meta();
  }

  @Override
  public Predicate<String> otherFiles() {
    return engines.get(0).otherFiles();
  }

  @Override
  public void start() throws Exception {
    for (Engine engine : engines) {
      engine.start();
    }
  }

  /** Gives the first answer with a finding, since two engines' fixes may not fit together. */
  @Override
  public EngineResult analyze(EngineRequest request) throws Exception {
    String path = FileNames.relative(root, TargetFile.place(request, root));
    List<Integer> chosen =
        IntStream.range(0, hooks.size())
            .filter(i -> hooks.get(i).reaches(root, path))
            .boxed()
            .toList();
    EngineResult result = EngineResult.empty();
    for (int index : chosen.isEmpty() ? List.of(0) : chosen) {
      result = engines.get(index).analyze(request);
      if (result.failure().isPresent() || !result.findings().orElse(List.of()).isEmpty()) {
        return result;
      }
    }
    return result;
  }

  @Override
  public void close() {
    engines.forEach(Engine::close);
  }
}
