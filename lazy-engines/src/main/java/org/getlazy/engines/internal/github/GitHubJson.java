package org.getlazy.engines.internal.github;

import org.getlazy.core.internal.json.JsonValues;

/** The fields that lazy reads of GitHub's answers, for {@link JsonRecords}. */
final class GitHubJson {
  private GitHubJson() {}

  record User(String login) {}

  record Repo(String fullName, String defaultBranch, User owner, Parent parent) {}

  /** The repository that a fork was made from. */
  record Parent(String fullName) {}

  record Pull(int number, String state, Head head) {}

  /** The label is {@code owner:branch}. */
  record Head(String label) {}

  record ReviewComment(
      String path,
      String body,
      String htmlUrl,
      User user,
      String subjectType,
      String diffHunk,
      String side,
      String startSide,
      String commitId,
      int line,
      int startLine,
      String originalCommitId,
      int originalLine,
      int originalStartLine) {}

  /** The answer to any step of a sign-in. Each step fills other fields. */
  record OAuthAnswer(
      String error,
      String accessToken,
      String deviceCode,
      String userCode,
      String verificationUri,
      int expiresIn,
      int interval) {}

  /** Returns the message in the body of an error, or an empty string. */
  static String errorMessage(byte[] body) {
    return JsonValues.asText(JsonRecords.parseOrEmpty(body).get("message")).orElse("");
  }
}
