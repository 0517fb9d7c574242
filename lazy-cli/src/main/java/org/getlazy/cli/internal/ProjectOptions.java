package org.getlazy.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.getlazy.config.internal.LogLevel;
import org.getlazy.server.internal.log.ConsoleLog;
import org.getlazy.server.internal.workspace.UserException;
import org.getlazy.server.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a project's config. */
final class ProjectOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Use this config instead of the project's lazy.yaml.")
  @Nullable Path config;

  @Option(
      names = {"-v", "--verbose"},
      description = "Log in detail to standard error.")
  boolean verbose;

  Workspace load(Invocation invocation) throws UserException {
    return load(invocation, log(invocation, false));
  }

  Workspace load(Invocation invocation, ConsoleLog log) throws UserException {
    return Workspace.load(
        invocation.workingFolder(), Optional.ofNullable(config), invocation.environment(), log);
  }

  /**
   * For a command that only looks at the config, and so sends nothing to the sink that it names.
   */
  Workspace inspect(Invocation invocation) throws UserException {
    ConsoleLog log = log(invocation, false);
    log.keepLocal();
    return load(invocation, log);
  }

  ConsoleLog log(Invocation invocation, boolean timestamps) {
    ConsoleLog log = invocation.host().log(invocation.terminal(), timestamps);
    if (verbose) {
      log.atLeast(LogLevel.DEBUG);
    }
    return log;
  }
}
