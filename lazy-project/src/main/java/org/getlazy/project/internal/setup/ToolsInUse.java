package org.getlazy.project.internal.setup;

import static java.util.Objects.requireNonNullElse;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;
import static org.getlazy.core.internal.json.JsonValues.asTexts;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.engines.internal.catalogue.InProcessLinters;
import org.getlazy.engines.internal.catalogue.KnownTool;
import org.getlazy.engines.internal.catalogue.PmdRules;
import org.getlazy.engines.internal.trace.Hook;
import org.getlazy.engines.internal.trace.ProjectTraces;
import org.getlazy.engines.internal.trace.ScriptFinders;
import org.getlazy.engines.internal.trace.ToolCalls;
import org.getlazy.engines.internal.trace.Trace;
import org.getlazy.engines.internal.trace.TracedTool;
import org.getlazy.engines.internal.trace.Traces;
import org.getlazy.engines.internal.trace.UnfollowedCalls;
import org.getlazy.project.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;

/** Tells which tools a pipeline runs, and why it does not run another. */
final class ToolsInUse {

  private final Workspace workspace;
  private final Map<String, Boolean> pmdFallsBack = new HashMap<>();
  private final Map<List<String>, Optional<String>> buildObstacles = new HashMap<>();
  private final Config config;

  /** The ids of the pipeline's engines, by each name under which a tool may be meant. */
  private final Map<String, String> engineByName = new HashMap<>();

  private @Nullable PmdRules pmdRules;

  ToolsInUse(Workspace workspace, Collection<String> engineIds) {
    this.workspace = workspace;
    this.config = workspace.config();
    for (String id : engineIds) {
      engineByName.put(DeclaredEngine.key(id), id);
      declared(id).stream()
          .flatMap(engine -> namesIn(engine.section()))
          .forEach(name -> engineByName.putIfAbsent(DeclaredEngine.key(name), id));
    }
    for (Trace trace : Traces.hooks(config.root())) {
      if (trace.hook().filter(Hook::isOwnEngine).isPresent()) {
        // A tool that lazy has no engine for does run if such a hook calls it.
        engineOf(trace.tool())
            .ifPresent(
                id ->
                    trace.calls().forEach(call -> engineByName.putIfAbsent(call.tool().id(), id)));
      }
    }
  }

  private Optional<ConfiguredEngine> declared(String id) {
    return config.engines().stream().filter(engine -> engine.id().equalsIgnoreCase(id)).findFirst();
  }

  private static Stream<String> namesIn(Map<String, @Nullable Object> section) {
    Stream<String> programs =
        Stream.of("run", "process")
            .map(section::get)
            .flatMap(
                command ->
                    (command instanceof String line
                            ? ToolCalls.in(line)
                            : ToolCalls.in(asTexts(command)))
                        .stream())
            .map(TracedTool::id);
    Optional<String> image =
        asText(section.get("image"))
            .map(name -> name.replaceAll("@.*|:[^/]*$", ""))
            .map(name -> name.replaceAll(".*/|codeclimate-|codacy-|lazy-|-engine$", ""));
    Stream<String> server =
        asTexts(section.get("lsp")).stream()
            .limit(1)
            .map(program -> program.replaceAll(".*/|-langserver$", ""));
    return Stream.of(programs, asText(section.get("builtin")).stream(), image.stream(), server)
        .flatMap(names -> names);
  }

  /** The id of the engine that runs the tool. */
  Optional<String> engineOf(TracedTool tool) {
    return Stream.of(tool.id(), tool.engine())
        .flatMap(name -> Stream.ofNullable(engineByName.get(DeclaredEngine.key(name))))
        .findFirst();
  }

  /** Whether lazy picked the engines, and not {@code lazy.yaml} or a server. */
  boolean areChosenByLazy() {
    return config.engines().isEmpty()
        && config.pipeline().isEmpty()
        && workspace.server().isEmpty();
  }

  /** Whether the tool is PMD, and runs its quickstart on this file since lazy found no ruleset. */
  boolean fallsBackToOwnRules(TracedTool tool, String path) {
    return isPmdWithoutRulesets(tool)
        && pmdFallsBack.computeIfAbsent(
            path.substring(0, path.lastIndexOf('/') + 1),
            folder -> pmdRules().fallsBack(locate(folder)));
  }

  /** What keeps the tool's engine from running the project's rules in this folder. */
  Optional<String> obstacle(TracedTool tool, String folder) {
    return isPmdWithoutRulesets(tool)
        ? pmdRules().obstacle(locate(folder))
        : unfollowedCall(tool, folder);
  }

  /** An engine with a command, rules or files of its own is taken to be as the user wants it. */
  private Optional<String> unfollowedCall(TracedTool tool, String folder) {
    return engineOf(tool)
        .filter(any -> workspace.server().isEmpty())
        .filter(
            id ->
                declared(id)
                    .map(
                        engine ->
                            "builtin".equals(engine.kind())
                                && !engine.section().containsKey("config")
                                && ScriptFinders.followsScripts(engine.section().keySet()))
                    .orElse(true))
        .flatMap(
            id ->
                buildObstacles
                    .computeIfAbsent(
                        List.of(tool.engine(), folder),
                        key ->
                            Catalogue.obstacle(
                                tool.engine(),
                                config.root(),
                                locate(folder),
                                workspace.source().environment()))
                    .or(() -> UnfollowedCalls.of(tool, config.root(), locate(folder))));
  }

