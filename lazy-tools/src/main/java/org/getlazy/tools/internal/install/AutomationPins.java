package org.getlazy.tools.internal.install;

import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;
import static org.getlazy.core.internal.json.JsonValues.asTexts;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.tools.internal.install.ToolPackage.Ecosystem;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/**
 * Finds a tool's version in pre-commit's config and in GitHub's workflows.
 *
 * <p>A repository's tag counts only if the repository is named after the package, as {@code
 * mirrors-mypy} is. A collection of hooks has version numbers of its own.
 */
final class AutomationPins {
  static final String HOOKS = ".pre-commit-config.yaml";
  private static final String WORKFLOWS = ".github/workflows";
  private static final FileMemo<Optional<Pin>> READ = new FileMemo<>();

  /** What the name of a tool's hook or action adds to the tool's. */
  private static final Set<String> WRAPPER_WORDS =
      Set.of("pre", "commit", "precommit", "mirror", "mirrors", "python", "action");

  private AutomationPins() {}

  static Optional<Pin> ofHooks(ToolPackage tool, Path folder, Path root, Path top) {
    return ProjectFolder.foldersUp(folder, top)
        .map(level -> level.resolve(HOOKS))
        .flatMap(file -> read(file, tool, root).stream())
        .findFirst();
  }

  static Optional<Pin> ofActions(ToolPackage tool, Path root, Path top) {
    Path folder = top.resolve(WORKFLOWS);
    return DependencyPins.names(folder)
        .filter(name -> name.matches("[ -~]+\\.ya?ml"))
        .sorted()
        .flatMap(name -> read(folder.resolve(name), tool, root).stream())
        .findFirst();
  }

  private static Optional<Pin> read(Path file, ToolPackage tool, Path root) {
    if (!file.toFile().isFile()) {
      return Optional.empty();
    }
    return READ.get(
        file,
        tool.name() + root,
        () -> {
          String text = ReferencedFiles.textOf(file);
          if (!text.toLowerCase(Locale.ROOT).contains(tool.shortName().toLowerCase(Locale.ROOT))) {
            return Optional.empty();
          }
          String source = FileNames.relative(root, file);
          return file.endsWith(HOOKS)
              ? inHooks(text, tool, source)
              : inWorkflow(text, tool, source);
        });
  }

  private static Optional<Pin> inHooks(String text, ToolPackage tool, String source) {
    Map<String, @Nullable Object> config = parse(text);
    for (Object item : asList(config.get("repos"))) {
      Map<String, @Nullable Object> repository = asMap(item);
      boolean own = isNamedAfter(asText(repository.get("repo")).orElse(""), tool);
      List<Map<String, @Nullable Object>> hooks =
          asList(repository.get("hooks")).stream()
              .map(JsonValues::asMap)
              .filter(
                  hook ->
                      !asTexts(hook.getOrDefault("stages", config.get("default_stages")))
                          .equals(List.of("manual")))
              .filter(hook -> own || runs(hook, tool))
              .toList();
      List<String> packages =
          hooks.stream()
              .flatMap(hook -> asTexts(hook.get("additional_dependencies")).stream())
              .map(one -> one.replace(" ", ""))
              // pre-commit installs in the hook's repository, so a dot is the tool's own package.
              .map(one -> own && one.startsWith(".[") ? tool.name() + one.substring(1) : one)
              .toList();
      Pattern itself =
          Pattern.compile(
              DependencyPins.pythonName(tool.name())
                  + "(?:\\[[\\w.,-]+\\])?(?:(?:==|@)(v?\\d[\\w.+!-]*))?");
      Optional<String> version =
          packages.stream()
              .map(itself::matcher)
              .filter(Matcher::matches)
              .flatMap(found -> Stream.ofNullable(found.group(1)))
              .findFirst()
              .or(
                  () ->
                      asText(repository.get("rev"))
                          .filter(any -> own)
                          .flatMap(rev -> tag(rev, text, tool)));
      if (!hooks.isEmpty() && (own || version.isPresent())) {
        // The hook for a tool from npm may be a Python package, whose additions are Python's too.
        boolean foreign =
            tool.ecosystem() != Ecosystem.PYPI
                && String.valueOf(repository.get("repo")).contains("-python");
        List<String> extras =
            packages.stream()
                .filter(any -> !foreign)
                // Of the tool itself, only its optional parts are additions, as in black[jupyter].
                .map(
                    one ->
                        itself.matcher(one).matches()
                            ? one.substring(0, one.indexOf(']') + 1)
                            : one)
                .filter(one -> !one.isEmpty())
                .toList();
        return Optional.of(new Pin(version.orElse(""), extras, source));
      }
    }
    return Optional.empty();
  }

