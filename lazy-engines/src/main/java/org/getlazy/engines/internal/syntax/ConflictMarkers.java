package org.getlazy.engines.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.protocol.FindingLimit;

/**
 * Finds what git leaves in a file that it could not merge. A parser takes that for text inside an
 * element, a comment or a string, and in a template it would pass for a placeholder's doing.
 */
final class ConflictMarkers {
  private static final Pattern MARKER = Pattern.compile("(?m)^(?:<{7}(?: .*+)?|={7}|>{7} .*+)$");

  private ConflictMarkers() {}

  /** Returns one issue for each conflict, also for one whose first marker was removed. */
  static List<SyntaxIssue> issuesIn(String text) throws EngineException {
    if (!text.contains("<<<<<<<") && !text.contains(">>>>>>>")) {
      return List.of();
    }
    List<SyntaxIssue> issues = new ArrayList<>();
    boolean opened = false;
    char previous = ' ';
    Matcher marker = MARKER.matcher(text);
    while (marker.find()) {
      char kind = text.charAt(marker.start());
      // Alone, the other two markers may be an underline and a much-quoted mail.
      if (kind == '<' || (kind == '>' && previous == '=' && !opened)) {
        issues.add(
            SyntaxIssue.syntax(
                "Unresolved merge conflict; choose what to keep, and remove the markers",
                marker.start(),
                marker.end()));
        FindingLimit.check(issues.size());
      }
      opened = kind == '<' || (opened && kind == '=');
      previous = kind;
    }
    return issues;
  }
}
