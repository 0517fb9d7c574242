package org.getlazy.core.internal.protocol;

import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Metric;
import org.getlazy.core.model.SourceFile;
import org.jspecify.annotations.Nullable;

/** The messages between lazy and an HTTP engine. */
public final class EngineWire {
  private static final String LAZY = "lazy";
  private static final String PARAMETERS = "engineParams";
  private static final String PREVIOUS = "previousStepResults";

  private static final int MAX_ERROR_LENGTH = 300;

  private EngineWire() {}

  /** A client's context without the keys that only lazy may set. */
  public static Map<String, @Nullable Object> clientContext(Map<String, @Nullable Object> context) {
    Map<String, @Nullable Object> allowed = new LinkedHashMap<>(context);
    allowed.keySet().removeAll(Set.of(LAZY, PARAMETERS, PREVIOUS));
    return JsonValues.copyOf(allowed);
  }

  public static Map<String, @Nullable Object> request(EngineRequest request) {
    Map<String, @Nullable Object> lazy = new LinkedHashMap<>();
    lazy.put("detectedLanguage", request.detectedLanguage().toLowerCase(Locale.ROOT));
    if (!request.missingEngines().isEmpty()) {
      lazy.put("missingEngines", new TreeSet<>(request.missingEngines()));
    }
    Map<String, @Nullable Object> context = new LinkedHashMap<>(request.context());
    context.put(LAZY, lazy);
    context.put(PARAMETERS, request.parameters());
    context.put(PREVIOUS, result(request.previous()));

    return Json.object(
        "hostPath", request.file().path(),
        "language", request.file().declaredLanguage().orElse(request.language()),
        "content", request.file().text(),
        "context", context);
  }

  /** Parses what {@link #request} writes, for the engine's side. */
  public static EngineRequest readRequest(Map<String, @Nullable Object> json)
      throws Json.MalformedException {
    String path =
        text(json, "hostPath")
            .filter(given -> !given.isBlank())
            .orElseThrow(() -> malformed("has no 'hostPath'. Send the file's path"));
    String content =
        text(json, "content")
            .orElseThrow(() -> malformed("has no 'content'. Send the file's text, even if empty"));
    SourceFile plain = SourceFile.of(path, content);
    SourceFile file =
        text(json, "language")
            .filter(name -> !name.isBlank())
            .map(plain::withLanguage)
            .orElse(plain);
    FileLanguage language = FileLanguage.of(file);
    Map<String, @Nullable Object> context = object(json, "context");
    Map<String, @Nullable Object> lazy = object(context, LAZY);
    return new EngineRequest(
        file,
        language.name(),
        text(lazy, "detectedLanguage").map(Languages::canonical).orElse(language.detected()),
        clientContext(context),
        object(context, PARAMETERS),
        readResult(object(context, PREVIOUS)),
        Set.copyOf(JsonValues.asTexts(lazy.get("missingEngines"))));
  }

  private static Optional<String> text(Map<String, @Nullable Object> json, String key)
      throws Json.MalformedException {
    Object value = json.get(key);
    if (value != null && !(value instanceof String)) {
      throw malformed("has a '" + key + "' that is not a string");
    }
    return JsonValues.asText(value);
  }

  private static Map<String, @Nullable Object> object(
      Map<String, @Nullable Object> json, String key) throws Json.MalformedException {
    Object value = json.get(key);
    if (value != null && !(value instanceof Map)) {
      throw malformed("has a '" + key + "' that is not an object");
    }
    return asMap(value);
  }

  private static Json.MalformedException malformed(String problem) {
    return new Json.MalformedException(problem, null);
  }

  /** Like {@link #result}, but includes the failure. For the engine's side. */
  public static Map<String, @Nullable Object> answer(EngineResult result) {
    Map<String, @Nullable Object> json = result(result);
    // An empty error would be read as none.
    result.failure().ifPresent(why -> json.put("error", why.isBlank() ? "no reason given" : why));
    return json;
  }

  public static Map<String, @Nullable Object> result(EngineResult result) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>(result.extra());
    result
        .findings()
        .ifPresent(findings -> json.put("warnings", findings.stream().map(Wire::finding).toList()));
    if (!result.status().isEmpty()) {
      json.put("status", result.status());
    }
    if (!result.metrics().isEmpty()) {
      json.put("metrics", result.metrics().stream().map(Wire::metric).toList());
    }
    return json;
  }

  public static EngineResult readResult(Map<String, @Nullable Object> json)
      throws Json.MalformedException {
    Map<String, @Nullable Object> rest = new LinkedHashMap<>(json);
    Optional<List<Finding>> findings = objects(rest, "warnings", Wire::readFinding);
    List<Metric> metrics = objects(rest, "metrics", Wire::readMetric).orElse(List.of());
    // The protocol's errors have this shape, and some engines send them with status 200.
    Optional<String> error =
        Optional.ofNullable(rest.remove("error"))
            .filter(given -> !Set.of("", false).contains(given))
            .map(given -> JsonValues.asText(given).orElseGet(() -> Json.text(given)))
            .map(text -> "answered with an error: " + Words.quote(text, MAX_ERROR_LENGTH));
    return new EngineResult(findings, asMap(rest.remove("status")), metrics, rest, error);
  }

  /** Removes a list of objects from {@code json}. Another type throws, as it may hide findings. */
  private static <T> Optional<List<T>> objects(
      Map<String, @Nullable Object> json,
      String key,
      Function<Map<String, @Nullable Object>, T> read)
      throws Json.MalformedException {
    Object value = json.remove(key);
    if (value == null) {
      return Optional.empty();
    }
    if (!(value instanceof List<?> items) || !items.stream().allMatch(Map.class::isInstance)) {
      throw malformed("has a '" + key + "' that is not a list of objects");
    }
    return Optional.of(items.stream().map(item -> read.apply(asMap(item))).toList());
  }

  public static Map<String, @Nullable Object> meta(EngineMeta meta) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>(meta.extra());
    json.put("languages", meta.languages());
    if (meta.role() == Role.FORMATTER) {
      json.put("role", "formatter");
    }
    return json;
  }

  public static EngineMeta readMeta(Map<String, @Nullable Object> json) {
    Map<String, @Nullable Object> rest = new LinkedHashMap<>(json);
    Object given = rest.remove("languages");
    List<String> languages = given instanceof String one ? List.of(one) : JsonValues.asTexts(given);
    Role role = languages.isEmpty() ? Role.UNKNOWN : Role.LINTER;
    return new EngineMeta(
        languages, "formatter".equals(rest.get("role")) ? Role.FORMATTER : role, Scope.FILE, rest);
  }
}
