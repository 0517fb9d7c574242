package org.getlazy.engines.internal.syntax;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.language.FileLanguage;

/** Checks YAML for syntax errors, duplicate keys and undefined aliases. Thread-safe. */
public final class YamlEngine implements SelfContainedEngine {
  private static final EngineMeta YAML = EngineMeta.linter("YAML");

  /** Linguist calls these YAML, but other formats use the same extensions. */
  private static final Pattern SHARED_NAMES = Pattern.compile(".*\\.(?:mir|syntax|sed)");

  /** ytt's branches, which repeat keys, and OpenCV's dialect. */
  private static final Pattern DIALECT = Pattern.compile("#@ ?(?:if|for)\\b|\\A%YAML:");

  private final BooleanSupplier readsJson;
  private final JsonEngine json;

  /** An engine for YAML alone. */
  public YamlEngine() {
    this(() -> false, new JsonEngine());
  }

  /** An engine that also checks JSON while {@code readsJson} says so. */
  public YamlEngine(BooleanSupplier readsJson, JsonEngine json) {
    this.json = json;
    this.readsJson = readsJson;
  }

  /** An engine that always checks JSON too. */
  static YamlEngine withJson() {
    return new YamlEngine(() -> true, new JsonEngine());
  }

  @Override
  public EngineMeta meta() {
    if (!readsJson.getAsBoolean()) {
      return YAML;
    }
    return EngineMeta.linter(
        Stream.of(YAML, JsonEngine.META)
            .flatMap(meta -> meta.languages().stream())
            .toArray(String[]::new));
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    if (isJson(request)) {
      return json.analyze(request);
    }
    CandidateFile file = new CandidateFile(request, YAML);
    if (isClassicYarnLock(file)) {
      return EngineResult.unchecked("Yarn 1 does not write YAML");
    }
    return file.check(
        YamlSyntax::issuesIn,
        () -> file.isNamed(SHARED_NAMES) || DIALECT.matcher(file.text()).find());
  }

  private boolean isJson(EngineRequest request) {
    return readsJson.getAsBoolean()
        && new FileLanguage(request.language(), request.detectedLanguage())
            .isAnyOf(JsonEngine.META.languages());
  }

  @Override
  public Optional<String> cacheKey(EngineRequest request) {
    return isJson(request) ? json.cacheKey(request) : SelfContainedEngine.super.cacheKey(request);
  }

  @Override
  public void recheck() {
    json.recheck();
  }

  /** Only Yarn 2 and later write YAML, and they always write this key. */
  private static boolean isClassicYarnLock(CandidateFile file) {
    return "yarn.lock".equals(file.name()) && !file.text().contains("__metadata:");
  }
}
