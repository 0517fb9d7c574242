package org.getlazy.cli.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.getlazy.cli.internal.client.BufferWire;
import org.getlazy.cli.internal.client.DaemonHome;
import org.getlazy.cli.internal.client.DaemonRequest;
import org.getlazy.cli.internal.command.CommandHost;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.Table;
import org.getlazy.cli.internal.command.Terminal;
import org.getlazy.cli.internal.daemon.CommandRunner;
import org.getlazy.core.internal.Version;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.getlazy.project.internal.editor.LocalAnalyzer;
import org.getlazy.project.internal.session.WarmProjects;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The commands as the daemon runs them, on its warm engines. */
final class DaemonCommands implements CommandRunner {
  /** An editor and a terminal often have different variables, and each gets tools of its own. */
  static final int KEPT_CONFIGS = 3;

  private static final Logger LOG = LoggerFactory.getLogger(ConsoleLog.PROCESS);

  private final DaemonHome home;
  private final WarmProjects projects;
  private final ConsoleLog log;
  private final Instant started = Instant.now();

  DaemonCommands(DaemonHome home, WarmProjects projects, ConsoleLog log) {
    this.home = home;
    this.projects = projects;
    this.log = log;
  }

  @Override
  public int run(DaemonRequest request, InputStream in, OutputStream out, OutputStream err) {
    Terminal terminal = Terminal.of(out, err, request.terminals(), request.environment());
    if (request.verb() == DaemonRequest.Verb.ANALYZE) {
      return analyze(request, in, out);
    }
    int code;
    long began = System.nanoTime();
    try (ConsoleLog branch = log.branch(terminal::printError)) {
      code =
          run(
              request,
              new Invocation(
                  request.workingFolder(),
                  request.environment(),
                  in,
                  terminal,
                  new CommandHost.KeepingWarm(projects, branch)));
    }
    if (request.verb() == DaemonRequest.Verb.CHECK) {
      LOG.info(
          "A check ended with code {} after {} ms", code, (System.nanoTime() - began) / 1_000_000);
    }
    return code;
  }

  private int run(DaemonRequest request, Invocation invocation) {
    try {
      if (request.verb() == DaemonRequest.Verb.CHECK) {
        return Main.run(invocation, request.arguments().toArray(String[]::new));
      }
      if (request.verb() == DaemonRequest.Verb.START) {
        Workspace workspace = Workspace.read(sourceOf(request));
        invocation.host().log(invocation.terminal(), false).announce(workspace);
        projects.open(workspace).close();
      }
      invocation.terminal().print(status());
      return ExitCode.OK;
    } catch (
        Throwable thrown) { // NOPMD: the client must hear of it, as it would in its own process
      return Main.report(invocation, thrown);
    }
  }

  /** The only argument, if any, is the config file. */
  private static ProjectSource sourceOf(DaemonRequest request) {
    return ProjectSource.of(
        request.workingFolder(),
        request.arguments().stream().findFirst().map(Path::of),
        request.environment());
  }

  private int analyze(DaemonRequest request, InputStream in, OutputStream out) {
    try {
      new LocalAnalyzer(projects, log::configure)
          .analyze(
              sourceOf(request),
              BufferWire.readRequest(in.readAllBytes()),
              event -> {
                try {
                  out.write(BufferWire.event(event));
                } catch (IOException left) {
                  Thread.currentThread().interrupt();
                }
              });
      return ExitCode.OK;
    } catch (IOException | InterruptedException | CancellationException cancelled) {
      return ExitCode.INTERRUPTED;
    }
  }

  private String status() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("ENGINE", "STATE", "PROBLEM"));
    projects
        .newestEngines()
        .forEach(
            engine ->
                rows.add(
                    List.of(
                        engine.id(),
                        engine.state().name().toLowerCase(Locale.ROOT),
                        engine.problem().orElse("").lines().findFirst().orElse(""))));
    return "The daemon for %s is running: process %d, lazy %s, since %s.\n%s"
        .formatted(
            TerminalText.line(FileNames.text(home.root())),
            ProcessHandle.current().pid(),
            Version.NUMBER,
            started.truncatedTo(ChronoUnit.SECONDS),
            rows.size() == 1 ? "" : "\n" + Table.of(rows));
  }
}
