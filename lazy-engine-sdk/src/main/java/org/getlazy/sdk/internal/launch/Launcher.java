package org.getlazy.sdk.internal.launch;

import java.util.concurrent.Callable;
import org.getlazy.core.engine.Engine;

/**
 * Runs an engine as this process. {@code EngineServer} finds it with a service loader.
 *
 * @param <H> always {@code EngineHost}
 * @param <R> always {@code Route<Engine>}
 */
public interface Launcher<H, R> {
  /** Creates the engine, and serves it until the process ends. */
  void run(EngineFactory<H> factory, ExtraRoutes<R> routes);

  /** Creates the engine. Unless it asks for the host, no sandbox is made and lazy is not called. */
  @FunctionalInterface
  interface EngineFactory<H> {
    Engine create(Callable<H> host) throws Exception;
  }
}
