package org.getlazy.config.internal.yaml;

import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Replaces the parser's error messages, because they quote the file and offer no remedy. */
public final class SyntaxErrors {
  public static final String GENERAL =
      "This is not valid YAML. Check the indentation, quotes and brackets here and on the line before.";

  private static final String OPEN_QUOTE = "quoted scalar found unexpected";
  private static final String KEY_WITHOUT_COLON = "could not find expected ':'";

  /** Each key is a part of a parser message. The first key that matches is used. */
  private static final List<Map.Entry<String, String>> EXPLANATIONS =
      List.of(
          Map.entry(
              "undefined alias",
              "This alias has no anchor before it in this file. If you mean text that starts with '*', put it in quotes."),
          Map.entry(
              "scanning an alias",
              "A value that starts with '*' is an alias. If you mean text, put it in quotes."),
          Map.entry("(TAB)' that cannot start", "YAML does not allow a tab here. Use spaces."),
          Map.entry(
              "cannot start any token",
              "A value cannot start with this character. Put the value in quotes."),
          Map.entry(
              "escape",
              "In double quotes a backslash starts an escape, and this is not one. Use single quotes, or double the backslash."),
          Map.entry(OPEN_QUOTE, "This quote is never closed. Add the closing quote."),
          Map.entry(KEY_WITHOUT_COLON, "This key has no colon. Write 'key: value', with a space."),
          Map.entry(
              "mapping values are not allowed",
              "A key cannot start here. Line it up with the other keys, or put the value in quotes if it holds ': '."),
          Map.entry(
              "single document",
              "A second YAML document starts here, but a config is one document. Remove the '---'."),
          Map.entry(
              "parsing a flow",
              "A comma or closing bracket is missing here or before. Add it, or put the value in quotes."),
          Map.entry(
              "parsing a block",
              "This does not line up with the keys or items before it. Check its indentation and quotes."));

  private SyntaxErrors() {}

  /**
   * The position of the mistake. The parser notices an open quote or a missing colon only further
   * on.
   */
  public static Mark markOf(MarkedYAMLException error) {
    String complaint = complaint(error);
    boolean noticedLate = complaint.contains(OPEN_QUOTE) || complaint.contains(KEY_WITHOUT_COLON);
    return noticedLate ? error.getContextMark() : error.getProblemMark();
  }

  public static String explain(MarkedYAMLException error, String line) {
    String complaint = complaint(error);
    if (line.contains("\u00A0")) {
      return "This line has a no-break space (U+00A0), which YAML does not take for a space. Type it anew.";
    } else if (line.startsWith("```")) {
      return "This is a Markdown fence, and not YAML. Remove it, and the one at the end.";
    } else if (complaint.contains("parsing a flow")
        && complaint.endsWith("{")
        && line.contains("${")) {
      return "Inside [ ] or { }, a value with a variable needs quotes. Write \"${NAME}\".";
    }
    return EXPLANATIONS.stream()
        .filter(explanation -> complaint.contains(explanation.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(GENERAL);
  }

  private static String complaint(MarkedYAMLException error) {
    return error.getContext() + " " + error.getProblem();
  }
}
