package org.getlazy.tools.internal.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElseGet;

import com.google.gson.JsonElement;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.log.EngineOutput;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessTree;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * JSON-RPC with a server process. Messages are plain JSON values, so that a field which lazy does
 * not use cannot make one unreadable. Thread-safe.
 */
final class ServerConnection {
  private static final Logger LOG = LoggerFactory.getLogger(ServerConnection.class);

  /** How long to wait for an exit code, since the pipe closes just before the exit. */
  private static final long EXIT_WAIT_MILLIS = 500;

  private static final long GRACE_MILLIS = 2000;

  private final ProcessTree tree;
  private final EngineOutput output;
  private final Thread errors;
  private final RemoteEndpoint remote;

  /** Completes with what went wrong, once nothing more can be read. */
  private final CompletableFuture<String> lost = new CompletableFuture<>();

  /** A server that does not read would block a writer, which no interruption frees. */
  private final BlockingQueue<Message> outgoing = new LinkedBlockingQueue<>();

  private final Thread writer;

  ServerConnection(String engineId, Command command, Endpoint client) throws EngineException {
    tree = ProcessTree.start(command);
    output = new EngineOutput(engineId, Secrets.none());
    errors = tree.log(true, output);
    MessageJsonHandler json =
        new MessageJsonHandler(Map.of()) {
          /** The library drops the values of a method whose types it does not know. */
          @Override
          public JsonRpcMethod getJsonRpcMethod(String name) {
            return requireNonNullElseGet(
                super.getJsonRpcMethod(name),
                () -> JsonRpcMethod.request(name, JsonElement.class, JsonElement.class));
          }
        };
    remote = new RemoteEndpoint(outgoing::add, client);
    json.setMethodProvider(remote);
    writer = ProcessTree.pump(() -> write(json));
    ProcessTree.pump(() -> read(json));
  }

  private void write(MessageJsonHandler json) {
    StreamMessageConsumer stream =
        new StreamMessageConsumer(tree.process().getOutputStream(), json);
    try {
      while (true) {
        stream.consume(outgoing.take());
      }
    } catch (InterruptedException | JsonRpcException ended) {
      lost.complete("stopped reading its input.");
    }
  }

  private void read(MessageJsonHandler json) {
    try (StreamMessageProducer stream =
        new StreamMessageProducer(tree.process().getInputStream(), json) {
          @Override
          protected void fireError(Throwable error) {
            LOG.debug("A language server's message cannot be read", error);
            lost.complete("wrote something to standard output that is no LSP message.");
          }

          @Override
          protected void fireStreamClosed(Exception cause) {
            LOG.trace("A pipe closed", cause);
          }
        }) {
      stream.listen(remote);
    } catch (JsonRpcException e) {
      LOG.debug("A language server's output cannot be read", e);
    } finally {
      lost.complete("closed its output.");
    }
  }

  /** Turns what the library has parsed into maps, lists and scalars. */
  static @Nullable Object plain(@Nullable Object parsed) {
    try {
      return Json.parseList(("[" + parsed + "]").getBytes(UTF_8)).get(0);
    } catch (Json.MalformedException e) {
      throw new IllegalArgumentException("A language server's message " + e.getMessage(), e);
    }
  }

  void send(String method, @Nullable Object params) {
    remote.notify(method, params);
  }

  /** Cancelling the future tells the server so. */
  CompletableFuture<?> ask(String method, @Nullable Object params) {
    return remote.request(method, params);
  }

  /**
   * Waits for an answer, and cancels the request if none comes.
   *
   * @throws ResponseErrorException if the server answers with an error
   */
  @Nullable Object await(CompletableFuture<?> answer, Duration limit)
      throws EngineDownException, InterruptedException, TimeoutException {
    try {
      CompletableFuture.anyOf(answer, lost).get(limit.toNanos(), TimeUnit.NANOSECONDS);
      if (!answer.isDone()) {
        requireAlive();
      }
      return plain(answer.get());
    } catch (ExecutionException e) {
      if (e.getCause() instanceof ResponseErrorException refusal) {
        throw refusal; // NOPMD: the wrapper says nothing more
      }
      throw new EngineDownException(Words.rootCause(e), e);
    } finally {
      if (!answer.isDone()) {
        answer.cancel(true);
      }
    }
  }

  void requireAlive() throws EngineDownException, InterruptedException {
    Process process = tree.process();
    if (!lost.isDone() && process.isAlive()) {
      return;
    }
    if (!process.waitFor(EXIT_WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
      throw new EngineDownException(lost.join() + lastLines());
    }
    errors.join(EXIT_WAIT_MILLIS);
    throw new EngineDownException("exited with code " + process.exitValue() + "." + lastLines());
  }

  String lastLines() {
    return output.lastLines();
  }

  /** Asks the server to end as the protocol says, and then kills what is left. */
  void shutDown() {
    try {
      await(ask("shutdown", null), Duration.ofMillis(GRACE_MILLIS));
      send("exit", null);
      tree.process().waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (EngineDownException | TimeoutException | ResponseErrorException e) {
      LOG.debug("A language server did not shut down", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      kill();
    }
  }

  void kill() {
    writer.interrupt();
    tree.kill();
  }
}
