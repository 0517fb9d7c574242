package org.getlazy.engines.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Offsets;

/**
 * Tells whether template placeholders are the cause of a file's issues. That a file has some proves
 * nothing: an Ansible playbook or an Angular view is full of them and must still be valid.
 */
final class Placeholders {
  /** GitHub Actions' expressions are left out, since it reads them after the YAML. */
  private static final Pattern OPENING =
      Pattern.compile(
          "(?<!\\$)\\{\\{(?![\\r\\n\"])|\\{%|\\{#(?=[\\s-])|<%|<\\?(?=php|=)|\\$\\{(?!\\{)"
              + "|@(?=[\\w.-]{1,100}+@)");

  private static final Map<String, String> CLOSING =
      Map.of("{{", "}}", "{%", "%}", "{#", "#}", "<%", "%>", "<?", "?>", "${", "}", "@", "@");

  /** A number is a value in every format. */
  private static final char FILLER = '1';

  private Placeholders() {}

  /** Whether some issue lies in a placeholder, or goes away once placeholders are filled in. */
  static boolean explain(List<SyntaxIssue> issues, String text, SyntaxChecker syntax)
      throws EngineException, InterruptedException {
    BitSet placeholders = find(text);
    if (placeholders.isEmpty()) {
      return false;
    }
    if (issues.stream().anyMatch(issue -> placeholders.get(issue.from()))) {
      return true;
    }
    Set<Integer> remaining =
        syntax.issuesIn(fill(text, placeholders)).stream()
            .map(SyntaxIssue::from)
            .collect(Collectors.toSet());
    return !issues.stream().map(SyntaxIssue::from).allMatch(remaining::contains);
  }

  private static BitSet find(String text) {
    BitSet placeholders = new BitSet();
    // Remembered so that many openings with no closing do not each search to the end.
    Set<String> neverClosed = new HashSet<>();
    Matcher opening = OPENING.matcher(text);
    int next = 0;
    while (opening.find(next)) {
      next = opening.end();
      String closing = requireNonNull(CLOSING.get(opening.group()));
      int end = neverClosed.contains(closing) ? -1 : text.indexOf(closing, next);
      if (end < 0) {
        neverClosed.add(closing);
      } else {
        next = end + closing.length();
        placeholders.set(opening.start(), next);
      }
    }
    return placeholders;
  }

  /** Keeps the length, and so every offset. */
  private static String fill(String text, BitSet placeholders) {
    char[] filled = text.toCharArray();
    int from = placeholders.nextSetBit(0);
    while (from >= 0) {
      int to = placeholders.nextClearBit(from);
      // On a line of its own it is a statement, which leaves nothing behind.
      Arrays.fill(filled, from, to, Offsets.isAloneOnItsLines(text, from, to) ? ' ' : FILLER);
      from = placeholders.nextSetBit(to);
    }
    return new String(filled);
  }
}
