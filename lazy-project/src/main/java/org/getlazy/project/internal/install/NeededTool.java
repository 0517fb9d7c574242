package org.getlazy.project.internal.install;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.pipeline.Step;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.engines.internal.hook.HookEngines;
import org.getlazy.engines.internal.trace.ProjectTraces;
import org.getlazy.engines.internal.trace.TracedTool;
import org.getlazy.engines.internal.trace.TracedTools;
import org.getlazy.project.internal.setup.ProjectSurvey;
import org.getlazy.project.internal.workspace.Workspace;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.tool.LocalTool;

/**
 * A tool that some of a project's files need.
 *
 * @param choice empty for one that comes with a toolchain or the system
 * @param program what runs today, if anything does
 * @param missing else why not, and what to do
 * @param prerequisite what Maven must download before there can be a choice
 */
record NeededTool(
    String id,
    Optional<PackageChoice> choice,
    Optional<Path> program,
    String missing,
    Optional<String> prerequisite) {

  /**
   * What runs, unless lazy chose its version. That holds for its own installs, and for a jar in
   * Maven's local repository.
   */
  Optional<Path> foundProgram() {
    return program.filter(
        file ->
            !file.toString().endsWith(".jar")
                && choice.filter(one -> one.isInStore(file)).isEmpty());
  }

  /** Engines that share a package, as Ruff's two do, have one name. */
  String name() {
    return choice.map(chosen -> chosen.wanted().name()).orElse(id);
  }

  /** One for each engine of the pipeline and each folder with a file for it, missing ones too. */
  static List<NeededTool> in(ProjectSurvey survey) {
    return find(
        survey.workspace(),
        survey.plan(),
        (tool, traced) ->
            survey.languagesAmong(tool.meta().languages()).stream()
                .flatMap(
                    language ->
                        survey.foldersByLanguage().getOrDefault(language, Set.of()).stream())
                .filter(
                    folder ->
                        traced.isEmpty()
                            || !isChosenByLazy(survey.workspace().config())
                            || traced.stream().anyMatch(folder::startsWith)));
  }

  /**
   * Only for the root and the folders that set a tool up, which takes no walk through the project.
   */
  static List<NeededTool> atTraces(Workspace workspace) {
    return find(
        workspace,
        workspace.plan(),
        (tool, traced) ->
            traced.isEmpty() || !isChosenByLazy(workspace.config())
                ? Stream.concat(Stream.of(workspace.config().root()), traced.stream())
                : traced.stream());
  }

  private static boolean isChosenByLazy(Config config) {
    return config.engines().isEmpty() && config.pipeline().isEmpty();
  }

  private static List<NeededTool> find(
      Workspace workspace, Plan plan, BiFunction<LocalTool, List<Path>, Stream<Path>> folders) {
    Config config = workspace.config();
    ProjectTraces traces = new ProjectTraces(config.root());
    List<String> planned = Plan.calls(plan.root()).map(Step.Call::engineId).toList();
    // These run wherever they are installed. Once a project pins one, its whole team is to get it.
    Stream<String> unasked =
        TracedTools.all().stream()
            .filter(tool -> isChosenByLazy(config) && tool.runsUnasked())
            .map(TracedTool::engine)
            .filter(id -> config.skip().stream().noneMatch(id::equalsIgnoreCase));
    List<NeededTool> all = new ArrayList<>();
    for (String id : Stream.concat(planned.stream(), unasked).distinct().toList()) {
      List<Path> traced =
          traces.of(id).stream().map(found -> config.root().resolve(found.folder())).toList();
      engineOf(DeclaredEngine.key(id), plan, workspace).stream()
          .flatMap(
              tool ->
                  folders
                      .apply(tool, traced)
                      .distinct()
                      .sorted()
                      .map(folder -> of(id, tool, folder)))
          .filter(
              one ->
                  planned.contains(id) || one.choice().filter(PackageChoice::isPinned).isPresent())
          .forEach(all::add);
    }
    return all;
  }

  /** A plan has no engine for a tool that is missing. */
  private static Optional<LocalTool> engineOf(String key, Plan plan, Workspace workspace) {
    DeclaredEngine declared = plan.engines().get(key);
    if (declared == null) {
      Path root = workspace.config().root();
      Map<String, String> environment = workspace.source().environment();
      return Catalogue.find(key)
          .map(known -> known.create(root, environment))
          .or(
              () ->
                  HookEngines.find(root, key)
                      .filter(hook -> hook.pinned().isPresent())
                      .map(hook -> (LocalTool) HookEngines.create(hook, root, environment)));
    }
    return declared.engine() instanceof LocalTool tool ? Optional.of(tool) : Optional.empty();
  }

  private static NeededTool of(String id, LocalTool tool, Path folder) {
    try {
      return new NeededTool(
          id, tool.choiceFor(folder), Optional.of(tool.locate(folder)), "", Optional.empty());
    } catch (MissingToolException e) {
      return new NeededTool(
          id,
          tool.choiceFor(folder),
          Optional.empty(),
          String.valueOf(e.getMessage()),
          tool.prerequisite(folder));
    }
  }
}
