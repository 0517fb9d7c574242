package org.getlazy.engines.internal.catalogue;

import static java.util.Objects.requireNonNull;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.Settings;
import org.getlazy.engines.internal.trace.NamedFiles;
import org.getlazy.engines.internal.trace.ScriptedRuns;
import org.getlazy.tools.internal.run.MarkerFile;
import org.getlazy.tools.internal.run.RunRuntime;
import org.getlazy.tools.internal.run.ScriptedRun;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Reads the tools' definitions, each when it is first needed. Thread-safe. */
public final class Catalogue {
  private static final String SUFFIX = ".yaml";
  private static final Set<String> NAMES = list();
  private static final Map<String, KnownTool> TOOLS = new ConcurrentHashMap<>();

  /**
   * For each tool that follows scripts, the options that lazy passes on and those that it ignores.
   */
  private static final Map<String, List<Pattern>> SCRIPT_OPTIONS = new ConcurrentHashMap<>();

  private Catalogue() {}

  public static Set<String> names() {
    return NAMES;
  }

  static Optional<KnownTool> find(String name) {
    return NAMES.contains(name)
        ? Optional.of(TOOLS.computeIfAbsent(name, Catalogue::read))
        : Optional.empty();
  }

  private static KnownTool read(String name) {
    Map<String, @Nullable Object> data =
        asMap(
            new Load(LoadSettings.builder().build())
                .loadFromString(Resources.text(Catalogue.class, name + SUFFIX)));
    Settings shipped = new PlainSettings(data, Path.of(""));
    Settings scripts = shipped.section("scripts");
    if (scripts.has("options")) {
      SCRIPT_OPTIONS.put(
          name,
          Stream.of("options", "ignored")
              .map(key -> Pattern.compile(scripts.string(key).orElseThrow(), Pattern.COMMENTS))
              .toList());
    }
    return new KnownTool(
        name,
        shipped.section("meta").strings("languages"),
        MarkerFile.parseAll(shipped.strings("config_files")),
        shipped.bool("needs_config").orElse(true),
        (definition, environment, onlyWithConfig) -> {
          Map<String, String> variables = new LinkedHashMap<>();
          asMap(data.get("env")).forEach((key, value) -> variables.put(key, String.valueOf(value)));
          variables.putAll(definition.environment());
          Map<String, @Nullable Object> defaults = new HashMap<>(data);
          if (definition.settings().has("run")) {
            // The fallbacks replace only the shipped command, not one that the user wrote.
            defaults.remove("fallbacks");
          }
          Settings settings =
              new LayeredSettings(
                  definition.settings(), new PlainSettings(defaults, definition.root()));
          return new RunRuntime(environment)
              .create(
                  new EngineDefinition(definition.id(), definition.root(), settings, variables),
                  onlyWithConfig,
                  scripts(name, shipped, definition));
        });
  }

  /** An engine with a command or files of its own does not follow the project's scripts. */
  private static ScriptedRun.Finder scripts(
      String name, Settings shipped, EngineDefinition definition) {
    List<String> include =
        definition.settings().keys().contains("include")
            ? definition.settings().strings("include")
            : List.of();
    return scriptsOf(name, definition.root())
        .filter(any -> followsScripts(definition.settings().keys()))
        .map(ScriptedRun.Finder.class::cast)
        .orElseGet(
            () ->
                shipped.has("project")
                    ? new NamedFiles(name, include, definition.root())
                    : ScriptedRun.Finder.NONE);
  }

  /**
   * Whether an engine with these keys of its own takes its options and files from the project's
   * scripts.
   */
  public static boolean followsScripts(Collection<String> keys) {
    return Stream.of("run", "include", "project").noneMatch(keys::contains);
  }

  /** The reader of a project's scripts, for a tool that follows them. */
  public static Optional<ScriptedRuns> scriptsOf(String name, Path root) {
    return find(name)
        .flatMap(tool -> Optional.ofNullable(SCRIPT_OPTIONS.get(name)))
        .map(options -> new ScriptedRuns(name, options.get(0), options.get(1), root));
  }

  private static Set<String> list() {
    String folder = Catalogue.class.getPackageName().replace('.', '/') + "/";
    // Look up a known file, since a class loader may be unable to look up a folder.
    URL known = requireNonNull(Catalogue.class.getResource("shellcheck" + SUFFIX));
    try (Stream<String> files =
        known.openConnection() instanceof JarURLConnection jar
            ? jar.getJarFile().stream()
                .map(ZipEntry::getName)
                .filter(entry -> entry.startsWith(folder))
                .map(entry -> entry.substring(folder.length()))
            : Files.list(requireNonNull(Path.of(known.toURI()).getParent()))
                .map(file -> String.valueOf(file.getFileName()))) {
      return files
          .filter(file -> file.endsWith(SUFFIX))
          .map(file -> file.substring(0, file.length() - SUFFIX.length()))
          .collect(Collectors.toUnmodifiableSet());
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("lazy's own files cannot be listed", e);
    }
  }
}
