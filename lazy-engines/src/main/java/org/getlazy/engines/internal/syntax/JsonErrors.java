package org.getlazy.engines.internal.syntax;

import com.fasterxml.jackson.core.JsonParseException;

/**
 * Puts Jackson's complaints in plain words, at the place to fix.
 *
 * @param container where the innermost open object or array starts; negative if none is open
 * @param lastTokenEnd where the last good token ends
 */
record JsonErrors(String text, int container, int lastTokenEnd) {
  static final String AFTER_THE_END = "Unexpected text after the end of the JSON value";

  /** The offset after the closing quote of the valid string that starts here. */
  static int endOfString(String text, int start) {
    int i = start + 1;
    while (i < text.length() && text.charAt(i) != '"') {
      i += text.charAt(i) == '\\' ? 2 : 1;
    }
    return i + 1;
  }

  SyntaxIssue explain(JsonParseException exception) {
    String problem = exception.getOriginalMessage();
    int offset = (int) exception.getLocation().getCharOffset();
    if (problem.startsWith("Unexpected end-of-input")) {
      return unexpectedEnd(problem);
    }
    if (problem.startsWith("Illegal unquoted character")) {
      return text.startsWith("\n", offset) || text.startsWith("\r", offset)
          ? at("This string is not closed before the end of the line", stringStart(offset))
          : at("A tab or other control character in a string must be escaped", offset);
    }
    if (problem.contains("character escape")) {
      return at(
          "Invalid escape in a string; a backslash is written \\\\",
          text.lastIndexOf('\\', offset));
    }
    if (problem.contains("(non-standard) comment")) {
      return at("Comments are not allowed in this JSON file", offset);
    }
    if (container < 0 && lastTokenEnd > 0) {
      return at(AFTER_THE_END, skipSpace(lastTokenEnd));
    }
    if (problem.startsWith("Unrecognized token") || problem.startsWith("Non-standard token")) {
      return word("Expected a value; text needs double quotes", offset);
    }
    if (problem.contains("numeric value") || problem.contains("root-level values")) {
      return word("Invalid number", offset);
    }
    return unexpectedCharacter(problem, offset);
  }

  private SyntaxIssue unexpectedEnd(String problem) {
    if (problem.contains("comment")) {
      int lastClosed = text.lastIndexOf("*/");
      int start = text.indexOf("/*", Math.max(lastTokenEnd, lastClosed + 1));
      return at("This comment is never closed", start < 0 ? text.lastIndexOf('/') : start);
    }
    if (problem.contains("closing quote")
        || problem.contains("field name")
        || problem.contains("escape")
        || problem.contains("VALUE_STRING")) {
      return at("This string is never closed", stringStart(text.length()));
    }
    return container < 0
        ? at("The value is incomplete", text.length())
        : at("This \"" + text.charAt(container) + "\" is never closed", container);
  }

  private SyntaxIssue unexpectedCharacter(String problem, int offset) {
    char found = offset < text.length() ? text.charAt(offset) : ' ';
    String closer = text.startsWith("{", container) ? "}" : "]";
    int afterToken = skipSpace(lastTokenEnd);
    boolean followsValue = lastTokenEnd > container + 1;
    if (followsValue
        && text.startsWith(",", afterToken)
        && text.startsWith(closer, skipSpace(afterToken + 1))) {
      return at("A trailing comma is not allowed in this JSON file", afterToken);
    }
    if (problem.contains("expecting a colon")) {
      return at("Expected \":\" after the key", offset);
    }
    if (problem.contains("expecting comma")
        || (problem.startsWith("Unexpected close marker") && container >= 0)) {
      return at("Expected \",\" or \"" + closer + "\"", offset);
    }
    if (problem.contains("to start field name")) {
      return at("Expected a key in double quotes", offset);
    }
    if (problem.startsWith("Illegal character")) {
      return at("A control character is not allowed here", found < ' ' ? offset : offset - 1);
    }
    return at(found == '\'' ? "Strings need double quotes" : "Expected a value", offset);
  }

  /** The last unescaped quote before the offset. */
  private int stringStart(int offset) {
    int quote = text.lastIndexOf('"', offset - 1);
    while (text.startsWith("\\", quote - 1)) {
      quote = text.lastIndexOf('"', quote - 1);
    }
    return quote;
  }

  /** Marks the bare word or number that Jackson stopped in or just after. */
  private SyntaxIssue word(String message, int offset) {
    int from = Math.min(offset, text.length());
    while (from > 0 && isInWord(text.charAt(from - 1))) {
      from--;
    }
    int to = from;
    while (to < text.length() && isInWord(text.charAt(to))) {
      to++;
    }
    return SyntaxIssue.syntax(message, from, to);
  }

  private static boolean isInWord(char c) {
    return c > ' ' && "{}[],:\"/".indexOf(c) < 0;
  }

  private int skipSpace(int offset) {
    int next = offset;
    while (next < text.length() && " \t\r\n".indexOf(text.charAt(next)) >= 0) {
      next++;
    }
    return next;
  }

  private SyntaxIssue at(String message, int offset) {
    return SyntaxIssue.syntaxAt(message, text, offset);
  }
}
