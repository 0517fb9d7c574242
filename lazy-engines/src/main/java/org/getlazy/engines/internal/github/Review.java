package org.getlazy.engines.internal.github;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.engines.internal.github.GitHubJson.ReviewComment;

/** A pull request's review comments, by their file's path in the repository. */
record Review(Map<String, List<Comment>> files) {
  static final Review NONE = new Review(Map.of());

  /**
   * One comment or reply.
   *
   * @param source the file as the location's commit has it, if GitHub still does
   */
  record Comment(String message, String url, CommentLocation location, Optional<String> source) {}

  static Review read(GitHubApi api, Checkout checkout)
      throws EngineException, InterruptedException {
    Optional<PullRequestFinder.PullRequest> pull = new PullRequestFinder(api, checkout).find();
    if (pull.isEmpty()) {
      return NONE;
    }
    Map<String, List<Comment>> files = new HashMap<>();
    // So that the comments on one text share it.
    Map<List<String>, Optional<String>> sources = new HashMap<>();
    Map<String, String> oldestFirst = Map.of("sort", "created", "direction", "asc");
    for (ReviewComment comment :
        api.list(pull.get().path() + "/comments", oldestFirst, ReviewComment.class)) {
      CommentLocation location = CommentLocation.of(comment);
      String path = comment.path();
      List<String> version = List.of(location.commit(), path);
      if (location.last() > 0 && !sources.containsKey(version)) {
        sources.put(version, api.text(pull.get().repository(), location.commit(), path));
      }
      String login = comment.user().login();
      // GitHub shows a deleted account as "ghost".
      String message =
          "@"
              + (login.isEmpty() ? "ghost" : login)
              + ": "
              + comment.body().replace("\r\n", "\n").strip();
      files
          .computeIfAbsent(path, any -> new ArrayList<>())
          .add(
              new Comment(
                  api.token().mask(message),
                  comment.htmlUrl(),
                  location,
                  sources.getOrDefault(version, Optional.empty())));
    }
    return new Review(files);
  }

  /** The file's comments, each on its lines of this text. */
  List<Finding> findings(String path, String text) {
    List<Comment> comments = files.getOrDefault(path, List.of());
    if (comments.isEmpty()) {
      return List.of();
    }
    Lines lines = new Lines(text);
    Map<String, LineMap> maps = new HashMap<>();
    List<Finding> findings = new ArrayList<>();
    for (Comment comment : comments) {
      CommentLocation location = comment.location();
      if (location.last() == 0) {
        findings.add(finding(comment, location.remark()));
      } else if (comment.source().isEmpty()) {
        findings.add(finding(comment, "on line " + location.last() + " of an earlier version"));
      } else {
        LineMap map =
            maps.computeIfAbsent(comment.source().get(), source -> new LineMap(source, text));
        int last = map.now(location.last());
        int first = Math.min(map.now(location.first()), last);
        findings.add(
            lines.place(finding(comment, location.remark()), lines.start(first), lines.end(last)));
      }
    }
    return findings;
  }

  private static Finding finding(Comment comment, String remark) {
    Finding finding =
        Finding.of(
            Severity.REVIEW, comment.message() + (remark.isEmpty() ? "" : " (" + remark + ")"));
    return comment.url().matches("https?://\\S+") ? finding.withMoreInfo(comment.url()) : finding;
  }
}