  private static boolean runs(Map<String, @Nullable Object> hook, ToolPackage tool) {
    String program = asText(hook.get("entry")).orElse("").split(" ", 2)[0];
    return tool.shortName().equals(program) || tool.shortName().equals(hook.get("id"));
  }

  private static Optional<Pin> inWorkflow(String text, ToolPackage tool, String source) {
    return asMap(parse(text).get("jobs")).values().stream()
        .flatMap(job -> asList(asMap(job).get("steps")).stream())
        .flatMap(step -> versionOfStep(asMap(step), text, tool).stream())
        .map(version -> new Pin(version, List.of(), source))
        .findFirst();
  }

  private static Optional<String> versionOfStep(
      Map<String, @Nullable Object> step, String text, ToolPackage tool) {
    String[] uses = asText(step.get("uses")).orElse("").split("@", 2);
    if (uses.length < 2 || !isNamedAfter(uses[0], tool)) {
      return Optional.empty();
    }
    // An action that lives in the tool's own repository has the tool's tags. Go can take a partial
    // version, such as v2.1.
    Optional<String> given = asText(asMap(step.get("with")).get("version"));
    String exact =
        tool.ecosystem() == Ecosystem.GO ? "v?\\d+(?:\\.\\d+)+" : "v?\\d+(?:\\.\\d+){2,}";
    return (given.isEmpty() && uses[0].endsWith("/" + tool.shortName())
            ? tag(uses[1], text, tool)
            : given)
        .filter(version -> version.matches(exact));
  }

  /** A commit's hash stands for the version in the comment behind it. */
  private static Optional<String> tag(String rev, String text, ToolPackage tool) {
    Optional<String> named =
        rev.matches("[0-9a-f]{7,64}")
            ? Pattern.compile(rev + "[\"']?[ \t]+#[ \t]*(?:frozen:[ \t]*)?(\\S+)")
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .findFirst()
            : Optional.of(rev);
    // A mirror that is released again adds a number of its own.
    return named
        .map(
            version ->
                tool.ecosystem() == Ecosystem.NPM ? version : version.replaceFirst("-\\d+$", ""))
        .filter(version -> version.contains(".") && ToolPackage.isVersion(version));
  }

  private static boolean isNamedAfter(String repository, ToolPackage tool) {
    String[] parts = repository.replaceFirst("(?:\\.git)?/*$", "").split("[/:]", -1);
    List<String> words = words(parts[parts.length - 1]);
    return words.isEmpty()
        ? parts.length > 1 && tool.name().startsWith("@" + parts[parts.length - 2] + "/")
        : words.equals(words(tool.shortName()));
  }

  private static List<String> words(String name) {
    return Stream.of(name.toLowerCase(Locale.ROOT).split("[-_]", -1))
        .filter(word -> !WRAPPER_WORDS.contains(word))
        .toList();
  }

  /** Every scalar stays text, so that the version 1.10 does not become 1.1. */
  private static Map<String, @Nullable Object> parse(String text) {
    try {
      LoadSettings settings =
          LoadSettings.builder()
              .setSchema(new FailsafeSchema())
              .setAllowDuplicateKeys(true)
              .setMaxAliasesForCollections(1_000)
              .build();
      return asMap(new Load(settings).loadFromString(text));
    } catch (YamlEngineException | StackOverflowError malformed) {
      return Map.of();
    }
  }
}
