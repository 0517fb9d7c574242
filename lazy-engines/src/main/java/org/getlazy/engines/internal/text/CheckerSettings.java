package org.getlazy.engines.internal.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The settings of editorconfig-checker, from its arguments and its config file.
 *
 * @param disabled the names of the checks that are off, as in its {@code -disable-NAME}
 */
record CheckerSettings(
    Optional<String> file,
    List<Pattern> excludes,
    boolean ignoresDefaults,
    boolean spacesAfterTabs,
    Set<String> disabled) {
  private static final List<String> FILES = List.of(".editorconfig-checker.json", ".ecrc");
  private static final List<String> CHECKS =
      List.of(
          "charset",
          "end-of-line",
          "indentation",
          "indent-size",
          "insert-final-newline",
          "max-line-length",
          "trim-trailing-whitespace");

  /** What the checker passes over by default: others' folders, generated files, and no source. */
  private static final Pattern USUAL_EXCLUDES =
      Pattern.compile(
          """
          \\.(?:git|jj|yarn)/ | (?:^|/)(?:target|node_modules)/
          | (?: (?:Cargo|Gemfile|Pipfile|buf|composer|poetry|uv|yarn)\\.lock | gradle\\.lockfile | \\.terraform\\.lock\\.hcl
              | (?:npm-shrinkwrap|package-lock)\\.json | pnpm-lock\\.yaml | \\.pnp\\.(?:c?js|loader\\.mjs)
              | go\\.(?:mod|sum|work|work\\.sum) | gradlew(?:\\.bat)? | gradle/wrapper/gradle-wrapper\\.properties
              | mvnw(?:\\.cmd)? | \\.mvn/wrapper/(?:maven-wrapper\\.properties|MavenWrapperDownloader\\.java)
              | min\\.(?:css|js) | \\.(?:css|js)\\.map | ~
              | \\.(?:7z|avif|bak|bin|bz2|docx?|eot|exe|gif|gpg|gz|ico|jar|jpe?g|log|mp4|otf|p[bgnp]m|patch|pdf|png|snap|svg
                    |tar|tgz|tiff?|ttf|war|webp|wmv|woff2?|xlsx?|zip) )$
          """,
          Pattern.COMMENTS);

  static CheckerSettings of(Arguments arguments) throws EngineException {
    Optional<String> file = arguments.value("-config", "--config");
    List<Pattern> excludes =
        patterns(arguments.value("-exclude", "--exclude").stream().toList(), "'-exclude'");
    Set<String> disabled = new HashSet<>();
    CHECKS.stream()
        .filter(check -> arguments.flag("-disable-" + check, "--disable-" + check))
        .forEach(disabled::add);
    // These change only what the checker prints.
    arguments.values("-format", "--format", "-f");
    arguments.flag(
        "-verbose",
        "--verbose",
        "-v",
        "-debug",
        "--debug",
        "-color",
        "--color",
        "-no-color",
        "--no-color");
    return new CheckerSettings(
        file, excludes, arguments.flag("-ignore-defaults", "--ignore-defaults"), false, disabled);
  }

  /**
   * The config file for a folder's files: the nearest, since the checker reads it where it runs.
   */
  Optional<Path> configFor(Path folder, Path root) {
    return file.map(root::resolve)
        .or(
            () ->
                ProjectFolder.foldersUp(folder, root)
                    .flatMap(level -> FILES.stream().map(level::resolve))
                    .filter(Files::isRegularFile)
                    .findFirst());
  }

  /** These settings, with those of the config file added. */
  CheckerSettings with(Path config) throws EngineException {
    Map<String, @Nullable Object> keys;
    try {
      keys = anyCase(Json.parseObject(Files.readAllBytes(config)));
    } catch (IOException e) {
      throw new EngineException(
          "%s cannot be read: %s.".formatted(config.getFileName(), Words.reason(e)), e);
    } catch (Json.MalformedException e) {
      throw new EngineException(
          "%s %s. Correct that file.".formatted(config.getFileName(), e.getMessage()), e);
    }
    Map<String, @Nullable Object> off = anyCase(JsonValues.asMap(keys.get("Disable")));
    List<Pattern> all = new ArrayList<>(excludes);
    all.addAll(
        patterns(JsonValues.asTexts(keys.get("Exclude")), "'Exclude' of " + config.getFileName()));
    return new CheckerSettings(
        file,
        all,
        ignoresDefaults || Objects.equals(keys.get("IgnoreDefaults"), true),
        Objects.equals(keys.get("SpacesAfterTabs"), true),
        CHECKS.stream()
            .filter(
                check ->
                    disabled.contains(check)
                        || Objects.equals(off.get(check.replace("-", "")), true))
            .collect(Collectors.toSet()));
  }

  /** Go matches the keys of JSON in any letter case. */
  private static Map<String, @Nullable Object> anyCase(Map<String, @Nullable Object> given) {
    Map<String, @Nullable Object> keys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    keys.putAll(given);
    return keys;
  }

  private static List<Pattern> patterns(List<String> written, String source)
      throws EngineException {
    try {
      return written.stream().filter(one -> !one.isEmpty()).map(Pattern::compile).toList();
    } catch (PatternSyntaxException e) {
      throw new EngineException(
          "'%s' in %s is no regular expression: %s."
              .formatted(e.getPattern(), source, e.getDescription()),
          e);
    }
  }

  boolean excludes(String path) {
    return (!ignoresDefaults && USUAL_EXCLUDES.matcher(path).find())
        || excludes.stream().anyMatch(pattern -> pattern.matcher(path).find());
  }

  boolean checks(String name) {
    return !disabled.contains(name);
  }
}
