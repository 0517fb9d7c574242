package org.getlazy.server.internal.http;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Optional;
import org.getlazy.config.internal.model.Config;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.Workspace;

/**
 * Where the server listens, and for whom.
 *
 * @param port 0 for any free one
 * @param serviceUrl where clients reach the server, when that is not where it listens
 */
public record ServerSettings(
    InetAddress address, int port, Optional<String> token, Optional<URI> serviceUrl) {
  public static final String DEFAULT_HOST = "127.0.0.1";

  /** The config's settings, with those of the command line on top. */
  public static ServerSettings of(
      Workspace workspace, Optional<String> host, Optional<Integer> port) throws ProjectException {
    Config config = workspace.config();
    int chosen = port.orElse(config.port());
    if (chosen < 0 || chosen > 65_535) {
      throw new ProjectException("--port must be a number from 0 to 65535, not " + chosen + ".");
    }
    InetAddress address = resolve(host.orElse(DEFAULT_HOST));
    if (!address.isLoopbackAddress() && workspace.token().isEmpty()) {
      throw new ProjectException(
          "Other machines can reach %s, so lazy needs a token there. Set LAZY_TOKEN to a long random value, or leave out --host."
              .formatted(address.getHostAddress()));
    }
    return new ServerSettings(address, chosen, workspace.token(), config.serviceUrl());
  }

  private static InetAddress resolve(String host) throws ProjectException {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new ProjectException(
          "The host '" + host + "' is unknown. Give --host an address of this machine.", e);
    }
  }

  public URI url(int boundPort) {
    String host = address.getHostAddress().replaceFirst("%.*", "");
    return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + boundPort);
  }

  /** Leaves out the token. */
  @Override
  public String toString() {
    return url(port).toString();
  }
}
