package org.getlazy.cli.internal.lsp;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.logging.LogManager;
import org.getlazy.cli.internal.client.DaemonLink;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.cli.internal.command.ServerOption;
import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.getlazy.monitoring.internal.metrics.MetricSinks;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.editor.Analyzer;
import org.getlazy.project.internal.editor.LocalAnalyzer;
import org.getlazy.project.internal.editor.RemoteAnalyzer;
import org.getlazy.project.internal.editor.UntrustedAnalyzer;
import org.getlazy.project.internal.session.WarmProjects;
import org.getlazy.project.internal.workspace.ServerClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lazy lsp}. */
@Command(
    name = "lsp",
    description = "Run the language server on standard input and output.",
    sortOptions = false)
public final class LspCommand implements Callable<Integer> {
  private static final int KEPT_PROJECTS = 16;

  private final Invocation invocation;

  @Option(names = "--no-daemon", description = "Run the engines in this process.")
  boolean noDaemon;

  @Option(names = "--stdio", hidden = true, description = "Some editors always pass this.")
  boolean stdio;

  @Mixin ServerOption server = new ServerOption();

  @Mixin ProjectOptions project = new ProjectOptions();

  public LspCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws InterruptedException, ProjectException {
    Optional<ServerClient> shared = server.client(invocation.environment());
    ConsoleLog log = project.log(invocation, true);
    // This process serves many projects, and one's log must not reach another's sink.
    log.keepLocal();
    // A library's stray line would break the protocol.
    System.setOut(System.err);
    // LSP4J answers a malformed message itself, and would also print a stack trace.
    LogManager.getLogManager().reset();
    try (WarmProjects projects = new WarmProjects(KEPT_PROJECTS, new MetricSinks());
        UntrustedAnalyzer safe = new UntrustedAnalyzer()) {
      Runtime.getRuntime().addShutdownHook(new Thread(projects::close, "lazy-stop"));
      Analyzer local = new LocalAnalyzer(projects, log::configure);
      Analyzer trusted =
          shared.isPresent()
              ? new RemoteAnalyzer(shared.get())
              : noDaemon || !DaemonLink.isWanted(invocation.environment())
                  ? local
                  : new DaemonAnalyzer(local);
      EditorProjects folders =
          new EditorProjects(
              invocation.workingFolder(),
              Optional.ofNullable(project.config).map(invocation.workingFolder()::resolve),
              invocation.environment());
      return LazyLanguageServer.serve(
          invocation.in(), invocation.terminal().bytesOut(), folders, trusted, safe);
    }
  }
}
