package org.getlazy.engines.internal.syntax;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;

/** Checks JSON for syntax errors and duplicate keys. Thread-safe. */
public final class JsonEngine implements SelfContainedEngine {
  static final EngineMeta META =
      EngineMeta.linter("JSON", "JSON with Comments", "JSONLD", "Jupyter Notebook");

  private static final Pattern STARTS_LIKE_JSON = Pattern.compile("\\s*+[{\\[/]");

  /** Babel and Renovate read these as JSON5, though most are plain JSON. */
  private static final Pattern MAY_BE_JSON5 =
      Pattern.compile("\\.?(?:babelrc|babel\\.config|renovate|renovaterc)(?:\\.json)?");

  private static final Pattern JSON5_KEY_OR_STRING =
      Pattern.compile("(?m)(?:^|[{\\[,:])[ \\t]*+(?:'|[\\w$]++:)");

  private final Optional<ExtendedConfigs> extended;

  /** An engine for files that belong to no project. */
  public JsonEngine() {
    this.extended = Optional.empty();
  }

  public JsonEngine(Path root) {
    this.extended = Optional.of(new ExtendedConfigs(root));
  }

  @Override
  public EngineMeta meta() {
    return META;
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    JsonDialect dialect =
        dependsOnOtherFiles(request) && extended.orElseThrow().contains(request)
            ? JsonDialect.COMMENTS
            : JsonDialect.of(request);
    CandidateFile file = new CandidateFile(request, META);
    if (dialect == JsonDialect.JSON_OR_YAML) {
      // Editors declare these files as either language.
      return new CandidateFile(request, YamlEngine.withJson().meta())
          .check(JsonEngine::issuesInJsonOrYaml, () -> false);
    }
    return file.check(text -> JsonSyntax.issuesIn(text, dialect), () -> isAnotherFormat(file));
  }

  /** Whether the file is valid only if another one extends it. */
  private boolean dependsOnOtherFiles(EngineRequest request) {
    return extended.isPresent()
        && JsonSyntax.needsLenience(request.file().text())
        && JsonDialect.of(request) == JsonDialect.STRICT;
  }

  @Override
  public Optional<String> cacheKey(EngineRequest request) {
    return dependsOnOtherFiles(request)
        ? Optional.empty()
        : SelfContainedEngine.super.cacheKey(request);
  }

  @Override
  public void recheck() {
    extended.ifPresent(ExtendedConfigs::forget);
  }

  private static boolean isAnotherFormat(CandidateFile file) {
    return Templates.hasFrontMatter(file.text())
        || (file.isNamed(MAY_BE_JSON5) && JSON5_KEY_OR_STRING.matcher(file.text()).find());
  }

  private static List<SyntaxIssue> issuesInJsonOrYaml(String text)
      throws EngineException, InterruptedException {
    if (!STARTS_LIKE_JSON.matcher(text).lookingAt()) {
      return YamlSyntax.issuesIn(text);
    }
    List<SyntaxIssue> asJson = JsonSyntax.issuesIn(text, JsonDialect.COMMENTS);
    // {a: 1} is YAML. After a leading comment, though, YAML would take anything for a string.
    boolean isYaml =
        !asJson.isEmpty()
            && !text.stripLeading().startsWith("/")
            && YamlSyntax.issuesIn(text).isEmpty();
    return isYaml ? List.of() : asJson;
  }
}
