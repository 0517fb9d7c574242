package org.getlazy.engines.internal.github;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.engines.internal.github.GitHubJson.Pull;
import org.getlazy.engines.internal.github.GitHubJson.Repo;

/** Finds a branch's open pull request. */
record PullRequestFinder(GitHubApi api, Checkout checkout) {
  /** What {@code gh pr checkout} makes a branch track. */
  private static final Pattern PULL_REF = Pattern.compile("refs/pull/(\\d{1,9})/head");

  /** The repository is the pull request's base. */
  record PullRequest(String repository, int number) {
    String path() {
      return "/repos/" + repository + "/pulls/" + number;
    }
  }

  Optional<PullRequest> find() throws EngineException, InterruptedException {
    for (Checkout.Remote remote : checkout.remotes()) {
      Matcher ref = PULL_REF.matcher(checkout.trackedOn(remote).orElse(""));
      if (ref.matches()) {
        PullRequest named = new PullRequest(remote.fetch(), Integer.parseInt(ref.group(1)));
        return api.object(named.path(), Pull.class)
            .filter(pull -> "open".equals(pull.state()))
            .map(open -> named);
      }
    }
    Map<String, Repo> repositories = repositories();
    // A fork's pull requests are mostly in its parent, which need not be a remote.
    List<String> bases =
        repositories.values().stream()
            .flatMap(repository -> Stream.of(repository.parent().fullName(), repository.fullName()))
            .filter(name -> name.matches("[\\w.-]+/[\\w.-]+"))
            .distinct()
            .toList();
    for (String head : heads(repositories)) {
      Map<String, String> query = Map.of("state", "open", "head", head);
      for (String base : bases) {
        for (Pull pull : api.list("/repos/" + base + "/pulls", query, Pull.class)) {
          if (head.equalsIgnoreCase(pull.head().label())) {
            return Optional.of(new PullRequest(base, pull.number()));
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Fetches the remotes' repositories, keyed by the remotes' names for them, which may be outdated.
   */
  private Map<String, Repo> repositories() throws EngineException, InterruptedException {
    List<String> names =
        checkout.remotes().stream()
            .flatMap(remote -> Stream.of(remote.fetch(), remote.push()))
            .distinct()
            .toList();
    Map<String, Repo> visible = new LinkedHashMap<>();
    for (String name : names) {
      api.object("/repos/" + name, Repo.class)
          .ifPresent(repository -> visible.put(name, repository));
    }
    if (visible.isEmpty()) {
      throw new EngineException(
          "GitHub does not show %s to %s. Check the remote, and that the token may read it."
              .formatted(names.get(0), api.token()));
    }
    return visible;
  }

  /** Each {@code owner:branch} that the branch may have been pushed as, the likeliest first. */
  private List<String> heads(Map<String, Repo> repositories) {
    List<String> tracked = new ArrayList<>();
    List<String> sameName = new ArrayList<>();
    boolean published =
        checkout.remotes().stream()
            .anyMatch(remote -> checkout.trackedOn(remote).equals(Optional.of(checkout.branch())));
    for (Checkout.Remote remote : checkout.remotes()) {
      Repo repository = repositories.get(remote.push());
      if (repository == null) {
        continue;
      }
      String owner = repository.owner().login() + ":";
      // A new branch tracks the default branch that it began from, which is not its head.
      checkout
          .trackedOn(remote)
          .filter(
              name -> name.equals(checkout.branch()) || !name.equals(repository.defaultBranch()))
          .ifPresent(name -> tracked.add(owner + name));
      // A colleague's fork may have another branch of this name.
      if (!published || "origin".equals(remote.name())) {
        sameName.add(owner + checkout.branch());
      }
    }
    return (published
            ? Stream.concat(tracked.stream(), sameName.stream())
            : Stream.concat(sameName.stream(), tracked.stream()))
        .distinct()
        .toList();
  }
}
