package org.getlazy.project.internal.install;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.pipeline.Step;
import org.getlazy.engines.internal.catalogue.KnownTools;
import org.getlazy.engines.internal.trace.ProjectTraces;
import org.getlazy.engines.internal.trace.TracedTool;
import org.getlazy.engines.internal.trace.TracedTools;
import org.getlazy.project.internal.setup.ProjectSurvey;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.run.LocalTool;

/**
 * A tool that some of a project's files need.
 *
 * @param choice empty for one that comes with a toolchain or the system
 * @param program what runs today, if anything does
 * @param missing else why not, and what to do
 */
record NeededTool(
    String id, Optional<PackageChoice> choice, Optional<Path> program, String missing) {

  /** One for each engine of the pipeline and each folder with a file for it, missing ones too. */
  static List<NeededTool> in(ProjectSurvey survey) {
    Path root = survey.workspace().config().root();
    ProjectTraces traces = new ProjectTraces(root);
    List<NeededTool> all = new ArrayList<>();
    Config config = survey.workspace().config();
    boolean chosenByLazy = config.engines().isEmpty() && config.pipeline().isEmpty();
    List<String> planned = Plan.calls(survey.plan().root()).map(Step.Call::engineId).toList();
    // These run wherever they are installed. Once a project pins one, its whole team is to get it.
    Stream<String> unasked =
        TracedTools.all().stream()
            .filter(tool -> chosenByLazy && tool.runsUnasked())
            .map(TracedTool::engine)
            .filter(id -> config.skip().stream().noneMatch(id::equalsIgnoreCase));
    for (String id : Stream.concat(planned.stream(), unasked).distinct().toList()) {
      Optional<Engine> engine =
          Optional.ofNullable(survey.plan().engines().get(DeclaredEngine.key(id)))
              .map(DeclaredEngine::engine)
              .or(
                  () ->
                      KnownTools.find(DeclaredEngine.key(id))
                          .map(
                              known ->
                                  known.create(root, survey.workspace().source().environment())));
      if (engine.isPresent() && engine.get() instanceof LocalTool tool) {
        List<Path> traced =
            traces.of(id).stream()
                .filter(any -> chosenByLazy)
                .map(found -> root.resolve(found.folder()))
                .toList();
        survey.languagesAmong(tool.meta().languages()).stream()
            .flatMap(
                language -> survey.foldersByLanguage().getOrDefault(language, Set.of()).stream())
            .distinct()
            .sorted()
            .filter(folder -> traced.isEmpty() || traced.stream().anyMatch(folder::startsWith))
            .map(folder -> of(id, tool, folder))
            .filter(
                one ->
                    planned.contains(id)
                        || one.choice().filter(PackageChoice::isPinned).isPresent())
            .forEach(all::add);
      }
    }
    return all;
  }

  private static NeededTool of(String id, LocalTool tool, Path folder) {
    try {
      return new NeededTool(id, tool.choiceFor(folder), Optional.of(tool.locate(folder)), "");
    } catch (MissingToolException e) {
      return new NeededTool(
          id, tool.choiceFor(folder), Optional.empty(), String.valueOf(e.getMessage()));
    }
  }
}
