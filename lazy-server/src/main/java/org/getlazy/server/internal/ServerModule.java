package org.getlazy.server.internal;

import com.google.inject.AbstractModule;
import jakarta.inject.Singleton;
import java.util.List;
import org.getlazy.monitoring.internal.metrics.MetricSinks;
import org.getlazy.project.internal.session.LiveProject;
import org.getlazy.project.internal.session.ProjectPool;
import org.getlazy.project.internal.workspace.Workspace;
import org.getlazy.server.internal.http.Dashboard;
import org.getlazy.server.internal.http.EngineProxy;
import org.getlazy.server.internal.http.EngineRoutes;
import org.getlazy.server.internal.http.FileRoute;
import org.getlazy.server.internal.http.Meters;
import org.getlazy.server.internal.http.Routes;
import org.getlazy.server.internal.http.ServerSettings;

/** The server's wiring. Every binding is explicit, so a mistake shows at start-up. */
final class ServerModule extends AbstractModule {
  private final Workspace workspace;
  private final ServerSettings settings;

  ServerModule(Workspace workspace, ServerSettings settings) {
    this.workspace = workspace;
    this.settings = settings;
  }

  @Override
  protected void configure() {
    binder().requireExplicitBindings();
    binder().disableCircularProxies();
    bind(Workspace.class).toInstance(workspace);
    bind(ServerSettings.class).toInstance(settings);
    Meters meters = new Meters();
    MetricSinks metrics = new MetricSinks(meters);
    ProjectPool pool = new ProjectPool(true, metrics);
    bind(MetricSinks.class).toInstance(metrics);
    bind(Meters.class).toInstance(meters);
    bind(ProjectPool.class).toInstance(pool);
    bind(LiveProject.class).toInstance(new LiveProject(pool));
    List.of(
            Dashboard.class,
            FileRoute.class,
            EngineProxy.class,
            EngineRoutes.class,
            Routes.class,
            LazyServer.class)
        .forEach(type -> bind(type).in(Singleton.class));
  }
}
