package org.getlazy.project.internal.editor;

import java.util.List;
import java.util.function.Consumer;
import org.getlazy.core.Lazy;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.internal.baseline.EditorBaseline;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.ServerClient;
import org.getlazy.project.internal.workspace.SharedServer;

/** Sends each buffer to a shared server. Of the project, only the baseline is read. */
public record RemoteAnalyzer(Lazy lazy) implements Analyzer {
  public RemoteAnalyzer(ServerClient client) {
    this(SharedServer.forEditor(client).addTo(Lazy.builder()).build());
  }

  @Override
  public void analyze(
      ProjectSource project, EditorRequest request, Consumer<AnalysisEvent> listener)
      throws InterruptedException {
    if (request instanceof EditorRequest.Format format) {
      listener.accept(
          new AnalysisEvent.Formatted(
              format.file().text(), List.of("A shared server does not format. Run 'lazy fmt'.")));
    }
    if (!(request instanceof Buffer buffer)) {
      return;
    }
    EditorBaseline baseline = EditorBaseline.of(project.root());
    listener.accept(new AnalysisEvent.Configured(List.of(), baseline.problems()));
    // The server's patterns are for paths from the project's root, which it does not know.
    SourceFile plain =
        SourceFile.of(
            ProjectFolder.relativize(project.root(), buffer.file().path(), buffer.context()),
            buffer.file().text());
    SourceFile file = buffer.file().declaredLanguage().map(plain::withLanguage).orElse(plain);
    AnalysisEvents.follow(
        lazy, baseline, new Buffer(file, buffer.context(), buffer.afterSave()), listener);
  }
}
