package org.getlazy.docker.internal.engine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.http.Endpoint;
import org.getlazy.core.internal.http.EngineClient;
import org.getlazy.core.internal.http.HttpEngine;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.core.runtime.RestartableEngine;
import org.jspecify.annotations.Nullable;

/** An engine in a container that lazy starts, keeps warm and removes. */
public final class ContainerEngine implements HttpEngine, RestartableEngine, CacheableEngine {
  private final ImageSettings settings;
  private final Supplier<DockerSession> sessions;
  private final AtomicReference<@Nullable EngineInstance> container = new AtomicReference<>();
  private volatile Optional<Serving> serving = Optional.empty();
  private volatile EngineMeta meta = EngineMeta.allLanguages();
  private volatile boolean closed;

  private record Serving(EngineInstance container, EngineClient client, MountedFiles mounted) {}

  public ContainerEngine(ImageSettings settings, Supplier<DockerSession> sessions) {
    this.settings = settings;
    this.sessions = sessions;
  }

  @Override
  public EngineMeta meta() {
    return meta;
  }

  @Override
  public void start() throws EngineException, InterruptedException {
    DockerSession session = sessions.get();
    MountedFiles mounted = MountedFiles.before(settings);
    EngineInstance created = new EngineInstance(session, session.open(this), settings);
    container.set(created);
    try {
      if (closed) {
        throw new InterruptedException();
      }
      EngineClient client =
          new EngineClient(
              created.start(session.settings().helperImages().keySet()), settings.boot());
      meta = client.boot(() -> requireRunning(created));
      serving = Optional.of(new Serving(created, client, mounted.after(settings)));
    } catch (EngineException e) {
      throw new EngineException(created.explain(e), e);
    } finally {
      if (serving.isEmpty()) {
        stop();
      }
    }
  }

  private static void requireRunning(EngineInstance container)
      throws EngineDownException, InterruptedException {
    Optional<String> ended = container.whyEnded(Duration.ZERO);
    if (ended.isPresent()) {
      throw new EngineDownException(ended.get());
    }
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    Serving current = current();
    try {
      return current.client().analyze(request);
    } catch (EngineDownException e) {
      throw new EngineDownException(current.container().explain(e), e);
    }
  }

  @Override
  public boolean probe() throws EngineDownException, InterruptedException {
    Serving current = current();
    try {
      requireRunning(current.container());
      return current.client().probe();
    } catch (EngineDownException e) {
      throw new EngineDownException(current.container().explain(e), e);
    }
  }

  @Override
  public boolean isOutdated() {
    return serving
        .filter(
            current -> current.mounted().hasChanged(settings) || current.container().hasOldImage())
        .isPresent();
  }

  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests) {
    return settings
        .boot()
        .cacheKeys(
            meta,
            serving.map(current -> current.container().imageId() + current.mounted().digest()),
            requests);
  }

  private Serving current() throws EngineDownException {
    return serving.orElseThrow(() -> new EngineDownException("is restarting"));
  }

  @Override
  public Optional<Endpoint> endpoint() {
    return serving.map(current -> current.client().endpoint());
  }

  @Override
  public void stop() {
    remove(false);
  }

  @Override
  public void close() {
    closed = true;
    remove(true);
    sessions.get().close(this);
  }

  /** Synchronized, so that a close waits for a removal that a restart began. */
  private synchronized void remove(boolean gently) {
    serving = Optional.empty();
    EngineInstance last = container.getAndSet(null);
    if (last != null) {
      last.remove(gently);
    }
  }
}
