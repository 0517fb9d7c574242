package org.getlazy.sdk.internal;

import org.getlazy.core.engine.Engine;
import org.getlazy.sdk.EngineHost;
import org.getlazy.sdk.Route;
import org.getlazy.sdk.internal.batch.BatchProcess;
import org.getlazy.sdk.internal.http.HttpProcess;
import org.getlazy.sdk.internal.launch.ExtraRoutes;
import org.getlazy.sdk.internal.launch.Launcher;

/** Runs a batch job if the environment asks for one, and otherwise serves the lazy protocol. */
public final class ProcessLauncher implements Launcher<EngineHost, Route<Engine>> {
  @Override
  public void run(EngineFactory<EngineHost> factory, ExtraRoutes<Route<Engine>> routes) {
    BatchProcess.runIfAsked(System.getenv(), factory);
    HttpProcess.run(System.getenv(), factory, routes);
  }
}
