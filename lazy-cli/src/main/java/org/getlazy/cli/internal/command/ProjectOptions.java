package org.getlazy.cli.internal.command;

import java.nio.file.Path;
import java.util.Optional;
import org.getlazy.config.internal.model.LogLevel;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options of every command that reads a project's config. */
public final class ProjectOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Use this config instead of the project's lazy.yaml.")
  public @Nullable Path config;

  @Option(
      names = {"-v", "--verbose"},
      description = "Log in detail to standard error.")
  boolean verbose;

  public Workspace load(Invocation invocation) throws ProjectException {
    return load(invocation, log(invocation, false));
  }

  public Workspace load(Invocation invocation, ConsoleLog log) throws ProjectException {
    return log.announce(read(invocation));
  }

  /** For a command whose summary names the tools that are missing, so that no warning does. */
  public Workspace loadForSummary(Invocation invocation) throws ProjectException {
    ConsoleLog log = log(invocation, false);
    Workspace workspace = read(invocation);
    return log.announce(workspace, workspace.warningsBesideMissingTools());
  }

  private Workspace read(Invocation invocation) throws ProjectException {
    return Workspace.read(
        ProjectSource.of(
            invocation.workingFolder(), Optional.ofNullable(config), invocation.environment()));
  }

  /**
   * For a command that only looks at the config, and so sends nothing to the sink that it names.
   */
  public Workspace inspect(Invocation invocation) throws ProjectException {
    ConsoleLog log = log(invocation, false);
    log.keepLocal();
    return load(invocation, log);
  }

  public ConsoleLog log(Invocation invocation, boolean timestamps) {
    ConsoleLog log = invocation.host().log(invocation.terminal(), timestamps);
    if (verbose) {
      log.atLeast(LogLevel.DEBUG);
    }
    Folders.warning(invocation.environment())
        .ifPresent(warning -> LoggerFactory.getLogger(ProjectOptions.class).warn("{}", warning));
    return log;
  }
}
