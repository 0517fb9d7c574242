package org.getlazy.server.internal.http;

import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.StatusCodes;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.core.Lazy;
import org.getlazy.core.internal.Version;
import org.getlazy.project.internal.session.LiveProject;
import org.getlazy.project.internal.session.LoadedProject;

/** Sends each path to its handler, and answers 503 until the engines have booted. */
public final class Routes implements HttpHandler {
  private static final String API_VERSION = "v20161217";
  private static final List<String> VERSION_HEADERS =
      List.of("X-LazyClient-Version", "X-LazyApi-Version");
  private static final String BOOTING = "lazy is starting its engines. Try again shortly.";

  private final LiveProject live;
  private final FileRoute file;
  private final Dashboard dashboard;
  private final EngineRoutes engines;
  private volatile boolean open;

  @Inject
  Routes(LiveProject live, FileRoute file, EngineRoutes engines, Dashboard dashboard) {
    this.dashboard = dashboard;
    this.live = live;
    this.file = file;
    this.engines = engines;
  }

  /** Stops answering 503, once the engines have booted. */
  public void open() {
    open = true;
  }

  @Override
  public void handleRequest(HttpServerExchange exchange) throws Exception {
    requireKnownVersion(exchange);
    String given = exchange.getRequestPath();
    String path =
        given.length() > 1 && given.endsWith("/") ? given.substring(0, given.length() - 1) : given;

    LoadedProject project =
        live.hold().orElseThrow(() -> new HttpError(StatusCodes.SERVICE_UNAVAILABLE, BOOTING));
    // The request holds the project, so that a reload does not stop its engines meanwhile.
    exchange.addExchangeCompleteListener(
        (done, next) -> {
          project.close();
          next.proceed();
        });
    if (dashboard.handle(exchange, project)) {
      return;
    } else if (!open && !"/status".equals(path)) {
      throw new HttpError(StatusCodes.SERVICE_UNAVAILABLE, BOOTING);
    }
    switch (path) {
      case "/status" -> status(exchange, project.lazy());
      case "/version" -> get(exchange, Map.of("service", Version.NUMBER, "api", API_VERSION));
      case "/engines" -> get(exchange, EngineRoutes.list(exchange, project));
      case "/file" -> file.analyze(exchange, project);
      case "/files" -> file.analyzeSet(exchange, project);
      default -> engines.handle(exchange, project);
    }
  }

  private static void requireKnownVersion(HttpServerExchange exchange) throws HttpError {
    for (String header : VERSION_HEADERS) {
      String version = exchange.getRequestHeaders().getFirst(header);
      if (version != null && !API_VERSION.equals(version)) {
        throw new HttpError(
            StatusCodes.BAD_REQUEST,
            "%s asks for API version '%s', but this server speaks %s."
                .formatted(header, version, API_VERSION));
      }
    }
  }

  private static void get(HttpServerExchange exchange, Object body) throws HttpError {
    Responses.requireMethod(exchange, "GET");
    Responses.json(exchange, StatusCodes.OK, body);
  }

  private void status(HttpServerExchange exchange, Lazy lazy) throws HttpError {
    Responses.requireMethod(exchange, "GET");
    boolean ready = open;
    Map<String, Object> states = new LinkedHashMap<>();
    lazy.engines().forEach(engine -> states.put(engine.id(), EngineRoutes.state(engine)));
    Map<String, Object> body = new LinkedHashMap<>();
    body.put("ready", ready);
    body.put("engines", states);
    if (!live.problems().isEmpty()) {
      body.put("configErrors", live.problems());
    }
    if (!ready) {
      body.put("error", BOOTING);
    }
    Responses.json(exchange, ready ? StatusCodes.OK : StatusCodes.SERVICE_UNAVAILABLE, body);
  }
}
