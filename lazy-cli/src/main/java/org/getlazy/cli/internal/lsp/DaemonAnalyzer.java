package org.getlazy.cli.internal.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.getlazy.cli.internal.client.BufferWire;
import org.getlazy.cli.internal.client.DaemonException;
import org.getlazy.cli.internal.client.DaemonHome;
import org.getlazy.cli.internal.client.DaemonLink;
import org.getlazy.cli.internal.client.DaemonRequest;
import org.getlazy.cli.internal.client.ResponseHandler;
import org.getlazy.project.internal.editor.AnalysisEvent;
import org.getlazy.project.internal.editor.Analyzer;
import org.getlazy.project.internal.editor.Buffer;
import org.getlazy.project.internal.editor.EditorRequest;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends each buffer to its project's daemon, whose warm engines the terminal uses too. */
final class DaemonAnalyzer implements Analyzer {
  private static final Logger LOG = LoggerFactory.getLogger(DaemonAnalyzer.class);

  private final Analyzer fallback;
  private final Map<Path, DaemonLink> links = new ConcurrentHashMap<>();
  private final Set<Path> withoutDaemon = ConcurrentHashMap.newKeySet();

  /** The fallback serves the projects for which no daemon can be had. */
  DaemonAnalyzer(Analyzer fallback) {
    this.fallback = fallback;
  }

  @Override
  public void analyze(
      ProjectSource project, EditorRequest request, Consumer<AnalysisEvent> listener)
      throws InterruptedException {
    if (withoutDaemon.contains(project.root())) {
      fallback.analyze(project, request, listener);
      return;
    }
    DaemonLink link =
        links.computeIfAbsent(
            project.root(),
            root ->
                new DaemonLink(DaemonHome.of(root, project.environment()), project.environment()));
    try {
      List<String> config = project.configFile().map(Path::toString).stream().toList();
      if (link.call(
                  DaemonRequest.Verb.ANALYZE, project.root(), config, new Events(request, listener))
              != 0
          && request instanceof Buffer buffer) {
        listener.accept(
            AnalysisEvent.Done.failed(
                buffer.file(), "the daemon gave up; 'lazy logs' may say why."));
      }
    } catch (DaemonException | IOException e) {
      LOG.warn("{} The engines for {} run without it.", e.getMessage(), project.root());
      withoutDaemon.add(project.root());
      fallback.analyze(project, request, listener);
    }
  }

  private record Events(EditorRequest request, Consumer<AnalysisEvent> listener)
      implements ResponseHandler {
    @Override
    public void out(byte[] bytes) throws IOException {
      listener.accept(BufferWire.readEvent(bytes));
    }

    @Override
    public void err(byte[] bytes) {
      LOG.warn("{}", new String(bytes, UTF_8).strip());
    }

    @Override
    public byte[] input() {
      return BufferWire.request(request);
    }
  }
}
