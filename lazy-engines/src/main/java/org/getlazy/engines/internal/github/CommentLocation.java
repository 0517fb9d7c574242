package org.getlazy.engines.internal.github;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.engines.internal.github.GitHubJson.ReviewComment;

/**
 * The lines of a commit's text that a comment is about.
 *
 * @param first 0, like {@code last}, for the whole file
 * @param remark what the reader should know of the place, or empty
 */
record CommentLocation(String commit, int first, int last, String remark) {
  private static final Pattern HUNK_HEADER = Pattern.compile("@@ -\\d+(?:,\\d+)? \\+(\\d{1,9})");
  private static final String OUTDATED = "outdated";

  static CommentLocation of(ReviewComment comment) {
    if ("file".equals(comment.subjectType())) {
      return new CommentLocation(comment.commitId(), 0, 0, "");
    }
    // Once a later commit has changed its line, a comment has only its original place.
    boolean outdated = comment.line() == 0;
    if ("LEFT".equals(comment.side())) {
      return inHunk(comment, outdated);
    }
    int last = outdated ? comment.originalLine() : comment.line();
    int start = outdated ? comment.originalStartLine() : comment.startLine();
    return new CommentLocation(
        outdated ? comment.originalCommitId() : comment.commitId(),
        start == 0 || "LEFT".equals(comment.startSide()) ? last : Math.min(start, last),
        last,
        outdated ? OUTDATED : "");
  }

  /**
   * The diff's left side counts the lines of the base. The hunk ends with the commented line, and
   * so tells where that is, or was, in the commit.
   */
  private static CommentLocation inHunk(ReviewComment comment, boolean outdated) {
    List<String> hunk = comment.diffHunk().lines().filter(text -> !text.startsWith("\\")).toList();
    Matcher header = HUNK_HEADER.matcher(comment.diffHunk());
    int line = 0;
    boolean removed = true;
    if (header.lookingAt() && hunk.size() > 1) {
      long before =
          hunk.subList(1, hunk.size() - 1).stream().filter(text -> !text.startsWith("-")).count();
      line = Integer.parseInt(header.group(1)) + (int) before;
      removed = hunk.get(hunk.size() - 1).startsWith("-");
    }
    return new CommentLocation(
        comment.originalCommitId(),
        line,
        line,
        outdated ? OUTDATED : removed ? "on a removed line" : "");
  }
}
