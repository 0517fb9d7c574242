package org.getlazy.engines.internal.github;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A branch, and those remotes of its repository that are on the GitHub host.
 *
 * @param remotes {@code origin} first
 * @param tracking as in {@code origin/main}, or empty
 */
record Checkout(String branch, String tracking, List<Remote> remotes) {
  /** Limited, since each remote costs API requests. */
  private static final int MAX_REMOTES = 8;

  /** A URL, or scp's {@code user@host:path}. The names are safe in the path of a request. */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?:[a-z+]+://(?:[^/]*@)?(?<host>[^/:@]+)(?::\\d+)?/|(?:[^/@]*@)?(?<scp>[^/:@]+):/?)"
              + "(?<repository>\\w[\\w-]*/(?!\\.+(?:git)?/?$)[\\w.-]+?)(?:\\.git)?/?");

  /** The two repositories are {@code owner/name}, and mostly the same. */
  record Remote(String name, String fetch, String push) {}

  /** Returns empty if there is no current branch, or no remote on the host. */
  static Optional<Checkout> of(RepositoryInformation information, GitHubHost host) {
    List<Remote> remotes =
        information.remotes().stream()
            .flatMap(remote -> remote(remote, host).stream())
            .sorted(Comparator.comparing(remote -> !"origin".equals(remote.name())))
            .limit(MAX_REMOTES)
            .toList();
    RepositoryInformation.Status status = information.status();
    return status.current().isEmpty() || remotes.isEmpty()
        ? Optional.empty()
        : Optional.of(new Checkout(status.current(), status.tracking(), remotes));
  }

  private static Optional<Remote> remote(RepositoryInformation.GitRemote remote, GitHubHost host) {
    Optional<String> fetch = repository(remote.refs().fetch(), host);
    Optional<String> push = repository(remote.refs().push(), host);
    return fetch.or(() -> push).map(read -> new Remote(remote.name(), read, push.orElse(read)));
  }

  static Optional<String> repository(String url, GitHubHost host) {
    Matcher address = ADDRESS.matcher(url);
    return address.matches()
            && host.hasName(requireNonNullElse(address.group("host"), address.group("scp")))
        ? Optional.of(address.group("repository"))
        : Optional.empty();
  }

  /** The branch of this remote that is tracked, if any is. */
  Optional<String> trackedOn(Remote remote) {
    String prefix = remote.name() + "/";
    return tracking.startsWith(prefix)
        ? Optional.of(tracking.substring(prefix.length()))
        : Optional.empty();
  }
}
