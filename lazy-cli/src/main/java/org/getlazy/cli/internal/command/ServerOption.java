package org.getlazy.cli.internal.command;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.http.Endpoint;
import org.getlazy.core.internal.plan.UnknownEngineException;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.ServerClient;
import org.getlazy.project.internal.workspace.SharedServer;
import org.getlazy.project.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --server}. */
public final class ServerOption {
  @Option(
      names = "--server",
      paramLabel = "URL",
      description = "Send the files to this shared lazy server, with the token in LAZY_TOKEN.")
  @Nullable String url;

  public Optional<ServerClient> client(Map<String, String> environment) throws ProjectException {
    Optional<String> token = Workspace.tokenIn(environment);
    if (url != null && token.filter(text -> !text.matches("[ -~]+")).isPresent()) {
      throw new ProjectException(
          "LAZY_TOKEN holds a character that no HTTP header can. Copy the token again.");
    }
    try {
      return Optional.ofNullable(url)
          .map(text -> new ServerClient(Endpoint.of(URI.create(text.strip())), token));
    } catch (IllegalArgumentException e) {
      throw new ProjectException(
          "--server must be a URL such as https://lint.example.com, with no query.", e);
    }
  }

  /** Leaves the analysis to the server, if one is named and answers. */
  public Workspace apply(Workspace workspace, CheckRequest request) throws ProjectException {
    Optional<ServerClient> client = client(workspace.source().environment());
    if (client.isEmpty()) {
      return workspace;
    }
    try {
      return workspace.servedBy(
          Optional.of(
              SharedServer.forCheck(client.get(), request.engineIds(), request.usesCache())));
    } catch (UnknownEngineException e) {
      throw new ProjectException(String.valueOf(e.getMessage()), e);
    } catch (EngineException e) {
      throw new ProjectException("Nothing was checked: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ProjectException("Nothing was checked: lazy was interrupted.", e);
    }
  }
}
