package org.getlazy.cli.internal;

import static java.util.Objects.requireNonNull;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.cli.internal.Diagnosis.Health;
import org.getlazy.config.internal.ConfiguredEngine;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.pipeline.DeclaredEngine;
import org.getlazy.core.internal.pipeline.Plan;
import org.getlazy.core.internal.pipeline.PlanProblem;
import org.getlazy.core.internal.tool.Installation;
import org.getlazy.core.internal.tool.LocalTool;
import org.getlazy.engines.internal.catalogue.KnownTools;
import org.getlazy.engines.internal.pmd.PmdEngine;
import org.getlazy.server.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;

/** Finds out how each of a project's engines is. */
final class Examination {
  private static final String BUILTIN = "builtin";

  private final Workspace workspace;
  private final Path root;
  private final Plan plan;
  private final Map<String, List<Path>> toolConfigs;

  Examination(Workspace workspace) {
    this.workspace = workspace;
    this.root = workspace.config().root();
    this.plan = workspace.plan();
    this.toolConfigs = KnownTools.configuredIn(root);
  }

  /**
   * The engines, then the names that the pipeline skips, then the tools that it leaves out.
   *
   * @param statuses after each engine has been started
   */
  List<Diagnosis> diagnose(List<EngineStatus> statuses) throws InterruptedException {
    List<Diagnosis> all = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (EngineStatus status : statuses) {
      Map<String, @Nullable Object> section = sectionOf(status.id());
      String name = DeclaredEngine.key(text(section, BUILTIN).orElse(status.id()));
      seen.add(name);
      for (Diagnosis found : diagnose(status, name, section)) {
        all.add(
            found.health().isProblem()
                ? found
                : status.problem().map(why -> found.with(Health.FAILED, why)).orElse(found));
      }
    }
    for (PlanProblem problem : plan.problems()) {
      String name = DeclaredEngine.key(problem.step().engineId());
      if (!plan.engines().containsKey(name) && seen.add(name)) {
        all.add(
            Diagnosis.missing(
                name,
                firstConfig(name),
                problem.message().replaceFirst("^'[^']*' is skipped: ", "")));
      }
    }
    toolConfigs.keySet().stream().filter(seen::add).map(this::unused).forEach(all::add);
    return all;
  }

  private List<Diagnosis> diagnose(
      EngineStatus status, String name, Map<String, @Nullable Object> section)
      throws InterruptedException {
    Engine engine =
        Optional.ofNullable(plan.engines().get(DeclaredEngine.key(status.id())))
            .map(DeclaredEngine::engine)
            .orElse(null);
    String config = section.get("config") == null ? "" : shown(workspace.config().files().get(0));
    if (engine instanceof LocalTool tool) {
      // A command of the project's own need not know how to tell its version.
      boolean shipped = !section.containsKey("run") && !section.containsKey("version_args");
      Set<Diagnosis> installations = new LinkedHashSet<>();
      for (Path folder : foldersOf(name)) {
        Diagnosis found = inspect(status.id(), tool, folder, config);
        installations.add(
            shipped && found.health() == Health.READY && found.version().isEmpty()
                ? found.with(
                    Health.FAILED,
                    "%s does not tell its version, so it is probably broken. Run it to see why."
                        .formatted(found.source()))
                : found);
      }
      return List.copyOf(installations);
    }
    if (engine instanceof PmdEngine pmd) {
      String rulesets =
          pmd.rulesets().stream()
              .map(ruleset -> shown(Path.of(ruleset)))
              .collect(Collectors.joining(", "));
      return List.of(
          new Diagnosis(status.id(), Health.READY, PmdEngine.version(), rulesets, "lazy", ""));
    }
    Diagnosis started =
        new Diagnosis(
            status.id(),
            Health.READY,
            text(status.meta().extra(), "version").orElse(""),
            config,
            sourceOf(section),
            "");
    return List.of(
        text(section, "boot_wait").filter(word -> word.matches("(?i)false|no|off")).isPresent()
            ? started.with(
                Health.UNTESTED, "'boot_wait' is off, so only a check shows whether it answers.")
            : started);
  }

  /** In a monorepo, each package with a config may have its own install. */
  private List<Path> foldersOf(String tool) {
    List<Path> configs = toolConfigs.get(tool);
    return configs == null
        ? List.of(root)
        : configs.stream().map(config -> requireNonNull(config.getParent())).toList();
  }

  private Diagnosis inspect(String id, LocalTool tool, Path folder, String inlineConfig)
      throws InterruptedException {
    try {
      Installation found = tool.inspect(folder);
      return new Diagnosis(
          id,
          Health.READY,
          found.version(),
          found.configFile().map(this::shown).orElse(inlineConfig),
          shown(found.program()),
          "");
    } catch (EngineException e) {
      String place = folder.equals(root) ? "" : "in " + shown(folder) + ", ";
      return new Diagnosis(
          id,
          tool.isInstalledFor(folder) ? Health.FAILED : Health.MISSING,
          "",
          inlineConfig,
          "",
          place + e.getMessage());
    }
  }

  private Diagnosis unused(String tool) {
    String advice =
        "the project has its config, but lazy does not run it. Add '%s:' under 'engines'."
            .formatted(tool);
    try {
      workspace.builtins().create(tool, root).close();
    } catch (EngineException missing) {
      advice = "%s Then add '%s:' under 'engines'.".formatted(missing.getMessage(), tool);
    }
    return new Diagnosis(tool, Health.UNUSED, "", firstConfig(tool), "", advice);
  }

  private String firstConfig(String tool) {
    return toolConfigs.getOrDefault(tool, List.of()).stream()
        .findFirst()
        .map(this::shown)
        .orElse("");
  }

  /** Empty for a built-in that is not declared. */
  private Map<String, @Nullable Object> sectionOf(String id) {
    return Stream.concat(workspace.config().engines().stream(), workspace.config().ui().stream())
        .filter(engine -> engine.id().equals(id))
        .findFirst()
        .map(ConfiguredEngine::section)
        .orElse(Map.of());
  }

  /** Leaves out a process's arguments, which may hold a secret that lazy does not know as one. */
  private static String sourceOf(Map<String, @Nullable Object> section) {
    return text(section, "image")
        .or(() -> text(section, "host").map(host -> host.replaceFirst("[^/]*@", "")))
        .or(() -> text(section, "process"))
        .or(
            () ->
                JsonValues.asList(section.get("process")).stream().findFirst().map(String::valueOf))
        .orElse("lazy");
  }

  private static Optional<String> text(Map<String, @Nullable Object> values, String key) {
    return asText(values.get(key));
  }

  private String shown(Path path) {
    return path.startsWith(root) ? FileNames.relative(root, path) : FileNames.text(path);
  }
}
