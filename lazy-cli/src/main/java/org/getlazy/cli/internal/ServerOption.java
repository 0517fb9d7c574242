package org.getlazy.cli.internal;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.http.Endpoint;
import org.getlazy.server.internal.shared.ServerClient;
import org.getlazy.server.internal.shared.SharedServer;
import org.getlazy.server.internal.workspace.UserException;
import org.getlazy.server.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --server}. */
final class ServerOption {
  @Option(
      names = "--server",
      paramLabel = "URL",
      description = "Send the files to this shared lazy server, with the token in LAZY_TOKEN.")
  @Nullable String url;

  Optional<ServerClient> client(Map<String, String> environment) throws UserException {
    Optional<String> token = Workspace.tokenIn(environment);
    if (url != null && token.filter(text -> !text.matches("[ -~]+")).isPresent()) {
      throw new UserException(
          "LAZY_TOKEN holds a character that no HTTP header can. Copy the token again.");
    }
    try {
      return Optional.ofNullable(url)
          .map(text -> new ServerClient(Endpoint.of(URI.create(text.strip())), token));
    } catch (IllegalArgumentException e) {
      throw new UserException(
          "--server must be a URL such as https://lint.example.com, with no query.", e);
    }
  }

  /** Leaves the analysis to the server, if one is named and answers. */
  Workspace apply(Workspace workspace, Selection selection) throws UserException {
    Optional<ServerClient> client = client(workspace.origin().environment());
    if (client.isEmpty()) {
      return workspace;
    }
    try {
      return workspace.servedBy(
          Optional.of(SharedServer.forCheck(client.get(), selection.engines, !selection.noCache)));
    } catch (EngineException e) {
      throw new UserException("Nothing was checked: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UserException("Nothing was checked: lazy was interrupted.", e);
    }
  }
}
