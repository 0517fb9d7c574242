package org.getlazy.docker;

import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;
import org.getlazy.docker.internal.ImageRuntime;

/**
 * The {@code image} kind of engine: a container that speaks the lazy protocol, or Code Climate's or
 * Codacy's. lazy connects to Docker when the first such engine starts, and disconnects when the
 * last one closes. Logins are those of the Docker CLI.
 *
 * <p>Use one instance for each pipeline.
 */
public final class DockerRuntime implements EngineRuntime {
  private final ImageRuntime images;

  /** Finds Docker and the user's logins through these variables, as the Docker CLI would. */
  public DockerRuntime(Map<String, String> environment) {
    this.images = new ImageRuntime(environment);
  }

  @Override
  public String key() {
    return images.key();
  }

  @Override
  public Optional<Engine> create(EngineDefinition definition) {
    return images.create(definition);
  }
}
