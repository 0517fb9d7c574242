package org.getlazy.sdk.internal.engine;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Scope;
import org.slf4j.LoggerFactory;

/** Calls an engine with the same stack size, batches and result checks as lazy uses. */
public final class EngineCalls {
  /** As deep as an engine's stack is inside lazy. Only the part in use takes memory. */
  private static final long STACK_BYTES = 32L << 20;

  private EngineCalls() {}

  /** A thread to call an engine on, not yet started. */
  public static Thread thread(Runnable work, String name) {
    Thread thread = new Thread(null, work, name, STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** The most files that one call may get. */
  public static int batchSize(Engine engine) {
    if (!(engine instanceof BatchEngine batches)) {
      return 1;
    }
    return engine.meta().scope() == Scope.PROJECT
        ? Integer.MAX_VALUE
        : Math.max(1, batches.batchSize());
  }

  /** One result for each request, of which there are at most {@link #batchSize}. */
  public static List<EngineResult> analyze(Engine engine, List<EngineRequest> requests)
      throws Exception {
    List<EngineResult> results =
        engine instanceof BatchEngine batches
            ? batches.analyzeBatch(requests)
            : Collections.singletonList(engine.analyze(requests.get(0)));
    if (results == null
        || results.size() != requests.size()
        || results.stream().anyMatch(result -> result == null)) {
      throw new EngineException(
          "did not return one result for each file. Return EngineResult.empty() to say nothing.");
    }
    DeclaredRules rules = new DeclaredRules(engine);
    return IntStream.range(0, results.size())
        .mapToObj(i -> rules.select(requests.get(i), results.get(i)))
        .toList();
  }

  /** Like {@link #describe}, and logs the stack trace if the failure was not an expected one. */
  public static String logAndDescribe(String subject, Throwable thrown) {
    if (!(thrown instanceof EngineException)) {
      // No constant, since Fixtures uses this class and has no need to start the log.
      LoggerFactory.getLogger(EngineCalls.class).error("Crashed on {}", subject, thrown);
    }
    return describe(thrown);
  }

  /** The message for the user about an exception or error that an engine threw. */
  public static String describe(Throwable thrown) {
    if (thrown instanceof EngineException expected) {
      return expected.getMessage();
    }
    return thrown instanceof StackOverflowError
        ? "ran out of stack. The file nests too deeply for this engine; exclude it."
        : "crashed: " + thrown;
  }
}
