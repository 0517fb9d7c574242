package org.getlazy.project.internal.setup;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.engine.Installation;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.internal.plan.PlanProblem;
import org.getlazy.engines.internal.trace.ProjectTraces;
import org.getlazy.project.SkippedCheck;
import org.getlazy.project.internal.setup.Diagnosis.Health;
import org.getlazy.project.internal.workspace.Workspace;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.tool.LocalTool;
import org.jspecify.annotations.Nullable;

/** Reports the state, version and config of each engine, for {@code lazy doctor}. */
public final class EngineInspector {
  private static final String BUILTIN = "builtin";

  private final Workspace workspace;
  private final Path root;
  private final Plan plan;
  private final ProjectSurvey survey;
  private final Map<String, List<Path>> toolConfigs;

  public EngineInspector(ProjectSurvey survey) {
    this.survey = survey;
    this.workspace = survey.workspace();
    this.root = workspace.config().root();
    this.plan = survey.plan();
    this.toolConfigs = new ProjectTraces(root).configs();
  }

  /**
   * The engines, then the names that the pipeline skips, then the checks that it leaves out.
   *
   * @param statuses after each engine has been started
   */
  public List<Diagnosis> diagnose(List<EngineStatus> statuses) throws InterruptedException {
    List<Diagnosis> all = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (EngineStatus status : statuses) {
      Map<String, @Nullable Object> section = sectionOf(status.id());
      String name = DeclaredEngine.key(text(section, BUILTIN).orElse(status.id()));
      seen.add(name);
      if (status.problem().isEmpty() && !isNeeded(status, name)) {
        continue;
      }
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
    toolConfigs.keySet().stream()
        .filter(tool -> workspace.config().skip().stream().noneMatch(tool::equalsIgnoreCase))
        .filter(seen::add)
        .map(this::unused)
        .forEach(all::add);
    for (SkippedCheck check : survey.skipped()) {
      if (all.stream().noneMatch(one -> one.id().equals(check.tool()) && !one.advice().isEmpty())) {
        all.add(
            new Diagnosis(check.tool(), Health.SKIPPED, "", check.source(), "", check.reason()));
      }
    }
    return all;
  }

  /** lazy has engines ready for any language. Those with no file to read would only be noise. */
  private boolean isNeeded(EngineStatus status, String name) {
    return !workspace.config().engines().isEmpty()
        || workspace.config().pipeline().isPresent()
        || toolConfigs.containsKey(name)
        || survey.hasFileFor(status.meta().languages())
        || status.meta().languages().isEmpty();
  }

  private List<Diagnosis> diagnose(
      EngineStatus status, String name, Map<String, @Nullable Object> section)
      throws InterruptedException {
    Engine engine =
        Optional.ofNullable(plan.engines().get(DeclaredEngine.key(status.id())))
            .map(DeclaredEngine::engine)
            .orElse(null);
    String config = section.get("config") == null ? "" : shown(workspace.config().files().get(0));
    Set<Diagnosis> installations = new LinkedHashSet<>();
    if (engine != null) {
      for (Path folder : foldersOf(name)) {
        inspect(status.id(), engine, folder, config)
            .map(
                found ->
                    engine instanceof LocalTool tool && !tool.tellsVersion()
                        ? found
                        : requireVersion(found, section))
            .ifPresent(installations::add);
      }
    }
    if (!installations.isEmpty()) {
      return List.copyOf(installations);
    }
    Optional<String> obstacle =
        engine instanceof LocalTool tool ? tool.obstacle(root) : Optional.empty();
    if (obstacle.isPresent()) {
      return List.of(
          new Diagnosis(status.id(), Health.SKIPPED, "", config, "", obstacle.get() + "."));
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

  /** Nothing for an engine that has no tool to describe. */
  private Optional<Diagnosis> inspect(String id, Engine engine, Path folder, String inlineConfig)
      throws InterruptedException {
    Optional<PackageChoice> choice =
        engine instanceof LocalTool tool ? tool.choiceFor(folder) : Optional.empty();
    try {
      return engine
          .inspect(folder)
          .map(
              found ->
                  new Diagnosis(
                      id,
                      Health.READY,
                      found.version(),
                      found.configFiles().isEmpty()
                          ? inlineConfig
                          : found.configFiles().stream().map(this::shown).collect(joining(", ")),
                      found.program().map(program -> origin(program, choice)).orElse("lazy"),
                      choice.flatMap(wanted -> mismatch(wanted, found)).orElse("")));
    } catch (MissingToolException e) {
      return Optional.of(
          new Diagnosis(id, Health.MISSING, "", inlineConfig, "", advice(folder, e)));
    } catch (EngineException e) {
      return Optional.of(new Diagnosis(id, Health.FAILED, "", inlineConfig, "", advice(folder, e)));
    }
  }

  private String origin(Path program, Optional<PackageChoice> choice) {
    if (choice.filter(wanted -> wanted.isInStore(program)).isPresent()) {
      return choice.get().origin();
    }
    // A jar in Maven's local repository was chosen by its version, and a program by its place.
    return shown(program)
        + choice
            .filter(wanted -> wanted.isPinned() && program.toString().endsWith(".jar"))
            .map(wanted -> " (pinned by " + wanted.pinnedBy() + ")")
            .orElse("");
  }

  private Optional<String> mismatch(PackageChoice choice, Installation found) {
    return found
        .program()
        .filter(
            program ->
                !choice.isInStore(program)
                    && !Programs.isOwn(program, root, workspace.source().environment()))
        .flatMap(program -> choice.mismatch(program, found.version()))
        .or(choice::lockProblem);
  }

  private String advice(Path folder, EngineException problem) {
    return (folder.equals(root) ? "" : "in " + shown(folder) + ", ") + problem.getMessage();
  }

  /** A tool that lazy ships a definition for tells its version. The project's own need not. */
  private static Diagnosis requireVersion(Diagnosis found, Map<String, @Nullable Object> section) {
    boolean shipped = !section.containsKey("run") && !section.containsKey("version_args");
    return shipped && found.health() == Health.READY && found.version().isEmpty()
        ? found.with(
            Health.FAILED,
            "%s does not tell its version, so it is probably broken. Run it to see why."
                .formatted(found.source()))
        : found;
  }

  private Diagnosis unused(String tool) {
    String advice =
        "the project has its config, but lazy does not run it. Add '%s:' under 'engines'."
            .formatted(tool);
    try {
      workspace.builtins().create(tool, root).close();
    } catch (EngineException missing) {
      advice =
          ToolsInUse.installAndAdd(
              String.valueOf(missing.getMessage()), "'%s:' under 'engines'".formatted(tool));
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
        .or(
            () ->
                Stream.of("process", "lsp")
                    .flatMap(
                        key ->
                            Stream.concat(
                                text(section, key).stream(),
                                JsonValues.asTexts(section.get(key)).stream()))
                    .findFirst())
        .orElse("lazy");
  }

  private static Optional<String> text(Map<String, @Nullable Object> values, String key) {
    return asText(values.get(key));
  }

  private String shown(Path path) {
    return path.startsWith(root) ? FileNames.relative(root, path) : FileNames.text(path);
  }
}
