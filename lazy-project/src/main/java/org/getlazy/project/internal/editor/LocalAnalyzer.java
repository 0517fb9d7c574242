package org.getlazy.project.internal.editor;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.getlazy.project.internal.baseline.EditorBaseline;
import org.getlazy.project.internal.session.LiveProject;
import org.getlazy.project.internal.session.LoadedProject;
import org.getlazy.project.internal.session.WarmProjects;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;

/**
 * Runs a project's pipeline in this process.
 *
 * @param onLoad gets each config that differs from the one before
 */
public record LocalAnalyzer(WarmProjects projects, Consumer<Workspace> onLoad) implements Analyzer {
  @Override
  public void analyze(ProjectSource project, Buffer buffer, Consumer<AnalysisEvent> listener)
      throws InterruptedException {
    LiveProject live = projects.live(project);
    live.refresh(
        () -> Workspace.read(project), buffer.afterSave(), next -> onLoad.accept(next.workspace()));
    Optional<LoadedProject> lastGood = live.hold();
    try {
      EditorBaseline baseline = EditorBaseline.of(project.root());
      listener.accept(
          new AnalysisEvent.Configured(
              live.problems(),
              Stream.concat(
                      lastGood.stream()
                          .flatMap(pipeline -> pipeline.workspace().warnings().stream()),
                      baseline.problems().stream())
                  .toList()));
      if (lastGood.isPresent()) {
        AnalysisEvents.follow(
            lastGood.get().lazy(), buffer, lastGood.get()::analyzeAsync, listener);
      } else {
        listener.accept(
            new AnalysisEvent.Done(
                List.of(),
                List.of(),
                Optional.of("This file was not checked: lazy's config is broken.")));
      }
    } finally {
      lastGood.ifPresent(LoadedProject::close);
    }
  }
}
