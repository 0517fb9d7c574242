package org.getlazy.tools.internal.process;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.http.BootSettings;
import org.getlazy.core.internal.http.Endpoint;
import org.getlazy.core.internal.http.EngineClient;
import org.getlazy.core.internal.http.HttpEngine;
import org.getlazy.core.internal.log.EngineOutput;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.core.runtime.RestartableEngine;

/** A local server that lazy starts, keeps warm and ends. */
final class ProcessEngine implements HttpEngine, RestartableEngine, CacheableEngine {
  private static final Duration STOP_GRACE = Duration.ofSeconds(5);

  /** How long to wait for an exit code, since the connection breaks just before the exit. */
  private static final long EXIT_WAIT_MILLIS = 500;

  private final String id;
  private final Path root;
  private final Command command;
  private final BootSettings boot;
  private final Optional<List<Path>> watched;
  private volatile Optional<RunningServer> server = Optional.empty();
  private volatile EngineMeta meta = EngineMeta.allLanguages();

  private record RunningServer(
      ProcessTree tree,
      EngineClient client,
      EngineOutput output,
      List<Thread> pumps,
      String stamp,
      String digest) {
    String explain(EngineException failure) throws InterruptedException {
      if (!tree.process().waitFor(EXIT_WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
        return failure.getMessage() + output.lastLines();
      }
      for (Thread pump : pumps) {
        pump.join(EXIT_WAIT_MILLIS);
      }
      return "exited with code " + tree.process().exitValue() + "." + output.lastLines();
    }

    void requireAlive() throws EngineDownException {
      if (!tree.process().isAlive()) {
        throw new EngineDownException("exited");
      }
    }
  }

  ProcessEngine(
      String id, Path root, Command command, BootSettings boot, Optional<List<Path>> watched) {
    this.watched = watched;
    this.id = id;
    this.root = root;
    this.command = command;
    this.boot = boot;
  }

  @Override
  public boolean readsEnvironment() {
    return true;
  }

  @Override
  public EngineMeta meta() {
    return meta;
  }

  @Override
  public void start() throws EngineException, InterruptedException {
    List<Path> sources = sources();
    String stamp = EngineSources.stamp(sources);
    String digest = Digests.contents(sources, root);
    int port = freePort();
    ProcessTree tree = ProcessTree.start(commandFor(port));
    EngineOutput output = new EngineOutput(id, Secrets.none());
    EngineClient client =
        new EngineClient(Endpoint.of(URI.create("http://127.0.0.1:" + port)), boot);
    List<Thread> pumps = List.of(tree.log(false, output), tree.log(true, output));
    RunningServer started = new RunningServer(tree, client, output, pumps, stamp, digest);
    try {
      meta = client.boot(started::requireAlive);
      server = Optional.of(started);
    } catch (EngineException e) {
      throw new EngineException(started.explain(e), e);
    } finally {
      if (server.isEmpty()) {
        tree.kill();
      }
    }
  }

  private List<Path> sources() {
    return watched
        .map(EngineSources::under)
        .orElseGet(() -> EngineSources.namedBy(command.arguments(), command.folder(), root));
  }

  @Override
  public boolean isOutdated() {
    return server
        .filter(current -> !current.stamp().equals(EngineSources.stamp(sources())))
        .isPresent();
  }

  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests) {
    return boot.cacheKeys(meta, server.map(RunningServer::digest), requests);
  }

  private Command commandFor(int port) throws EngineException {
    if (!Files.isDirectory(command.folder())) {
      throw new EngineException("its working_dir %s does not exist.".formatted(command.folder()));
    }
    List<String> arguments = new ArrayList<>(command.arguments());
    String name = arguments.get(0);
    Optional<Path> program =
        Programs.find(name, command.folder(), command.folder(), root, command.environment());
    if (program.isEmpty()) {
      throw new EngineException(
          "there is no program '%s'. Install it, or correct 'process'.".formatted(name));
    }
    arguments.set(0, program.get().toString());
    Map<String, String> variables = new HashMap<>(command.environment());
    variables.remove("LAZY_TOKEN");
    variables.put("PORT", String.valueOf(port));
    return new Command(arguments, command.folder(), variables);
  }

  private static int freePort() throws EngineException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    } catch (IOException e) {
      throw new EngineException("no port is free for it: " + Words.rootCause(e), e);
    }
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    RunningServer current = current();
    try {
      return current.client().analyze(request);
    } catch (EngineDownException e) {
      throw new EngineDownException(current.explain(e), e);
    }
  }

  @Override
  public boolean probe() throws EngineDownException, InterruptedException {
    RunningServer current = current();
    try {
      current.requireAlive();
      return current.client().probe();
    } catch (EngineDownException e) {
      throw new EngineDownException(current.explain(e), e);
    }
  }

  private RunningServer current() throws EngineDownException {
    return server.orElseThrow(() -> new EngineDownException("is restarting"));
  }

  @Override
  public Optional<Endpoint> endpoint() {
    return server.map(current -> current.client().endpoint());
  }

  @Override
  public synchronized void stop() {
    server.ifPresent(current -> current.tree().kill());
    server = Optional.empty();
  }

  @Override
  public synchronized void close() {
    server.ifPresent(current -> current.tree().stop(STOP_GRACE));
    server = Optional.empty();
  }
}
