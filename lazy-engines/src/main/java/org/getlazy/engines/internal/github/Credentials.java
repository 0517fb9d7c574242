package org.getlazy.engines.internal.github;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;

/** Finds the token that belongs to a host: in a variable, from lazy's sign-in, or from gh's. */
public record Credentials(Map<String, String> environment) {
  private static final Duration GH_TIMEOUT = Duration.ofSeconds(10);

  /** Returns all tokens and secrets, so that they can be masked in output. */
  public List<String> secrets() {
    return Stream.concat(
            Command.GITHUB_SECRETS.stream().map(this::value),
            TokenStore.of(environment).all().stream())
        .toList();
  }

  /**
   * Returns the name of the variable whose token takes precedence over a sign-in, if one is set.
   */
  public Optional<String> variableFor(GitHubHost host) throws EngineException {
    List<String> names = new ArrayList<>();
    Optional<GitHubHost> workflows = GitHubHost.named(GitHubHost.SERVER_VARIABLE, environment);
    if (!host.isCloud()) {
      names.addAll(List.of("GH_ENTERPRISE_TOKEN", "GITHUB_ENTERPRISE_TOKEN"));
    }
    // These are for GitHub's own hosts, as in gh. In a workflow they are for the one that runs it.
    if (workflows.map(host::equals).orElse(host.isCloud())) {
      names.addAll(List.of("GH_TOKEN", "GITHUB_TOKEN"));
    }
    return names.stream().filter(name -> !value(name).isEmpty()).findFirst();
  }

  AccessToken tokenFor(GitHubHost host) throws EngineException, InterruptedException {
    Optional<String> variable = variableFor(host);
    if (variable.isPresent()) {
      return AccessToken.of(value(variable.get()), variable.get());
    }
    Optional<String> stored = TokenStore.of(environment).read(host);
    if (stored.isPresent()) {
      return AccessToken.of(stored.get(), "lazy's sign-in");
    }
    Optional<String> fromGh = askGh(host);
    if (fromGh.isPresent()) {
      return AccessToken.of(fromGh.get(), "gh");
    }
    throw new EngineException(
        "You are not signed in to %s. Run 'lazy github login' or 'gh auth login', or set %s."
            .formatted(host, host.isCloud() ? "GITHUB_TOKEN" : "GH_ENTERPRISE_TOKEN"));
  }

  /** gh gets none of the token variables, or it would hand back one that is for another host. */
  private Optional<String> askGh(GitHubHost host) throws EngineException, InterruptedException {
    Optional<Path> gh = Programs.onPath("gh", environment);
    if (gh.isEmpty()) {
      return Optional.empty();
    }
    ProcessResult answer =
        ProcessResult.runWithin(
            new Command(
                List.of(gh.get().toString(), "auth", "token", "--hostname", host.toString()),
                requireNonNull(gh.get().getParent()),
                Command.environment(environment, Map.of())),
            GH_TIMEOUT);
    return Optional.of(answer.stdout().strip())
        .filter(token -> answer.exitCode() == 0 && !token.isEmpty());
  }

  private String value(String name) {
    return environment.getOrDefault(name, "").strip();
  }

  /** Leaves out the variables. */
  @Override
  public String toString() {
    return "Credentials";
  }
}
