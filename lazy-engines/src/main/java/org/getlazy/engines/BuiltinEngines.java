package org.getlazy.engines;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.internal.text.Suggestions;
import org.getlazy.core.runtime.EngineCatalog;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;
import org.getlazy.core.runtime.Settings;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.engines.internal.catalogue.InProcessLinters;
import org.getlazy.engines.internal.catalogue.KnownTool;
import org.getlazy.engines.internal.filter.PostprocessorEngine;
import org.getlazy.engines.internal.filter.ReducerEngine;
import org.getlazy.engines.internal.github.GitHubAccessEngine;
import org.getlazy.engines.internal.github.PullRequestEngine;
import org.getlazy.engines.internal.hook.HookEngines;
import org.getlazy.engines.internal.pmd.PmdEngine;
import org.getlazy.engines.internal.pmd.PmdSettings;
import org.getlazy.engines.internal.syntax.CssEngine;
import org.getlazy.engines.internal.syntax.HtmlEngine;
import org.getlazy.engines.internal.syntax.JsonEngine;
import org.getlazy.engines.internal.syntax.SelfContainedEngine;
import org.getlazy.engines.internal.syntax.SyntaxHookEngine;
import org.getlazy.engines.internal.syntax.TomlEngine;
import org.getlazy.engines.internal.syntax.XmlEngine;
import org.getlazy.engines.internal.syntax.YamlEngine;
import org.getlazy.engines.internal.text.FileStatsEngine;
import org.getlazy.engines.internal.text.FileTypes;
import org.getlazy.engines.internal.text.FixmeEngine;
import org.getlazy.engines.internal.text.TextChecks;
import org.getlazy.engines.internal.trace.Hook;
import org.getlazy.engines.internal.trace.ProjectTraces;
import org.getlazy.engines.internal.trace.ScriptFinders;
import org.getlazy.engines.internal.trace.TracedFiles;
import org.getlazy.engines.internal.trace.TracedTool;
import org.getlazy.engines.internal.trace.TracedTools;
import org.getlazy.engines.internal.trace.Traces;
import org.getlazy.tools.internal.copy.ProjectCopy;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.tool.LocalTool;
import org.jspecify.annotations.Nullable;

/**
 * The engines that ship with lazy, both as the {@code builtin} kind in {@code lazy.yaml} and as
 * names that a pipeline may use undeclared.
 *
 * <pre>{@code
 * Lazy.builder().catalog(new BuiltinEngines()).build()
 * }</pre>
 *
 * <p>Use one instance for each pipeline.
 */
public final class BuiltinEngines implements EngineRuntime, EngineCatalog {
  private final Map<String, String> environment;
  private final Map<Path, ProjectTraces> traces = new ConcurrentHashMap<>();

  /** The projects whose engines lazy chose. */
  private final Set<Path> chosen = ConcurrentHashMap.newKeySet();

  /** The names of those projects' hooks that are engines of their own. */
  private final Set<String> hooks = ConcurrentHashMap.newKeySet();

  /** The engines that read only the files which the project sets their tool up for, by id. */
  private final Map<String, Followed> followed = new ConcurrentHashMap<>();

  /** The engines that lazy chose, though only some packages have their tool. */
  private final Map<String, LocalTool> partlyInstalled = new ConcurrentHashMap<>();

  private volatile boolean jsonInUse;

  private record Followed(String name, Path root, boolean needsTrace) {}

  /** Creates no engine yet. Local tools get this process's environment. */
  public BuiltinEngines() {
    this(System.getenv());
  }

  /** Finds local tools through these variables, and passes the variables on to them. */
  public BuiltinEngines(Map<String, String> environment) {
    this.environment = Map.copyOf(environment);
  }

  @Override
  public Set<String> names() {
    return Stream.of(
            InProcessLinters.NAMES,
            TextChecks.NAMES,
            InProcessLinters.OTHERS,
            hooks,
            Catalogue.names())
        .flatMap(Collection::stream)
        .collect(Collectors.toUnmodifiableSet());
  }

