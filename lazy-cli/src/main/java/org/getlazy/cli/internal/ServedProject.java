package org.getlazy.cli.internal;

import java.net.URI;
import java.util.Optional;
import java.util.function.Consumer;
import org.getlazy.server.internal.LazyServer;
import org.getlazy.server.internal.http.ServerSettings;
import org.getlazy.server.internal.log.ConsoleLog;
import org.getlazy.server.internal.workspace.UserException;
import org.getlazy.server.internal.workspace.Workspace;

/** A project for a command that runs a server, whose log has timestamps. */
record ServedProject(Workspace workspace, ConsoleLog log) {
  static ServedProject load(Invocation invocation, ProjectOptions options) throws UserException {
    invocation.recordConsent();
    ConsoleLog log = options.log(invocation, true);
    return new ServedProject(options.load(invocation, log), log);
  }

  /** Serves until the process is told to stop. */
  void serve(
      Optional<String> host, Optional<Integer> port, boolean watch, Consumer<URI> onListening)
      throws UserException, InterruptedException {
    LazyServer.serve(
        workspace,
        ServerSettings.of(workspace, host, port),
        Optional.of(log).filter(any -> watch),
        onListening);
  }
}
