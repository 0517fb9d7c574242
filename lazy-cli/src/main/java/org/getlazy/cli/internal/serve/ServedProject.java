package org.getlazy.cli.internal.serve;

import java.net.URI;
import java.util.Optional;
import java.util.function.Consumer;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.Workspace;
import org.getlazy.server.internal.LazyServer;
import org.getlazy.server.internal.http.ServerSettings;

/** A project for a command that runs a server, whose log has timestamps. */
record ServedProject(Workspace workspace, ConsoleLog log) {
  static ServedProject load(Invocation invocation, ProjectOptions options) throws ProjectException {
    invocation.recordConsent();
    ConsoleLog log = options.log(invocation, true);
    return new ServedProject(options.load(invocation, log), log);
  }

  /** Serves until the process is told to stop. */
  void serve(
      Optional<String> host, Optional<Integer> port, boolean watch, Consumer<URI> onListening)
      throws ProjectException, InterruptedException {
    LazyServer.serve(
        workspace,
        ServerSettings.of(workspace, host, port),
        Optional.of(log).filter(any -> watch),
        onListening);
  }
}
