package org.getlazy.sdk.internal.http;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.Scope;
import org.getlazy.sdk.EngineHost;
import org.getlazy.sdk.Route;
import org.getlazy.sdk.internal.launch.ExtraRoutes;
import org.getlazy.sdk.internal.launch.Launcher.EngineFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts one engine, serves it over the lazy protocol, and stops it when the process ends. */
public final class HttpProcess implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HttpProcess.class);

  /** lazy kills an engine 5 s after SIGTERM, and closing the engine needs some of that. */
  private static final Duration DRAIN = Duration.ofMillis(3500);

  private static final Duration LAST_ANSWERS = Duration.ofMillis(300);
  private static final String UNDERTOW_LOG = "org.jboss.logging.provider";

  private final HttpListener listener;
  private final EngineHostFactory host;
  private final CountDownLatch closed = new CountDownLatch(1);
  private @Nullable Engine engine;
  private @Nullable RunningEngine running;
  private @Nullable Thread starting;
  private volatile boolean closing;

  HttpProcess(Map<String, String> environment) throws EngineException {
    this.host = new EngineHostFactory(environment);
    this.listener = HttpListener.open(environment);
  }

  /** Serves until the process is told to stop. */
  public static void run(
      Map<String, String> environment,
      EngineFactory<EngineHost> factory,
      ExtraRoutes<Route<Engine>> routes) {
    // Undertow looks for SLF4J by itself only where Logback is behind it.
    System.getProperties().putIfAbsent(UNDERTOW_LOG, "slf4j");
    try (HttpProcess process = new HttpProcess(environment)) {
      Runtime.getRuntime().addShutdownHook(new Thread(process::close, "engine-stop"));
      if (process.startOrExplain(factory, routes)) {
        process.closed.await();
        return;
      }
    } catch (EngineException e) {
      explain(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    System.exit(1);
  }

  /** Returns false if the engine failed. Being stopped while starting is no failure. */
  private boolean startOrExplain(
      EngineFactory<EngineHost> factory, ExtraRoutes<Route<Engine>> routes) {
    LOG.debug("Listening on port {}", port());
    try {
      start(factory, routes);
    } catch (Throwable thrown) { // NOPMD: a missing class is a failure to start like any other
      if (closing) {
        return true;
      }
      explain(thrown);
      return false;
    }
    LOG.info("Ready on port {}", port());
    return true;
  }

  private static void explain(Throwable thrown) {
    if (thrown instanceof EngineException) {
      LOG.error("The engine did not start: {}", thrown.getMessage());
    } else {
      LOG.error("The engine did not start: {}", thrown.toString(), thrown);
    }
  }

  void start(EngineFactory<EngineHost> factory, ExtraRoutes<Route<Engine>> routes)
      throws Exception {
    synchronized (this) {
      starting = Thread.currentThread();
    }
    try {
      Engine created = requireNonNull(factory.create(host::connect), "the factory returned null");
      synchronized (this) {
        if (closing) {
          created.close();
          throw new InterruptedException();
        }
        engine = created;
      }
      created.start();
      if (created instanceof BatchEngine && created.meta().scope() == Scope.PROJECT) {
        throw new EngineException(
            "Its scope is PROJECT, but the lazy protocol sends files one by one, so it would never see the whole project. Use Scope.FILE, or embed the engine.");
      }
      synchronized (this) {
        running = new RunningEngine(created);
        listener.serve(new RequestHandler(created, running, routes));
      }
    } finally {
      synchronized (this) {
        starting = null;
      }
    }
  }

  int port() {
    return listener.port();
  }

  /**
   * Lets requests under way finish, and fails those that take too long. A second call does nothing.
   */
  @Override
  public synchronized void close() {
    if (closing) {
      return;
    }
    closing = true;
    if (starting != null) {
      starting.interrupt();
    }
    listener.drain(DRAIN);
    if (running != null) {
      running.stop();
      listener.drain(LAST_ANSWERS);
    }
    try {
      if (engine != null) {
        engine.close();
      }
    } catch (RuntimeException e) {
      LOG.error("The engine did not close: {}", e.toString(), e);
    } finally {
      host.close();
      listener.close();
      closed.countDown();
    }
  }
}
