package org.getlazy.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.Headers;
import io.undertow.util.StatusCodes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.log.RecentOutput;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.pipeline.Step;
import org.getlazy.monitoring.internal.log.ElasticLog;
import org.getlazy.monitoring.internal.metrics.MetricSinks;
import org.getlazy.monitoring.internal.metrics.MetricStore;
import org.getlazy.project.internal.session.LiveProject;
import org.getlazy.project.internal.session.LoadedProject;

/** The dashboard's files and what they fetch, and Prometheus's page. */
public final class Dashboard {
  private static final String BASE = "/dashboard";
  private static final Pattern ASSET = Pattern.compile(BASE + "/([a-z]+\\.(?:mjs|css|svg))");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "mjs", "text/javascript", "css", "text/css", "svg", "image/svg+xml");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

  private final LiveProject live;
  private final MetricSinks metrics;
  private final Meters meters;

  @Inject
  Dashboard(LiveProject live, MetricSinks metrics, Meters meters) {
    this.live = live;
    this.metrics = metrics;
    this.meters = meters;
  }

  /**
   * The page and its files hold no data, so they need no token. A {@code ui} engine has "/" to
   * itself.
   */
  public boolean isPublic(HttpServerExchange exchange) {
    return fileFor(exchange.getRequestPath()).isPresent();
  }

  private Optional<String> fileFor(String path) {
    Matcher asset = ASSET.matcher(path);
    if (asset.matches()) {
      return Optional.of(asset.group(1))
          .filter(name -> Dashboard.class.getResource("dashboard/" + name) != null);
    }
    return BASE.equals(path) || ("/".equals(path) && !hasUiEngine())
        ? Optional.of("index.html")
        : Optional.empty();
  }

  private boolean hasUiEngine() {
    Optional<LoadedProject> current = live.hold();
    current.ifPresent(LoadedProject::close);
    return current.map(project -> project.workspace().config().ui().isPresent()).orElse(true);
  }

  /** Returns whether the path is one of its own. These answer while the engines boot, too. */
  boolean handle(HttpServerExchange exchange, LoadedProject project) throws Exception {
    String path = exchange.getRequestPath();
    Optional<String> file = fileFor(path);
    if (file.isEmpty() && !Set.of("/metrics", BASE + "/state", BASE + "/history").contains(path)) {
      return false;
    }
    Responses.requireMethod(exchange, "GET");
    exchange
        .getResponseHeaders()
        .put(Headers.CONTENT_SECURITY_POLICY, POLICY)
        .put(Headers.CACHE_CONTROL, "no-store")
        .put(Headers.REFERRER_POLICY, "no-referrer");
    if (file.isPresent()) {
      Responses.text(
          exchange,
          requireNonNull(TYPES.get(file.get().replaceFirst(".*\\.", ""))),
          Resources.bytes(Dashboard.class, "dashboard/" + file.get()));
    } else if ("/metrics".equals(path)) {
      Responses.text(
          exchange,
          "text/plain; version=0.0.4",
          meters.scrape(project.lazy().engines(), dropped(project)).getBytes(UTF_8));
    } else if (path.endsWith("/state")) {
      Responses.json(exchange, StatusCodes.OK, state(project));
    } else {
      Duration span = span(exchange);
      HttpHandler read =
          worker ->
              Responses.json(
                  worker,
                  StatusCodes.OK,
                  metrics
                      .store(project.workspace())
                      .map(store -> store.history(span))
                      .orElse(
                          Json.object(
                              "problem",
                              "Metrics are not stored, since config.metrics.store is off.")));
      exchange.dispatch(read);
    }
    return true;
  }

  private Map<String, Long> dropped(LoadedProject project) {
    return Map.of(
        "sqlite",
        metrics.store(project.workspace()).map(MetricStore::dropped).orElse(0L),
        "elastic",
        ElasticLog.dropped());
  }

  private static Duration span(HttpServerExchange exchange) throws HttpError {
    String days =
        Optional.ofNullable(exchange.getQueryParameters().get("days")).map(Deque::peek).orElse("1");
    if (!days.matches("[1-9]\\d{0,3}")) {
      throw new HttpError(StatusCodes.BAD_REQUEST, "'days' must be a number from 1 to 9999.");
    }
    return Duration.ofDays(Long.parseLong(days));
  }

  private Object state(LoadedProject project) {
    Secrets secrets = project.workspace().secrets();
    Map<String, Object> engines = new LinkedHashMap<>();
    for (EngineStatus engine : project.lazy().engines()) {
      Map<String, Object> json = EngineRoutes.state(engine);
      json.put("languages", engine.meta().languages());
      meters.latency(engine.id()).ifPresent(time -> json.put("millis", time.toNanos() / 1e6));
      json.put("output", RecentOutput.of(engine.id()).stream().map(secrets::redact).toList());
      engines.put(DeclaredEngine.key(engine.id()), json);
    }
    return Json.object(
        "root",
        FileNames.text(project.workspace().config().root()),
        "pipeline",
        tree(project.lazy().pipeline()),
        "engines",
        engines,
        "configErrors",
        live.problems());
  }

  /** Without the steps' parameters, which may hold secrets. */
  private static Object tree(Step step) {
    if (step instanceof Step.Call call) {
      return DeclaredEngine.key(call.engineId());
    }
    return Map.of(
        step instanceof Step.Bundle ? "bundle" : "sequence",
        Plan.children(step).stream().map(Dashboard::tree).toList());
  }
}
