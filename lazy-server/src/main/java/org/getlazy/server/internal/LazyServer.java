package org.getlazy.server.internal;

import com.google.inject.Guice;
import com.google.inject.Stage;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.handlers.GracefulShutdownHandler;
import io.undertow.server.handlers.HttpContinueReadHandler;
import jakarta.inject.Inject;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.DaemonThreads;
import org.getlazy.core.internal.text.Words;
import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.getlazy.monitoring.internal.log.ElasticLog;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.session.LiveProject;
import org.getlazy.project.internal.session.LoadedProject;
import org.getlazy.project.internal.session.ProjectPool;
import org.getlazy.project.internal.workspace.Workspace;
import org.getlazy.server.internal.http.Dashboard;
import org.getlazy.server.internal.http.EngineProxy;
import org.getlazy.server.internal.http.Guard;
import org.getlazy.server.internal.http.Responses;
import org.getlazy.server.internal.http.Routes;
import org.getlazy.server.internal.http.ServerSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running server: its listener and its engines. */
public final class LazyServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LazyServer.class);
  private static final Duration DRAIN = Duration.ofSeconds(20);
  private static final Duration LAST_ANSWERS = Duration.ofSeconds(2);
  private static final int WORKERS = 64;

  private final Workspace workspace;
  private final ProjectPool pool;
  private final LiveProject live;
  private Optional<Thread> watcher = Optional.empty();
  private final ServerSettings settings;
  private final Routes routes;
  private final EngineProxy proxy;
  private final GracefulShutdownHandler draining;
  private final Undertow undertow;
  private final CountDownLatch stopped = new CountDownLatch(1);

  @Inject
  LazyServer(
      Workspace workspace,
      ProjectPool pool,
      LiveProject live,
      ServerSettings settings,
      Routes routes,
      EngineProxy proxy,
      Dashboard dashboard) {
    this.workspace = workspace;
    this.pool = pool;
    this.live = live;
    this.settings = settings;
    this.routes = routes;
    this.proxy = proxy;
    this.draining =
        new GracefulShutdownHandler(
            new HttpContinueReadHandler(new Guard(settings, dashboard::isPublic, routes)));
    this.undertow =
        Undertow.builder()
            .addHttpListener(settings.port(), settings.address().getHostAddress())
            .setWorkerThreads(WORKERS)
            // POST /file has its own limit and message, and the proxy only streams.
            .setServerOption(UndertowOptions.MAX_ENTITY_SIZE, -1L)
            .setHandler(Responses.explainingErrors(draining))
            .build();
  }

  /**
   * Serves until the process is told to stop.
   *
   * @param watching where to report reloads; nothing to keep the config as it is
   */
  public static void serve(
      Workspace workspace,
      ServerSettings settings,
      Optional<ConsoleLog> watching,
      Consumer<URI> onListening)
      throws ProjectException, InterruptedException {
    // Generating classes gains nothing here, and makes newer JVMs print warnings.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    try (LazyServer server = create(workspace, settings)) {
      // Before any engine starts, so that no signal can leave one behind.
      Runtime.getRuntime().addShutdownHook(new Thread(server::close, "lazy-stop"));
      server.listen();
      watching.ifPresent(server::watch);
      onListening.accept(server.url());
      server.stopped.await();
    }
  }

  /** Returns once the port is open. The engines boot in the background. */
  static LazyServer start(Workspace workspace, ServerSettings settings) throws ProjectException {
    LazyServer server = create(workspace, settings);
    server.listen();
    return server;
  }

  private static LazyServer create(Workspace workspace, ServerSettings settings) {
    return Guice.createInjector(Stage.PRODUCTION, new ServerModule(workspace, settings))
        .getInstance(LazyServer.class);
  }

  @SuppressWarnings(
      "FutureReturnValueIgnored") // An engine's failure is a state, never an exception.
  private synchronized void listen() throws ProjectException {
    try {
      undertow.start();
    } catch (RuntimeException e) {
      pool.close();
      stopped.countDown();
      throw new ProjectException(
          "Cannot listen on %s: %s. Stop what uses the port, or choose another with --port or --host."
              .formatted(settings.url(settings.port()), Words.rootCause(e)),
          e);
    }
    LOG.info("Listening on {}", url());
    workspace.servedAt(url());
    LoadedProject first = live.replace(workspace);
    Lazy lazy = first.lazy();
    lazy.start()
        .thenRun(
            () -> {
              routes.open();
              long ready =
                  lazy.engines().stream()
                      .filter(engine -> engine.state() == EngineStatus.State.READY)
                      .count();
              if (ready > 0
                  || lazy.engines().stream()
                      .noneMatch(engine -> engine.state() == EngineStatus.State.STOPPED)) {
                LOG.info(
                    "Ready, with {} of {}", ready, Words.count(lazy.engines().size(), "engine"));
              }
              first.close();
            });
  }

  /** From now on, reloads the config when it changes. */
  synchronized void watch(ConsoleLog log) {
    watcher =
        Optional.of(
            DaemonThreads.start("lazy-watch", new ConfigWatcher(live, workspace, log, url())));
  }

  URI url() {
    return settings.url(
        ((InetSocketAddress) undertow.getListenerInfo().get(0).getAddress()).getPort());
  }

  /** Refuses new requests and lets those under way finish. Any that take too long get a failure. */
  @Override
  public synchronized void close() {
    if (stopped.getCount() == 0) {
      return;
    }
    LOG.info("Stopping");
    watcher.ifPresent(Thread::interrupt);
    draining.shutdown();
    drain(DRAIN);
    pool.close();
    drain(LAST_ANSWERS);
    proxy.close();
    undertow.stop();
    ElasticLog.flush();
    stopped.countDown();
  }

  private void drain(Duration limit) {
    try {
      draining.awaitShutdown(limit.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