  /**
   * Returns all in-process linters, since those with no file to read never start. It adds the tools
   * that the project has a trace of, even if they are missing, and the installed tools that need
   * none.
   */
  @Override
  public List<String> defaults(Path root) {
    chosen.add(root);
    ProjectTraces found = tracesIn(root);
    if (!environment.containsKey(ProjectCopy.NESTED)) {
      hooks.addAll(found.ownHooks());
    }
    Set<String> tools = new TreeSet<>(found.engines());
    tools.retainAll(names());
    tools.removeIf(name -> found.manualHook(name).isPresent());
    for (TracedTool tool : TracedTools.all()) {
      if (tool.runsUnasked() && isInstalled(tool.engine(), root)) {
        tools.add(tool.engine());
      }
    }
    Set<String> names = new LinkedHashSet<>(InProcessLinters.NAMES);
    names.addAll(tools);
    return found.inOrder(names);
  }

  private ProjectTraces tracesIn(Path root) {
    return traces.computeIfAbsent(root, ProjectTraces::new);
  }

  private boolean isInstalled(String name, Path root) {
    try {
      create(name, root);
      return true;
    } catch (EngineException missing) {
      return false;
    }
  }

  /** In a monorepo it is enough that one package has the tool. */
  private LocalTool installed(String name, LocalTool engine, Path root) throws EngineException {
    try {
      engine.locate(root);
      return engine;
    } catch (EngineException missing) {
      List<ProjectTraces.Found> found = tracesIn(root).of(name);
      if (found.stream().anyMatch(one -> engine.isInstalledFor(root.resolve(one.folder())))) {
        if (chosen.contains(root)) {
          partlyInstalled.put(name, engine);
        }
        return engine;
      }
      throw found.isEmpty()
          ? missing
          : new EngineException(
              "the project has %s, but %s".formatted(found.get(0).source(), missing.getMessage()),
              missing);
    }
  }

  @Override
  public Selection selection() {
    Map<Path, TracedFiles> byRoot = new ConcurrentHashMap<>();
    Map<List<String>, Optional<String>> missing = new ConcurrentHashMap<>();
    return (engineId, path) ->
        Optional.ofNullable(followed.get(DeclaredEngine.key(engineId)))
            .flatMap(
                engine ->
                    byRoot
                        .computeIfAbsent(
                            engine.root(), root -> new TracedFiles(root, () -> tracesIn(root)))
                        .leavesOut(
                            engine.name(),
                            engine.needsTrace(),
                            path.replaceFirst("^(?:\\.{0,2}/)+", ""))
                        .or(() -> missingFor(engine, path, missing)));
  }

  /** A package that lacks the tool is a check that did not run, as it is for a whole project. */
  @SuppressWarnings("PMD.CloseResource") // The pipeline owns the engine.
  private Optional<String> missingFor(
      Followed engine, String path, Map<List<String>, Optional<String>> known) {
    LocalTool tool = partlyInstalled.get(engine.name());
    if (tool == null) {
      return Optional.empty();
    }
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    try {
      return known.computeIfAbsent(
          List.of(engine.name(), folder),
          key ->
              tool.isInstalledFor(engine.root().resolve(folder))
                  ? Optional.empty()
                  : Optional.of("the tool is not installed for its package"));
    } catch (InvalidPathException unspellable) {
      return Optional.empty();
    }
  }

  @Override
  public String key() {
    return "builtin";
  }

  @Override
  public Engine create(String name, Path root) throws EngineException {
    boolean needsTrace =
        chosen.contains(root)
            && tracesIn(root).engines().contains(name)
            && !InProcessLinters.NAMES.contains(name)
            && !TracedTools.ofEngine(name).runsUnasked();
    followed.put(name, new Followed(name, root, needsTrace));
    Optional<KnownTool> tool = Catalogue.find(name);
    EngineDefinition shipped = withSettings(name, root, Map.of());
    boolean onlyWithConfig = chosen.contains(root) && TracedTools.ofEngine(name).needsConfig();
    Engine engine =
        tool.isPresent()
            ? ScriptFinders.create(tool.get(), shipped, environment, onlyWithConfig).orElseThrow()
            : withHooks(name, shipped);
    return engine instanceof LocalTool local ? installed(name, local, root) : engine;
  }

