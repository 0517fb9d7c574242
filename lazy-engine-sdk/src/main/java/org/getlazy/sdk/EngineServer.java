package org.getlazy.sdk;

import static java.util.Objects.requireNonNull;

import java.util.ServiceLoader;
import org.getlazy.core.engine.Engine;
import org.getlazy.sdk.internal.launch.ExtraRoutes;
import org.getlazy.sdk.internal.launch.Launcher;

/**
 * Serves one {@link Engine} to lazy, Code Climate or Codacy, whichever started the process.
 *
 * <pre>{@code
 * public static void main(String[] arguments) {
 *   EngineServer.run(new MyEngine());
 * }
 * }</pre>
 *
 * <p>Under the lazy protocol it listens on {@code $PORT} (80 by default), at the address {@code
 * $LAZY_ENGINE_HOST} or else at all addresses. It owns the process: SIGTERM lets running requests
 * finish and closes the engine, and a failure to start is logged and ends the process with exit
 * code 1.
 *
 * <p>Under the other two it checks the mounted sources once and exits. {@code $LAZY_ENGINE_MODE}
 * overrides the choice: {@code lazy}, {@code codeclimate}, {@code codacy}, or {@code describe} to
 * write the manifests of a {@link DescribedEngine}.
 */
public final class EngineServer {
  private EngineServer() {}

  /** Starts the engine, and serves it until the process ends. */
  public static void run(Engine engine) {
    requireNonNull(engine, "engine");
    launcher().run(host -> engine, ExtraRoutes.none());
  }

  /** For an engine that needs its {@link EngineHost}, or has routes of its own. */
  public static <E extends Engine> Builder<E> builder(Factory<E> factory) {
    return new Builder<>(requireNonNull(factory, "factory"), ExtraRoutes.none());
  }

  @SuppressWarnings("unchecked") // The one implementation has these type arguments.
  private static Launcher<EngineHost, Route<Engine>> launcher() {
    return ServiceLoader.load(Launcher.class, Launcher.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "lazy-engine-sdk has lost its META-INF/services. Keep them when you repackage it."));
  }

  /** Creates the engine. It is called once, and whatever it throws is a failure to start. */
  @FunctionalInterface
  public interface Factory<E extends Engine> {
    E create(EngineHost host) throws Exception;
  }

  /** An engine and its routes, not yet running. Immutable. */
  public static final class Builder<E extends Engine> {
    private final Factory<E> factory;
    private final ExtraRoutes<Route<Engine>> routes;

    private Builder(Factory<E> factory, ExtraRoutes<Route<Engine>> routes) {
      this.factory = factory;
      this.routes = routes;
    }

    /**
     * A builder with one more route, which clients reach at {@code /engine/<id><path>}.
     *
     * @param method such as {@code GET}
     * @param path such as {@code /rules}; it is matched exactly
     * @throws IllegalArgumentException if the route is malformed, taken, or the protocol's own
     */
    @SuppressWarnings("unchecked") // A route is only ever given the engine that the factory made.
    public Builder<E> route(String method, String path, Route<? super E> route) {
      return new Builder<>(factory, routes.with(method, path, (Route<Engine>) route));
    }

    /** Creates and starts the engine, and serves it until the process ends. */
    public void run() {
      launcher().run(host -> factory.create(host.call()), routes);
    }
  }
}