  private PmdRules pmdRules() {
    if (pmdRules == null) {
      pmdRules = PmdRules.of(config.root());
    }
    return pmdRules;
  }

  private Path locate(String folder) {
    try {
      return config.root().resolve(folder);
    } catch (InvalidPathException unspellable) {
      return config.root();
    }
  }

  private boolean isPmdWithoutRulesets(TracedTool tool) {
    Optional<String> id = engineOf(tool).filter(any -> workspace.server().isEmpty());
    if (id.isEmpty() || !InProcessLinters.PMD.equals(tool.engine())) {
      return false;
    }
    Map<String, @Nullable Object> section =
        declared(id.get()).map(ConfiguredEngine::section).orElse(Map.of());
    boolean builtIn =
        declared(id.get()).map(engine -> "builtin".equals(engine.kind())).orElse(true);
    return builtIn && !asMap(section.get("config")).containsKey("rulesets");
  }

  /** {@code lazy install} gets only the tools that are listed, so it comes second. */
  static String installAndAdd(String howToInstall, String entry) {
    return howToInstall.endsWith("Run 'lazy install'.")
        ? howToInstall.replace("Run 'lazy install'.", "Add " + entry + ", and run 'lazy install'.")
        : howToInstall + " Then add " + entry + ".";
  }

  /** Why the check did not run, and what to do. */
  String reason(Trace trace, String folder) {
    TracedTool tool = trace.tool();
    String run = "Run '%s'%s.".formatted(trace.command(), folder.isEmpty() ? "" : " in " + folder);
    if (trace.kind() == Trace.Kind.UNREADABLE) {
      return "lazy cannot read its list of checks. " + run;
    } else if (trace.hook().flatMap(Hook::obstacle).isPresent()) {
      return trace.hook().flatMap(Hook::obstacle).orElseThrow() + ". " + run;
    } else if (trace.hook().filter(Hook::isOwnEngine).isPresent() && workspace.server().isEmpty()) {
      return hookReason(tool.engine(), run);
    } else if (!workspace.builtins().names().contains(tool.engine())) {
      return "lazy has no engine for it. " + run;
    } else if (workspace.server().isPresent()) {
      return "the server does not run it. " + run;
    } else if (obstacle(tool, folder).isPresent()) {
      return obstacle(tool, folder).orElseThrow() + ".";
    } else if (fallsBackToOwnRules(tool, folder.isEmpty() ? "" : folder + "/")) {
      return "lazy found no ruleset of the project's, and ran other rules. " + run;
    }
    Optional<Trace> manual =
        areChosenByLazy()
            ? new ProjectTraces(config.root()).manualHook(tool.engine())
            : Optional.empty();
    if (manual.isPresent()) {
      return "its pre-commit hook is manual. Run '%s'.".formatted(manual.get().command());
    }
    Optional<String> missing = missing(tool, config.root().resolve(folder));
    if (!areChosenByLazy()
        && config.pipeline().filter(steps -> Plan.uses(steps, tool.engine())).isEmpty()) {
      String add =
          config.pipeline().isPresent() ? "'%s' to 'engine_pipeline'" : "'%s:' under 'engines'";
      String entry = add.formatted(tool.engine());
      return missing
          .map(install -> installAndAdd(install, entry))
          .orElse("lazy.yaml does not list it. Add " + entry + ".");
    } else if (missing.isPresent()) {
      return missing.get();
    } else if (trace.hook().isPresent() && refusal(tool.engine()).isPresent()) {
      return refusal(tool.engine()).orElseThrow() + " " + run;
    }
    return trace.kind() == Trace.Kind.CONFIG || engineOf(tool).isEmpty()
        ? "its %s lies where lazy does not look for one. %s"
            .formatted(trace.kind() == Trace.Kind.CONFIG ? "config" : "build file", run)
        : "some files have no config for it. " + run;
  }

  private String hookReason(String name, String run) {
    return areChosenByLazy()
        ? refusal(name)
            .orElse("lazy was called by a hook, and so runs none.")
            .transform(why -> why.endsWith("Run 'lazy install'.") ? why : why + " " + run)
        : "lazy.yaml does not list it. Add '%1$s: {builtin: %1$s}' under 'engines'."
            .formatted(name);
  }

  /** Why the built-in cannot be made for this project. */
  private Optional<String> refusal(String name) {
    try {
      workspace.builtins().create(name, config.root()).close();
      return Optional.empty();
    } catch (EngineException refused) {
      return Optional.ofNullable(requireNonNullElse(refused.getCause(), refused).getMessage());
    }
  }

  /** Whether lazy chose the tool's engine, and the folder lacks the tool. */
  boolean isMissingIn(TracedTool tool, String folder) {
    return areChosenByLazy() && missing(tool, locate(folder)).isPresent();
  }

  /** How to install a tool of the catalogue, if neither that folder nor the root has it. */
  private Optional<String> missing(TracedTool tool, Path folder) {
    try {
      Optional<KnownTool> known = Catalogue.find(tool.engine());
      if (known.isPresent()) {
        known.get().locate(config.root(), folder, workspace.source().environment());
      }
      return Optional.empty();
    } catch (MissingToolException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }
}