  /** A hook of that name, or an in-process engine with the arguments of its hooks. */
  private Engine withHooks(String name, EngineDefinition definition) throws EngineException {
    Path root = definition.root();
    if (InProcessLinters.OTHERS.contains(name) || Traces.hooks(root, name).isEmpty()) {
      return create(name, definition);
    }
    Optional<Hook> own = HookEngines.find(root, name);
    if (own.isPresent()) {
      return HookEngines.create(
          own.get(), root, Command.environment(environment, definition.environment()));
    }
    return HookEngines.withArguments(
        name,
        root,
        args -> {
          Engine engine =
              create(
                  name,
                  args.isEmpty()
                      ? definition
                      : withSettings(
                          definition.id(), root, Map.of("config", Map.of("args", args))));
          return name.matches("yaml|json")
              ? SyntaxHookEngine.of(
                  name, (SelfContainedEngine) engine, file -> FileTypes.has(file, name), args)
              : engine;
        });
  }

  @Override
  public Optional<Engine> create(EngineDefinition definition) {
    Settings settings = definition.settings();
    return settings
        .string(key())
        .flatMap(name -> configured(name.toLowerCase(Locale.ROOT), definition));
  }

  private static EngineDefinition withSettings(
      String name, Path root, Map<String, @Nullable Object> settings) {
    return new EngineDefinition(name, root, new PlainSettings(settings, root), Map.of());
  }

  private Optional<Engine> configured(String name, EngineDefinition definition) {
    Path root = definition.root();
    Settings settings = definition.settings();
    Optional<KnownTool> tool = Catalogue.find(name);
    if (settings.has("run") && !Catalogue.names().contains(name) && names().contains(name)) {
      settings.error(
          "run",
          "The built-in '%s' has no command to replace. Keep either 'builtin' or 'run'."
              .formatted(name));
    }
    boolean follows = ScriptFinders.followsScripts(settings.keys()) && !settings.has("config");
    if (follows) {
      followed.put(DeclaredEngine.key(definition.id()), new Followed(name, root, false));
    }
    if (tool.isPresent()) {
      return ScriptFinders.create(tool.get(), definition, environment, false)
          .map(Engine.class::cast);
    }

    if ("pmd-java".equals(name)) {
      return Optional.of(new PmdEngine(PmdSettings.read(root, settings.section("config"))));
    }
    try {
      Engine engine =
          follows || !names().contains(name)
              ? withHooks(name, definition)
              : create(name, definition);
      engine.validate(Map.of());
      return Optional.of(engine);
    } catch (EngineException e) {
      settings.error(names().contains(name) ? "config" : key(), e.getMessage());
      return Optional.empty();
    }
  }

  private Engine create(String name, EngineDefinition definition) throws EngineException {
    Path root = definition.root();
    Map<String, @Nullable Object> config = definition.settings().section("config").toMap();
    if (TextChecks.NAMES.contains(name)) {
      return TextChecks.create(name, config, root, environment);
    }
    return switch (name) {
      case "pmd-java" -> new PmdEngine(PmdSettings.defaults(root));
      // Pipelines of the first lazy rely on yaml to check JSON too, unless they also have json.
      case "yaml" -> new YamlEngine(() -> !jsonInUse, new JsonEngine(root));
      case "json" -> {
        jsonInUse = true;
        yield new JsonEngine(root);
      }
      case "xml" -> new XmlEngine();
      case "css" -> new CssEngine();
      case "html" -> new HtmlEngine();
      case "toml" -> new TomlEngine();
      case "fixme" -> new FixmeEngine(root);
      case "file-stats" -> new FileStatsEngine();
      case "postprocessor", "postp" -> new PostprocessorEngine(config);
      case "reducer" -> new ReducerEngine(config);
      case "github-access" -> new GitHubAccessEngine(environment, definition.environment());
      case "pullreq" -> new PullRequestEngine(definition.id(), root, environment);
      default ->
          throw new EngineException(
              "There is no built-in engine '%s'.%s The built-ins are: %s."
                  .formatted(
                      name,
                      Suggestions.didYouMean(name, names()).orElse(""),
                      String.join(", ", new TreeSet<>(names()))));
    };
  }
}
