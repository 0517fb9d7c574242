package org.getlazy.tools.internal.lsp;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.protocol.ContextKeys;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.core.runtime.RestartableEngine;
import org.getlazy.tools.internal.process.Command;
import org.jspecify.annotations.Nullable;

/** A language server that lazy starts, keeps in step with the disk, and ends. */
final class LspEngine implements BatchEngine, RestartableEngine {
  /** An editor asks at each keystroke, and says when a file was saved. */
  private static final Duration EDITOR_SCAN_PAUSE = Duration.ofSeconds(2);

  private final LspSettings settings;
  private final Command command;
  private final Lock calling = new ReentrantLock();
  private final AtomicLong nextScan = new AtomicLong(System.nanoTime());
  private final AtomicReference<@Nullable Running> running = new AtomicReference<>();

  /** Whether lazy has started the engine, even if a cancelled call has left it with no server. */
  private volatile boolean started;

  private record Running(ServerSession session, DiskChanges disk, String programStamp) {}

  /** The command's program is yet to be looked for. */
  LspEngine(LspSettings settings, Command command) {
    this.settings = settings;
    this.command = command;
  }

  @Override
  public EngineMeta meta() {
    return new EngineMeta(settings.languages(), Role.LINTER, Scope.PROJECT, Map.of());
  }

  @Override
  public int concurrency() {
    return 1;
  }

  @Override
  public boolean readsEnvironment() {
    return true;
  }

  private Optional<Path> program() {
    return Programs.find(
        command.arguments().get(0),
        settings.base(),
        settings.folder(),
        settings.root(),
        command.environment());
  }

  private String programStamp() {
    return program().map(Digests::stamp).orElse("");
  }

  @Override
  public boolean isOutdated() {
    Running current = running.get();
    return current != null && !current.programStamp().equals(programStamp());
  }

  @Override
  public void recheck() {
    nextScan.set(System.nanoTime());
  }

  @Override
  public void start() throws EngineException, InterruptedException {
    started = true;
    launch();
  }

  private void launch() throws EngineException, InterruptedException {
    if (!Files.isDirectory(settings.folder())) {
      throw new EngineException("its working_dir %s does not exist.".formatted(settings.folder()));
    }
    List<String> arguments = new ArrayList<>(command.arguments());
    Optional<Path> program = program();
    if (program.isEmpty()) {
      throw new MissingToolException(
          "there is no program '%s'. Install it, or correct 'lsp'.".formatted(arguments.get(0)));
    }
    arguments.set(0, program.get().toString());
    DiskChanges disk = new DiskChanges(settings, command.environment());
    ServerSession session =
        new ServerSession(
            settings, new Command(arguments, command.folder(), command.environment()));
    running.set(new Running(session, disk, programStamp()));
    boolean ready = false;
    try {
      session.initialize();
      ready = true;
    } finally {
      if (!ready || !started) {
        end(ServerConnection::kill);
      }
    }
  }

  @Override
  public List<EngineResult> analyzeBatch(List<EngineRequest> requests)
      throws EngineException, InterruptedException {
    calling.lockInterruptibly();
    try {
      ServerSession session = inStepWithDisk(requests);
      List<EngineResult> results = new ArrayList<>();
      Map<Path, EngineRequest> together = new LinkedHashMap<>();
      for (EngineRequest request : requests) {
        Path file = TargetFile.place(request, settings.root());
        // A server has one text for each file.
        if (together.containsKey(file)) {
          analyze(session, together, results);
        }
        together.put(file, request);
      }
      analyze(session, together, results);
      return results;
    } finally {
      calling.unlock();
    }
  }

  private void analyze(
      ServerSession session, Map<Path, EngineRequest> together, List<EngineResult> results)
      throws EngineException, InterruptedException {
    Map<Path, EngineRequest> inside = new LinkedHashMap<>(together);
    inside.keySet().removeIf(file -> !file.startsWith(settings.folder()));
    Map<Path, EngineResult> answers = inside.isEmpty() ? Map.of() : session.analyze(inside);
    EngineResult outside = EngineResult.unchecked("it lies outside the server's 'working_dir'");
    together.keySet().forEach(file -> results.add(answers.getOrDefault(file, outside)));
    together.clear();
  }

  /**
   * A server reloads its config when it pleases, and never says when it has. So a new one starts
   * when a config or the installed packages may have changed, and when the last one has shown an
   * error that may be past.
   */
  private ServerSession inStepWithDisk(List<EngineRequest> requests)
      throws EngineException, InterruptedException {
    if (started && running.get() == null) {
      launch();
    }
    Running current = current();
    boolean typing =
        requests.stream()
            .allMatch(request -> request.context().containsKey(ContextKeys.SHOWS_PREVIEWS));
    if (typing && System.nanoTime() - nextScan.get() < 0) {
      return current.session();
    }
    nextScan.set(System.nanoTime() + EDITOR_SCAN_PAUSE.toNanos());
    List<DiskChanges.Change> changes = current.disk().next();
    if (changes.stream().anyMatch(change -> change.mayBeConfig(settings.languages()))
        || current.disk().hasOtherPackages()
        || (current.session().hasComplained() && !changes.isEmpty())) {
      end(ServerConnection::shutDown);
      launch();
    } else if (!changes.isEmpty()) {
      current
          .session()
          .connection
          .send(
              "workspace/didChangeWatchedFiles",
              Map.of("changes", changes.stream().map(DiskChanges.Change::json).toList()));
    }
    return current().session();
  }

  private Running current() throws EngineDownException {
    Running current = running.get();
    if (current == null) {
      throw new EngineDownException("is restarting");
    }
    return current;
  }

  @Override
  public boolean probe() throws EngineDownException, InterruptedException {
    // A call may be replacing the server just now, and notices a dead one by itself.
    if (calling.tryLock()) {
      try {
        Running current = running.get();
        if (current != null) {
          current.session().connection.requireAlive();
        }
      } finally {
        calling.unlock();
      }
    }
    return true;
  }

  @Override
  public void stop() {
    started = false;
    end(ServerConnection::kill);
  }

  @Override
  public void close() {
    started = false;
    end(ServerConnection::shutDown);
  }

  private void end(Consumer<ServerConnection> how) {
    Optional.ofNullable(running.getAndSet(null))
        .ifPresent(old -> how.accept(old.session().connection));
  }
}
