package org.getlazy.cli.internal.serve;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.http.HttpClients;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Words;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.Workspace;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lazy ui}. */
@Command(
    name = "ui",
    description =
        "Open the dashboard. Runs the project's server until Ctrl-C, unless one is running.")
public final class UiCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(UiCommand.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  private final Invocation invocation;

  @Option(names = "--no-browser", description = "Only print the address.")
  boolean noBrowser;

  @Mixin ProjectOptions project = new ProjectOptions();

  public UiCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException, InterruptedException {
    ServedProject served = ServedProject.load(invocation, project);
    Workspace workspace = served.workspace();
    URI usual = URI.create("http://127.0.0.1:" + workspace.config().port());
    if (servesThisProject(usual, workspace)) {
      open(usual, workspace);
    } else {
      // The usual port stays free for 'lazy serve'.
      served.serve(
          Optional.empty(), Optional.of(0), /* watch= */ true, url -> open(url, workspace));
    }
    return ExitCode.OK;
  }

  private static boolean servesThisProject(URI server, Workspace workspace)
      throws InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(server.resolve("/dashboard/state")).timeout(TIMEOUT);
    workspace.token().ifPresent(token -> request.header("apikey", token));
    try {
      byte[] state =
          HttpClients.builder(TIMEOUT)
              .build()
              .send(request.build(), HttpResponse.BodyHandlers.ofByteArray())
              .body();
      return FileNames.text(workspace.config().root()).equals(Json.parseObject(state).get("root"));
    } catch (IOException | Json.MalformedException somethingElse) {
      return false;
    }
  }

  private void open(URI server, Workspace workspace) {
    String url =
        server.resolve(workspace.config().ui().isPresent() ? "/dashboard" : "/").toString();
    invocation.terminal().printError("The dashboard is at " + url);
    Map<String, String> environment = invocation.environment();
    Optional<Path> browser =
        Stream.of(
                environment.getOrDefault("BROWSER", ""),
                System.getProperty("os.name").startsWith("Mac") ? "open" : "xdg-open")
            .filter(name -> !name.isEmpty() && !noBrowser)
            .flatMap(name -> Programs.onPath(name, environment).stream())
            .findFirst();
    try {
      if (browser.isPresent()) {
        // It outlives lazy.
        new ProcessBuilder(browser.get().toString(), url)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
      }
    } catch (IOException e) {
      LOG.warn("The browser did not start: {}. Open the address yourself.", Words.reason(e));
    }
  }
}
