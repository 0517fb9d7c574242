package org.getlazy.engines.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.Installation;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.install.PackageSource;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.tool.LocalTool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What all engines with Node workers share: finding the tool, and keeping its workers. */
abstract class NodeEngine implements LocalTool, BatchEngine {
  /** A worker takes 100 MB or more. */
  private static final int MAX_BUSY_WORKERS = 4;

  private static final int MAX_WORKERS = 6;

  private static final Logger LOG = LoggerFactory.getLogger(NodeEngine.class);
  private static final Duration GRACE_PERIOD = Duration.ofSeconds(15);

  /** If each keystroke ended a worker that builds its first program, none would ever get warm. */
  private static final Duration PROJECT_GRACE_PERIOD = Duration.ofMinutes(5);

  final NodeTool tool;

  /** The root with links resolved, since Node matches patterns against the real working folder. */
  final Path realRoot;

  final ToolLocator locator;
  private final Path root;
  private final Optional<Duration> timeLimit;
  private final WorkerPool pool;
  private final AtomicBoolean warned = new AtomicBoolean();

  NodeEngine(NodeTool tool, EngineDefinition definition, Map<String, String> environment) {
    Map<String, String> variables = Command.environment(environment, definition.environment());
    String id = definition.id();
    Path real = FileNames.real(definition.root());
    this.tool = tool;
    this.root = definition.root();
    this.realRoot = real;
    this.timeLimit = definition.settings().seconds("timeout");
    this.locator =
        new ToolLocator(tool, PackageSource.read(definition.settings()), real, variables);
    this.pool =
        new WorkerPool(MAX_WORKERS, setup -> NodeWorker.start(tool, id, setup, real, variables));
  }

  @Override
  public EngineMeta meta() {
    return tool.meta();
  }

  @Override
  public int concurrency() {
    return Math.min(MAX_BUSY_WORKERS, Runtime.getRuntime().availableProcessors());
  }

  @Override
  public Path locate(Path folder) throws MissingToolException {
    return locator.setupIn(underRealRoot(folder), realRoot).installation();
  }

  @Override
  public Optional<PackageChoice> choiceFor(Path folder) {
    return locator.choiceFor(underRealRoot(folder));
  }

  @Override
  public Optional<Installation> inspect(Path folder) throws EngineException {
    Path installation = locate(folder);
    return Optional.of(
        new Installation(
            Optional.of(installation),
            ToolLocator.supportedVersion(tool, installation),
            locator.configOf(underRealRoot(folder)).stream().toList()));
  }

  final Path underRealRoot(Path path) {
    return path.startsWith(root) ? realRoot.resolve(root.relativize(path)) : path;
  }

  final TargetFile targetOf(EngineRequest request) {
    TargetFile target = TargetFile.of(request, root);
    return new TargetFile(
        underRealRoot(target.file()), target.text(), target.charset(), target.marked());
  }

  /** The tools skip these, and a dependency's own config must not be run. */
  final boolean isInstalledFile(TargetFile target) {
    return ("/" + FileNames.relative(realRoot, target.file())).contains("/node_modules/");
  }

  /** Starts the clock for one call of the engine. */
  final WorkerCall newCall() {
    if (!warned.getAndSet(true)) {
      locator.mismatch(realRoot).ifPresent(sentence -> LOG.warn("{}: {}", tool.id(), sentence));
    }
    return meta().scope() == Scope.PROJECT
        ? new WorkerCall(pool, timeLimit.orElse(PROJECT_GRACE_PERIOD), PROJECT_GRACE_PERIOD)
        : new WorkerCall(pool, timeLimit.orElse(EngineOptions.DEFAULT_TIMEOUT), GRACE_PERIOD);
  }

  @Override
  public void recheck() {
    warned.set(false);
  }

  /** The text that a tool gets which reads every file as UTF-8. */
  static String textOf(TargetFile target) {
    return target.isUtf8()
        ? (target.marked() ? "\uFEFF" : "") + target.text()
        : new String(target.bytes(), UTF_8);
  }

  @Override
  public void close() {
    pool.close();
  }
}
