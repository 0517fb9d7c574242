package org.getlazy.project.internal.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;
import org.getlazy.project.LazyProject;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.ProjectSource;

/** Opens projects for embedders. {@link LazyProject#builder} finds this class as a service. */
public final class ProjectBuilder implements LazyProject.Builder {
  private final List<EngineRuntime> runtimes = new ArrayList<>();
  private final Set<String> keys =
      new HashSet<>(Set.of("builtin", "host", "image", "run", "process"));
  private Optional<Path> config = Optional.empty();
  private Map<String, String> environment = System.getenv();

  @Override
  public LazyProject.Builder config(Path file) {
    config = Optional.of(file);
    return this;
  }

  @Override
  public LazyProject.Builder environment(Map<String, String> variables) {
    environment = Map.copyOf(variables);
    return this;
  }

  @Override
  public LazyProject.Builder runtime(EngineRuntime runtime) {
    String key = runtime.key();
    if (!keys.add(key)) {
      throw new IllegalArgumentException(
          "There is already a kind of engine '%s'. Choose another key.".formatted(key));
    }
    runtimes.add(new OneAtATime(key, runtime));
    return this;
  }

  /** Checks load the config side by side, and a runtime is promised one thread at a time. */
  private record OneAtATime(String key, EngineRuntime runtime) implements EngineRuntime {
    @Override
    public Optional<Engine> create(EngineDefinition definition) {
      synchronized (runtime) {
        return runtime.create(definition);
      }
    }
  }

  @Override
  public LazyProject open(Path folder) throws ProjectException {
    if (!Files.isDirectory(folder)) {
      throw new ProjectException(
          "%s is not a folder. Open the project's folder, or one inside it.".formatted(folder));
    }
    try {
      // The command's working folder has its links resolved too.
      return new ReloadingProject(
          ProjectSource.of(folder.toRealPath(), config, environment).withRuntimes(runtimes));
    } catch (IOException e) {
      throw new ProjectException("Cannot open %s: %s.".formatted(folder, Words.reason(e)), e);
    }
  }
}
