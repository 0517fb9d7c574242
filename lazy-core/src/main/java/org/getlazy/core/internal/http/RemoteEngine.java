package org.getlazy.core.internal.http;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineOptions;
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
  private final Duration allowedSilence;
  private volatile long lastAnswer;
  private volatile boolean started;
  private volatile EngineMeta meta = EngineMeta.allLanguages();

  private RemoteEngine(
      EngineClient client, BootSettings boot, String build, Duration allowedSilence) {
    this.client = client;
    this.boot = boot;
    this.build = build;
    this.allowedSilence = allowedSilence;
  }

  /** An engine with no replicas, which may be busy for as long as one call may take. */
  static RemoteEngine single(Endpoint endpoint, BootSettings boot, Duration timeout) {
    return new RemoteEngine(new EngineClient(endpoint, boot), boot, "", timeout);
  }

  /** One of several. {@code build} identifies the engine's version in cache keys. */
  public static RemoteEngine replica(Endpoint endpoint, BootSettings boot, String build) {
    return new RemoteEngine(new EngineClient(endpoint, boot, true), boot, build, Duration.ZERO);
  }

  public static RemoteEngine at(URI address) {
    return single(Endpoint.of(address), BootSettings.DEFAULTS, EngineOptions.DEFAULT_TIMEOUT);
  }

  @Override
  public EngineMeta meta() {
    return meta;
  }

  @Override
  public void start() throws EngineException, InterruptedException {
    meta = client.boot(() -> {});
    lastAnswer = System.nanoTime();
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

  /** Bears with silence for a while, since the engine may be at work for another client. */
  @Override
  public boolean probe() throws EngineDownException, InterruptedException {
    if (client.probe()) {
      lastAnswer = System.nanoTime();
      return true;
    }
    return System.nanoTime() - lastAnswer < allowedSilence.toNanos();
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
