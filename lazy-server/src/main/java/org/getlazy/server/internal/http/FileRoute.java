package org.getlazy.server.internal.http;

import io.undertow.server.Connectors;
import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.SameThreadExecutor;
import io.undertow.util.StatusCodes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.plan.UnknownEngineException;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.protocol.Wire;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.pipeline.Step;
import org.getlazy.project.internal.session.LoadedProject;
import org.jspecify.annotations.Nullable;

/** {@code POST /file} and {@code POST /files}. */
public final class FileRoute {

  private final Admission admission = new Admission();

  @Inject
  FileRoute() {
    // For Guice.
  }

  /** Answers with the whole pipeline's analysis. */
  void analyze(HttpServerExchange exchange, LoadedProject project) throws Exception {
    post(exchange, project, AnalysisOptions.defaults(), FileRoute::forClient);
  }

  /** Answers as an HTTP engine would, for one engine that has no server of its own. */
  void analyzeWith(String engineId, HttpServerExchange exchange, LoadedProject project)
      throws Exception {
    post(
        exchange,
        project,
        AnalysisOptions.defaults().withPipeline(Step.engine(engineId)),
        FileRoute::asEngine);
  }

  private void post(
      HttpServerExchange exchange,
      LoadedProject project,
      AnalysisOptions options,
      Function<Analysis, Map<String, @Nullable Object>> format)
      throws Exception {
    Responses.requireMethod(exchange, "POST");
    RequestBody.withThread(exchange, blocking -> begin(blocking, project, options, format));
  }

  /** Holds no thread while the engines work, so a slow engine delays only its own files. */
  private void begin(
      HttpServerExchange exchange,
      LoadedProject project,
      AnalysisOptions options,
      Function<Analysis, Map<String, @Nullable Object>> format)
      throws HttpError {
    Admission.Ticket ticket = admission.enter(exchange, false);
    FileRequest request = FileRequest.of(RequestBody.json(exchange, ticket));
    ticket.addFiles(1, project.workspace().config().queue());
    CompletableFuture<Analysis> analysis =
        options.pipeline().isPresent()
            ? project.lazy().analyzeAsync(request.file(), options.withContext(request.context()))
            : project.analyzeAsync(request.file(), options.withContext(request.context()));
    answerAfter(analysis, exchange, resumed -> respond(resumed, analysis.join(), format));
  }

  /** {@code POST /files}. */
  void analyzeSet(HttpServerExchange exchange, LoadedProject project) throws Exception {
    Responses.requireMethod(exchange, "POST");
    RequestBody.withThread(exchange, blocking -> beginSet(blocking, project));
  }

  private void beginSet(HttpServerExchange exchange, LoadedProject project) throws HttpError {
    Admission.Ticket ticket = admission.enter(exchange, true);
    FileSetRequest request = FileSetRequest.of(RequestBody.json(exchange, ticket));
    ticket.addFiles(request.files().size(), project.workspace().config().queue());
    try {
      CompletableFuture<List<Analysis>> analyses =
          project.lazy().analyzeAllAsync(request.files(), request.options());
      answerAfter(
          analyses,
          exchange,
          resumed ->
              Responses.json(
                  resumed,
                  StatusCodes.OK,
                  Map.of("files", analyses.join().stream().map(FileRoute::forClient).toList())));
    } catch (UnknownEngineException e) {
      throw new HttpError(StatusCodes.BAD_REQUEST, String.valueOf(e.getMessage()), e);
    }
  }

  /** The last engine's thread writes the answer. It has left its place at that engine by then. */
  @SuppressWarnings("FutureReturnValueIgnored") // The handler deals with both outcomes.
  private static void answerAfter(
      CompletableFuture<?> work, HttpServerExchange exchange, HttpHandler answer) {
    exchange.dispatch(
        SameThreadExecutor.INSTANCE,
        () ->
            work.whenComplete((result, thrown) -> Connectors.executeRootHandler(answer, exchange)));
  }

  private static void respond(
      HttpServerExchange exchange,
      Analysis analysis,
      Function<Analysis, Map<String, @Nullable Object>> format) {

    Map<String, @Nullable Object> body = format.apply(analysis);
    if (analysis.stopped()) {
      body.put("error", Notices.describe(analysis.failures().get(analysis.failures().size() - 1)));
    }
    Responses.json(
        exchange, analysis.stopped() ? StatusCodes.INTERNAL_SERVER_ERROR : StatusCodes.OK, body);
  }

  private static Map<String, @Nullable Object> forClient(Analysis analysis) {
    List<Finding> warnings = new ArrayList<>(analysis.findings());
    // Old clients read nothing but the warnings.
    analysis
        .failures()
        .forEach(
            failure ->
                warnings.add(
                    Finding.warning(Notices.describe(failure))
                        .withRule(Notices.FAILED)
                        .withEngine(failure.engineId())));
    analysis.notice().ifPresent(warnings::add);

    Map<String, @Nullable Object> body = new LinkedHashMap<>();
    body.put("warnings", warnings.stream().map(Wire::finding).toList());
    body.put("metrics", analysis.metrics().stream().map(Wire::metric).toList());
    body.put("checked", analysis.checked());
    body.put("failures", analysis.failures().stream().map(Wire::failure).toList());
    analysis.extra().forEach(body::putIfAbsent);
    return body;
  }

  private static Map<String, @Nullable Object> asEngine(Analysis analysis) {
    EngineResult result =
        analysis.checked()
            ? EngineResult.checked(analysis.findings())
            : analysis.findings().isEmpty()
                ? EngineResult.empty()
                : EngineResult.empty().withFindings(analysis.findings());
    return EngineWire.result(result.withMetrics(analysis.metrics()).withExtra(analysis.extra()));
  }
}
