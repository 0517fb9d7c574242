package org.getlazy.engines.internal.github;

import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.internal.http.SignInEngine;

/** {@code github-access}: signs the server in from a browser. It does nothing with files. */
public final class GitHubAccessEngine implements SignInEngine {
  private static final String SECRET = "GITHUB_CLIENT_SECRET";

  private final Map<String, String> environment;
  private final SignInStates states;

  /**
   * Takes only the OAuth app's variables from the config, so that a config cannot choose the host.
   */
  public GitHubAccessEngine(Map<String, String> users, Map<String, String> own) {
    this(users, own, InstantSource.system());
  }

  GitHubAccessEngine(Map<String, String> users, Map<String, String> own, InstantSource clock) {
    this.environment = new HashMap<>(users);
    Stream.of("GITHUB_CLIENT_ID", SECRET)
        .filter(own::containsKey)
        .forEach(name -> environment.put(name, own.get(name)));
    this.states = new SignInStates(clock);
  }

  @Override
  public boolean readsEnvironment() {
    return true;
  }

  @Override
  public EngineMeta meta() {
    return EngineMeta.allLanguages().withRole(Role.OBSERVER);
  }

  @Override
  public EngineResult analyze(EngineRequest request) {
    return EngineResult.empty();
  }

  @Override
  public String begin(String callback) throws EngineException {
    OAuthApp app = OAuthApp.of(environment);
    // Better to learn of a missing secret before the user has agreed.
    secret();
    return app.host().page("/login/oauth/authorize")
        + "?"
        + app.form(
            Map.of("redirect_uri", callback, "scope", OAuthApp.SCOPE, "state", states.issue()));
  }

  @Override
  public Optional<String> finish(Map<String, String> query)
      throws EngineException, InterruptedException {
    if (!states.redeem(query.getOrDefault("state", ""))) {
      return Optional.empty();
    }
    OAuthApp app = OAuthApp.of(environment);
    String code = query.getOrDefault("code", "");
    if (code.isEmpty()) {
      throw app.refusal(query.getOrDefault("error", ""));
    }
    app.keep(app.post(OAuthApp.TOKEN_PATH, Map.of("client_secret", secret(), "code", code)));
    return Optional.of("Signed in to " + app.host() + ". You can close this page.");
  }

  private String secret() throws EngineException {
    String secret = environment.getOrDefault(SECRET, "").strip();
    if (secret.isEmpty()) {
      throw new EngineException(
          SECRET
              + " is not set. Set it to the OAuth app's secret, or run 'lazy github login', which needs none.");
    }
    return secret;
  }
}
