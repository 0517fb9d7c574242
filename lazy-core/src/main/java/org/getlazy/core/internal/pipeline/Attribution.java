package org.getlazy.core.internal.pipeline;

import static java.util.Objects.requireNonNullElse;
import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.Metric;
import org.jspecify.annotations.Nullable;

/** Marks an engine's findings and metrics with where they came from, and masks secrets in them. */
final class Attribution {
  private final Secrets secrets;
  private final Map<String, Optional<String>> fromClient = new LinkedHashMap<>();

  Attribution(Map<String, @Nullable Object> context, Secrets secrets) {
    this.secrets = secrets;
    Map<String, @Nullable Object> repository = asMap(context.get("repositoryInformation"));
    fromClient.put(
        "hostname", asText(context.get("hostname")).or(() -> asText(context.get("host"))));
    fromClient.put("client", asText(context.get("client")));
    fromClient.put("repository", remoteUrl(asList(repository.get("remotes"))));
    fromClient.put("branch", asText(asMap(repository.get("status")).get("current")));
  }

  private static Optional<String> remoteUrl(List<?> remotes) {
    return named(remotes, "origin")
        .or(() -> named(remotes, "upstream"))
        .or(() -> remotes.stream().map(JsonValues::asMap).findFirst())
        .map(remote -> asMap(remote.get("refs")))
        .flatMap(refs -> asText(refs.get("fetch")).or(() -> asText(refs.get("push"))))
        .map(Secrets::withoutCredentials);
  }

  private static Optional<Map<String, @Nullable Object>> named(List<?> remotes, String name) {
    return remotes.stream()
        .map(JsonValues::asMap)
        .filter(remote -> name.equals(remote.get("name")))
        .findFirst();
  }

  EngineResult apply(EngineResult result, String engineId, PipelineFile file) {
    return new EngineResult(
        result
            .findings()
            .map(findings -> findings.stream().map(finding -> apply(finding, engineId)).toList()),
        result.status(),
        result.metrics().stream().map(metric -> apply(metric, engineId, file)).toList(),
        masked(result.extra()),
        result.failure().map(secrets::redact));
  }

  /** A finding that a filter passes on keeps the engine that raised it. */
  private Finding apply(Finding finding, String engineId) {
    String moreInfo = finding.moreInfo();
    // A masked fix would write asterisks into the file, so one that holds a secret is dropped.
    Fix fix = finding.fix();
    return new Finding(
        finding.severity(),
        secrets.mask(finding.message()),
        finding.ruleId(),
        requireNonNullElse(finding.engineId(), engineId),
        finding.line(),
        finding.column(),
        finding.endLine(),
        finding.endColumn(),
        moreInfo == null ? null : secrets.mask(moreInfo),
        fix == null || !secrets.mask(fix.text()).equals(fix.text()) ? null : fix,
        masked(finding.extra()));
  }

  private Metric apply(Metric metric, String engineId, PipelineFile file) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(masked(metric.fields()));
    fields.put("engineId", engineId);
    fields.put("language", file.source().declaredLanguage().orElse(file.language().name()));
    fields.put("detectedLanguage", file.language().detected().toLowerCase(Locale.ROOT));
    fields.put("hostPath", file.source().path());
    fromClient.forEach(
        (key, value) ->
            value.ifPresentOrElse(known -> fields.put(key, known), () -> fields.remove(key)));
    return new Metric(
        metric.timestamp(), metric.category(), metric.action(), metric.value(), fields);
  }

  private Map<String, @Nullable Object> masked(Map<String, @Nullable Object> fields) {
    return secrets.values().isEmpty() ? fields : asMap(JsonValues.mapTexts(fields, secrets::mask));
  }
}
