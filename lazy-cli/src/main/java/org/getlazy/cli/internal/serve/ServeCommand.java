package org.getlazy.cli.internal.serve;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.project.ProjectException;
import org.getlazy.server.internal.http.ServerSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lazy serve}. */
@Command(
    name = "serve",
    description = "Run the HTTP server in the foreground, with all engines warm.",
    sortOptions = false)
public final class ServeCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "Where to listen (default: "
              + ServerSettings.DEFAULT_HOST
              + "). Off loopback, LAZY_TOKEN must be set.")
  @Nullable String host;

  @Option(
      names = "--port",
      paramLabel = "NUMBER",
      description = "The port (default: the config's, else 16827); 0 takes a free one.")
  @Nullable Integer port;

  @Option(
      names = "--watch",
      description = "Reload the config, and restart engines whose sources change.")
  boolean watch;

  @Mixin ProjectOptions project = new ProjectOptions();

  public ServeCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException, InterruptedException {
    ServedProject.load(invocation, project)
        .serve(Optional.ofNullable(host), Optional.ofNullable(port), watch, url -> {});
    return ExitCode.OK;
  }
}
