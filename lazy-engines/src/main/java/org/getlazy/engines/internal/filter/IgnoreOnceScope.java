package org.getlazy.engines.internal.filter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.comment.Comment;
import org.getlazy.core.internal.comment.Directive;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Offsets;

/** The lines on which an {@code ignore-once} looks for its finding. */
final class IgnoreOnceScope {
  private final Lines lines;

  /** For each line, the next that is not blank. */
  private final int[] nextFilled;

  /** For each line that holds only a comment with a directive, the code line that follows. */
  private final Map<Integer, Integer> codeAfter = new HashMap<>();

  IgnoreOnceScope(String text, Lines lines, List<Directive> directives) {
    this.lines = lines;
    this.nextFilled = new int[lines.count() + 1];
    int next = lines.count() + 1;
    for (int line = lines.count(); line > 0; line--) {
      nextFilled[line] = next;
      if (!lines.text(line).isBlank()) {
        next = line;
      }
    }
    List<Comment> comments = directives.stream().map(Directive::comment).distinct().toList();
    for (int i = comments.size() - 1; i >= 0; i--) {
      Comment comment = comments.get(i);
      if (Offsets.isAloneOnItsLines(text, comment.start(), comment.end())) {
        codeAfter.put(lines.lineOf(comment.start()), codeLineAfter(comment));
      }
    }
  }

  /**
   * The directive's line, the next non-blank one, and the first beyond its own comment and the
   * directives stacked under it. Often the last two are the same.
   */
  List<Integer> of(Directive directive) {
    int line = lines.lineOf(directive.start());
    return List.of(line, nextFilled[line], codeLineAfter(directive.comment()));
  }

  private int codeLineAfter(Comment comment) {
    int next = nextFilled[lines.lineOf(comment.end())];
    return codeAfter.getOrDefault(next, next);
  }
}
