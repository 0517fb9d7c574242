package org.getlazy.sdk.internal.batch;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Words;
import org.getlazy.sdk.EngineHost;
import org.getlazy.sdk.internal.engine.DeclaredRules;
import org.getlazy.sdk.internal.engine.LaunchMode;
import org.getlazy.sdk.internal.http.EngineHostFactory;
import org.getlazy.sdk.internal.launch.Launcher.EngineFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one job and exits the process. This serves every mode except the lazy protocol. */
public final class BatchProcess {
  private static final Logger LOG = LoggerFactory.getLogger(BatchProcess.class);

  private final Map<String, String> environment;
  private final EngineFactory<EngineHost> factory;
  private final EngineHostFactory host;

  private BatchProcess(Map<String, String> environment, EngineFactory<EngineHost> factory) {
    this.environment = environment;
    this.factory = factory;
    this.host = new EngineHostFactory(environment);
  }

  /** Does the job and ends the process. It returns only if the mode is the lazy protocol. */
  public static void runIfAsked(
      Map<String, String> environment, EngineFactory<EngineHost> factory) {
    boolean succeeded = false;
    try {
      LaunchMode mode = LaunchMode.detect(environment);
      if (mode == LaunchMode.LAZY) {
        return;
      }
      // Anything that the engine printed to standard output would corrupt the results there.
      System.setOut(System.err);
      succeeded = new BatchProcess(environment, factory).run(mode);
    } catch (EngineException e) {
      LOG.error("{}", e.getMessage());
    } catch (Throwable thrown) { // NOPMD: whatever went wrong, the exit code must tell
      LOG.error("The engine did not finish: {}", thrown.toString(), thrown);
    }
    System.exit(succeeded ? 0 : 1);
  }

  private boolean run(LaunchMode mode) throws Exception {
    Path root = LaunchMode.root(environment);
    try {
      if (mode == LaunchMode.DESCRIBE) {
        try (Engine engine = create(Map.of())) {
          ManifestWriter.write(engine, root);
        }
        return true;
      }
      if (mode == LaunchMode.CODACY) {
        CodacyTimeLimit.start(environment);
        return analyze(CodacyContract.read(root));
      }
      return analyze(CodeClimateContract.read(root));
    } finally {
      host.close();
    }
  }

  private Engine create(Map<String, @Nullable Object> section) throws Exception {
    return requireNonNull(
        factory.create(() -> host.withoutLazy(section)), "the factory returned null");
  }

  private boolean analyze(BatchContract contract) throws Exception {
    try (Engine engine = create(contract.section())) {
      BatchJob job = contract.job(engine);
      if (job.paths().isEmpty()) {
        return true;
      }
      engine.validate(job.parameters());
      engine.start();
      return report(contract, job, engine);
    }
  }

  private static boolean report(BatchContract contract, BatchJob job, Engine engine)
      throws EngineException, InterruptedException {
    // Unlike System.out, this stream throws when a write fails.
    try (OutputStream out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out))) {
      ResultPrinter results = new ResultPrinter(contract, job, new DeclaredRules(engine), out);
      new BatchRun(engine, job, results).run();
      return !results.failsTheRun();
    } catch (IOException e) {
      throw new EngineException(
          "Cannot list %s or print its results: %s. Make it readable by the container's user, and keep stdout open."
              .formatted(job.sources(), Words.reason(e)),
          e);
    }
  }
}
