package org.getlazy.engines.internal.github;

import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Words;
import org.getlazy.engines.internal.github.GitHubJson.OAuthAnswer;
import org.jspecify.annotations.Nullable;

/** The OAuth app in whose name lazy asks for a token. */
record OAuthApp(GitHubHost host, String clientId, TokenStore store) {
  /** GitHub has no narrower scope that reads private repositories. */
  static final String SCOPE = "repo";

  static final String TOKEN_PATH = "/login/oauth/access_token";

  static OAuthApp of(Map<String, String> environment) throws EngineException {
    GitHubHost host = GitHubHost.of(environment);
    String clientId = environment.getOrDefault("GITHUB_CLIENT_ID", "").strip();
    if (clientId.isEmpty()) {
      throw new EngineException(
          "GITHUB_CLIENT_ID is not set. Register an OAuth app at %s and set it to the app's client ID, or run 'gh auth login' instead."
              .formatted(host.page("/settings/developers")));
    }
    return new OAuthApp(host, clientId, TokenStore.of(environment));
  }

  /** Posts a form. The answer may hold an OAuth {@code error}, whatever its HTTP status. */
  OAuthAnswer post(String path, Map<String, String> fields)
      throws EngineException, InterruptedException {
    HttpResponse<byte[]> response =
        GitHubHttp.send(
            HttpRequest.newBuilder(host.page(path))
                .header("Accept", "application/json")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form(fields))));
    Map<String, @Nullable Object> json = JsonRecords.parseOrEmpty(response.body());
    OAuthAnswer answer = JsonRecords.read(json, OAuthAnswer.class);
    if (answer.error().isEmpty() && (response.statusCode() != 200 || json.isEmpty())) {
      throw new EngineException(
          "%s gave no OAuth answer (status %d). Check GH_HOST and GITHUB_CLIENT_ID, or try again later."
              .formatted(host, response.statusCode()));
    }
    return answer;
  }

  String form(Map<String, String> fields) {
    return GitHubHttp.encode(Map.of("client_id", clientId)) + "&" + GitHubHttp.encode(fields);
  }

  /** Stores the answer's token. */
  void keep(OAuthAnswer answer) throws EngineException {
    if (answer.accessToken().isEmpty()) {
      throw refusal(answer.error());
    }
    store.write(host, AccessToken.of(answer.accessToken(), host.toString()).value());
  }

  EngineException refusal(String error) {
    return new EngineException(
        switch (error) {
          case "access_denied" -> "The sign-in was declined. Begin again to allow it.";
          case "expired_token", "token_expired", "bad_verification_code" ->
              "The code has expired. Begin again to get a new one.";
          case "device_flow_disabled" ->
              "The OAuth app does not allow this. Turn on 'Enable Device Flow' in its settings.";
          default ->
              "%s refused the sign-in (%s). Check the OAuth app's client ID, secret and callback URL."
                  .formatted(host, error.isEmpty() ? "it gave no reason" : Words.quote(error, 100));
        });
  }
}
