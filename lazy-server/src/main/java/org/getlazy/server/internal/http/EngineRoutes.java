package org.getlazy.server.internal.http;

import static java.util.Objects.requireNonNullElse;

import io.undertow.server.HttpServerExchange;
import io.undertow.util.StatusCodes;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.http.HttpEngine;
import org.getlazy.core.internal.http.SignInEngine;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.project.internal.session.LoadedProject;
import org.getlazy.project.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * {@code /engines}, {@code /engine/<id>/…}, and every other path, which belongs to the {@code ui}
 * engine.
 */
public final class EngineRoutes {
  private static final Pattern ENGINE_PATH = Pattern.compile("/engine/([^/]+)(/.*)?");

  private final FileRoute file;
  private final EngineProxy proxy;

  @Inject
  EngineRoutes(FileRoute file, EngineProxy proxy) {
    this.file = file;
    this.proxy = proxy;
  }

  static Map<String, Object> list(HttpServerExchange exchange, LoadedProject project) {
    String base = base(exchange, project);
    Map<String, Object> engines = new LinkedHashMap<>();
    engines(project)
        .forEach(
            engine ->
                engines.put(
                    engine.id(),
                    Map.of(
                        "url",
                        base + "/engine/" + engine.id(),
                        "meta",
                        EngineWire.meta(engine.meta()))));
    return engines;
  }

  private static String base(HttpServerExchange exchange, LoadedProject project) {
    return project
        .workspace()
        .config()
        .serviceUrl()
        .map(url -> Secrets.withoutCredentials(url.toString()).replaceFirst("/+$", ""))
        .orElse("http://" + exchange.getHostAndPort());
  }

  private static Stream<EngineStatus> engines(LoadedProject project) {
    return project.lazy().engines().stream()
        .filter(
            engine ->
                project.workspace().config().ui().isEmpty() || !Workspace.UI.equals(engine.id()));
  }

  static Map<String, Object> state(EngineStatus engine) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("state", engine.state().name().toLowerCase(Locale.ROOT));
    json.put("restarts", engine.restarts());
    engine.problem().ifPresent(problem -> json.put("error", problem));
    return json;
  }

  void handle(HttpServerExchange exchange, LoadedProject project) throws Exception {
    Config config = project.workspace().config();
    // The raw path, so that the engine gets the client's own escapes.
    String path =
        exchange.isHostIncludedInRequestURI()
            ? exchange.getRequestURI().replaceFirst("^\\w+://[^/]*", "")
            : exchange.getRequestURI();
    Matcher route = ENGINE_PATH.matcher(path);
    if (route.matches() && signIn(exchange, project, route.group(1), route.group(2))) {
      return;
    }
    Guard.requireToken(exchange);
    if (route.matches()) {
      String id = route.group(1);
      EngineStatus engine =
          engines(project)
              .filter(known -> known.id().equalsIgnoreCase(id))
              .findFirst()
              .orElseThrow(
                  () ->
                      new HttpError(
                          StatusCodes.NOT_FOUND,
                          "There is no engine '" + id + "'. GET /engines lists them."));
      engine(exchange, project, engine, requireNonNullElse(route.group(2), "/"));
    } else if (config.ui().isPresent()
        && project.engine(config.ui().get()) instanceof HttpEngine ui) {
      proxy.forward(exchange, config.ui().get(), ui, path);
    } else {
      throw new HttpError(
          StatusCodes.NOT_FOUND,
          "There is nothing at "
              + path
              + ". lazy serves POST /file, /version, /status, /engines and /engine/<id>/.");
    }
  }

  /** Answers a request for a built-in's sign-in, and returns true if it was one. */
  private static boolean signIn(
      HttpServerExchange exchange, LoadedProject project, String id, @Nullable String path)
      throws HttpError {
    if (path != null
        && List.of(SignInRoutes.START, SignInRoutes.CALLBACK).contains(path)
        && project.engineWithId(id).orElse(null) instanceof SignInEngine engine) {
      SignInRoutes.handle(exchange, engine, base(exchange, project) + "/engine/" + id, path);
      return true;
    }
    return false;
  }

  private void engine(
      HttpServerExchange exchange, LoadedProject project, EngineStatus engine, String path)
      throws Exception {
    Optional<ConfiguredEngine> declared =
        project.workspace().config().engines().stream()
            .filter(known -> known.id().equals(engine.id()))
            .findFirst();

    if ("/meta".equals(path)) {
      // Answered here for every kind, since the config may give the meta of an engine that has
      // none.
      Responses.requireMethod(exchange, "GET");
      Responses.json(exchange, StatusCodes.OK, EngineWire.meta(engine.meta()));
    } else if (declared.isPresent() && project.engine(declared.get()) instanceof HttpEngine http) {
      proxy.forward(exchange, declared.get(), http, path);
    } else if ("/status".equals(path)) {
      Responses.requireMethod(exchange, "GET");
      Responses.json(
          exchange,
          engine.state() == EngineStatus.State.READY
              ? StatusCodes.OK
              : StatusCodes.SERVICE_UNAVAILABLE,
          state(engine));
    } else if ("/file".equals(path)) {
      file.analyzeWith(engine.id(), exchange, project);
    } else {
      throw new HttpError(
          StatusCodes.NOT_FOUND,
          "The engine '" + engine.id() + "' has only /status, /meta and /file.");
    }
  }
}
