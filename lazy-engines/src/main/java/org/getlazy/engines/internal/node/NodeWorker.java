package org.getlazy.engines.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.log.EngineOutput;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.Words;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessTree;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One Node process. It takes one request at a time. */
final class NodeWorker {
  private static final Logger LOG = LoggerFactory.getLogger(NodeWorker.class);

  /** The capacity of a pipe on Linux and macOS. */
  private static final int PIPE_BYTES = 64 << 10;

  /** A larger young generation makes garbage collection rare. One takes as long as a request. */
  private static final List<String> TUNING =
      List.of("--min-semi-space-size=32", "--max-semi-space-size=32");

  private final String tool;
  private final WorkerSetup setup;
  private final ProcessTree tree;
  private final EngineOutput output;
  private final String mark;

  /** A write to a busy process blocks and ignores interruption, so the caller must not make it. */
  private final BlockingQueue<byte[]> outbox = new LinkedBlockingQueue<>();

  private final Thread writer;
  private CompletableFuture<Map<String, @Nullable Object>> reply =
      CompletableFuture.completedFuture(Map.of());
  private @Nullable EngineException end;
  private volatile boolean hasAnswered;

  private NodeWorker(
      String tool, WorkerSetup setup, ProcessTree tree, EngineOutput output, String mark) {
    this.tool = tool;
    this.setup = setup;
    this.tree = tree;
    this.output = output;
    this.mark = mark;
    this.writer = ProcessTree.pump(this::writeRequests);
  }

  static NodeWorker start(
      NodeTool tool, String engineId, WorkerSetup setup, Path root, Map<String, String> environment)
      throws EngineException {
    ToolLocator.supportedVersion(tool, setup.installation());
    String mark = UUID.randomUUID().toString();
    List<String> arguments = new ArrayList<>(List.of(setup.node().toString()));
    arguments.addAll(TUNING);
    arguments.addAll(List.of(WorkerScripts.unpack(environment).toString(), tool.script(), mark));
    Command command = new Command(arguments, setup.workingFolder(), environment);
    EngineOutput output = new EngineOutput(engineId, Secrets.none());
    NodeWorker worker = new NodeWorker(tool.id(), setup, ProcessTree.start(command), output, mark);
    Map<String, @Nullable Object> greeting = new HashMap<>();
    greeting.put("root", FileNames.text(root));
    greeting.put("installation", FileNames.text(setup.installation()));
    greeting.put("flatConfig", setup.flatConfig().map(FileNames::text).orElse(null));
    worker.outbox.add(Json.bytes(greeting));
    Thread errors = worker.tree.log(true, output);
    ProcessTree.pump(() -> worker.readReplies(errors));
    return worker;
  }

  WorkerSetup setup() {
    return setup;
  }

  synchronized boolean isAlive() {
    return end == null && tree.process().isAlive();
  }

  /** After an interruption the worker goes on; see {@link #finishesWithin}. */
  Map<String, @Nullable Object> ask(Map<String, ?> request)
      throws EngineException, InterruptedException {
    CompletableFuture<Map<String, @Nullable Object>> awaited = new CompletableFuture<>();
    synchronized (this) {
      if (end != null) {
        throw end;
      }
      reply = awaited;
    }
    send(Json.bytes(request));
    try {
      return awaited.get();
    } catch (ExecutionException e) {
      throw new EngineException(Words.rootCause(e), e);
    }
  }

  /** A worker that has answered has emptied its pipe, so a short request needs no other thread. */
  private void send(byte[] request) {
    if (!hasAnswered || request.length >= PIPE_BYTES) {
      outbox.add(request);
      return;
    }
    try {
      write(request);
    } catch (IOException ended) {
      LOG.trace("A worker takes no more requests", ended);
    }
  }

  private void write(byte[] request) throws IOException {
    byte[] line = Arrays.copyOf(request, request.length + 1);
    line[request.length] = '\n';
    tree.process().getOutputStream().write(line);
    tree.process().getOutputStream().flush();
  }

  /** The reply to the last request; nothing if it does not come in time. */
  Optional<Map<String, @Nullable Object>> finishesWithin(Duration limit) {
    CompletableFuture<Map<String, @Nullable Object>> awaited;
    synchronized (this) {
      awaited = reply;
    }
    return awaited
        .handle((answer, thrown) -> Optional.ofNullable(answer))
        .completeOnTimeout(Optional.empty(), limit.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  private void writeRequests() {
    try {
      while (true) {
        write(outbox.take());
      }
    } catch (IOException | InterruptedException ended) {
      LOG.trace("A worker takes no more requests", ended);
    }
  }

  private void readReplies(Thread errors) {
    try (InputStream out = tree.process().getInputStream()) {
      BoundedLineReader lines = new BoundedLineReader(out);
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (line.startsWith(mark)) {
          deliver(Json.parseObject(line.substring(mark.length()).getBytes(UTF_8)));
        } else {
          output.accept(false, (line + "\n").getBytes(UTF_8));
        }
      }
      errors.join(1000);
      boolean exited = tree.process().waitFor(1, TimeUnit.SECONDS);
      fail(exited ? "exited with code " + tree.process().exitValue() : "closed its output");
    } catch (BoundedLineReader.TooLongException | OutOfMemoryError e) {
      end(
          new EngineException(
              "%s printed more than %d MB of findings. Exclude generated and minified files in lazy.yaml."
                  .formatted(tool, BoundedLineReader.MAX_MEGABYTES)));
    } catch (Json.MalformedException e) {
      fail("gave an answer that " + e.getMessage());
    } catch (IOException | InterruptedException e) {
      fail("was stopped");
    }
  }

  private synchronized void deliver(Map<String, @Nullable Object> answer) {
    hasAnswered = true;
    reply.complete(answer);
  }

  private synchronized void fail(String what) {
    // Frames of a stack trace would crowd out the cause.
    String lastLines = output.lastLines().replaceAll("\n\\s+at .*", "");
    end(
        new EngineException(
            "%1$s %2$s. Run 'npx %1$s' on the file to see whether its config or a plugin is at fault.%3$s"
                .formatted(tool, what, lastLines)));
  }

  private synchronized void end(EngineException reason) {
    end = reason;
    reply.completeExceptionally(reason);
  }

  void kill() {
    writer.interrupt();
    tree.kill();
  }
}
