package org.getlazy.docker.internal.settings;

import java.net.URI;
import java.util.Map;
import java.util.Optional;

/**
 * What all of a project's containers share.
 *
 * @param id names the {@code /lazy} volume, and labels the containers
 * @param serviceUrl where clients reach lazy's server
 * @param internalPort for the private API; a free one if absent
 * @param login for every pull, instead of the user's own
 * @param helperImages helper containers that every engine may use, from id to image
 */
public record DockerSettings(
    String id,
    URI serviceUrl,
    Optional<Integer> internalPort,
    Optional<Login> login,
    Map<String, String> helperImages) {

  public DockerSettings {
    helperImages = Map.copyOf(helperImages);
  }

  public static DockerSettings defaults() {
    return new DockerSettings(
        "default",
        URI.create("http://127.0.0.1:16827"),
        Optional.empty(),
        Optional.empty(),
        Map.of());
  }

  /** A registry login: a user name with a password, or a token. */
  public record Login(
      Optional<String> username,
      Optional<String> password,
      Optional<String> email,
      Optional<String> token) {
    @Override
    public String toString() {
      return "Login[***]";
    }
  }
}
