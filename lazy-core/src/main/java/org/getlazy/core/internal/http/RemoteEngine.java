package org.getlazy.core.internal.http;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.core.runtime.RestartableEngine;

/** An engine that someone else runs. To restart it is to wait until it is ready again. */
public final class RemoteEngine implements HttpEngine, RestartableEngine, CacheableEngine {
  /** Not tied to the number of processors, since calls only wait on the network. */
  public static final int CONCURRENCY = 8;

  private final EngineClient client;
  private final BootSettings boot;
  private final String build;
  private volatile boolean started;
  private volatile EngineMeta meta = EngineMeta.allLanguages();

  /** Creates a client. {@code build} identifies the engine's version in cache keys. */
  public RemoteEngine(Endpoint endpoint, BootSettings boot, String build) {
    this.build = build;
    this.boot = boot;
    this.client = new EngineClient(endpoint, boot);
  }

  public static RemoteEngine at(URI address) {
    return new RemoteEngine(Endpoint.of(address), BootSettings.DEFAULTS, "");
  }

  @Override
  public EngineMeta meta() {
    return meta;
  }

  @Override
  public void start() throws EngineException, InterruptedException {
    meta = client.boot(() -> {});
    started = true;
  }

  /** Compares {@code /meta}, since another version may have been deployed. */
  @Override
  public boolean isOutdated() {
    return started && boot.meta().isEmpty() && client.metaDiffersFrom(meta);
  }

  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests) {
    return boot.cacheKeys(meta, Optional.of(build), requests);
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    return client.analyze(request);
  }

  @Override
  public boolean probe() throws EngineDownException, InterruptedException {
    return client.probe();
  }

  @Override
  public void stop() {
    // lazy did not start this engine, so there is nothing to stop.
  }

  @Override
  public int concurrency() {
    return CONCURRENCY;
  }

  @Override
  public Optional<Endpoint> endpoint() {
    return Optional.of(client.endpoint());
  }
}
