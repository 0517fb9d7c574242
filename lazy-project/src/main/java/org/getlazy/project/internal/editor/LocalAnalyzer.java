package org.getlazy.project.internal.editor;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.CheckResult;
import org.getlazy.project.ProjectException;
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
  public void analyze(
      ProjectSource project, EditorRequest request, Consumer<AnalysisEvent> listener)
      throws InterruptedException {
    LiveProject live = projects.live(project);
    live.refresh(
        () -> Workspace.read(project),
        request.afterSave(),
        next -> onLoad.accept(next.workspace()));
    Optional<LoadedProject> lastGood = live.hold();
    try {
      if (!(request instanceof Buffer buffer)) {
        if (lastGood.isPresent()) {
          listener.accept(answer(lastGood.get(), request));
        }
        return;
      }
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

  private static AnalysisEvent answer(LoadedProject project, EditorRequest request) {
    if (request instanceof EditorRequest.Format format) {
      return format(project, format);
    }
    WiderAnalysis wider = new WiderAnalysis(project);
    return request instanceof EditorRequest.OpenFiles open
        ? wider.of(open)
        : wider.of((EditorRequest.SavedFiles) request);
  }

  private static AnalysisEvent format(LoadedProject project, EditorRequest.Format request) {
    try {
      CheckResult result =
          project.check(
              CheckRequest.of(request.file())
                  .formatting()
                  .fix()
                  .client(String.valueOf(request.context().get("client"))));
      return new AnalysisEvent.Formatted(result.analyses().get(0).file().text(), result.notes());
    } catch (ProjectException e) {
      return new AnalysisEvent.Formatted(request.file().text(), e.lines());
    }
  }
}
