package org.getlazy.engines.internal.syntax;

import java.util.Locale;
import java.util.Objects;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;

/** Puts SnakeYAML's complaints in plain words, at the place to fix. */
final class YamlErrors {
  static final String BAD_TAG = "Invalid tag; a value that starts with \"!\" needs quotes";
  static final String TAB = "Indent with spaces, not tabs";
  static final String BAD_ESCAPE =
      "Invalid escape in a double-quoted string; a backslash is written \\\\";

  private YamlErrors() {}

  static SyntaxIssue explain(ReaderException exception, YamlSource source) {
    int character = exception.getCodePoint();
    return SyntaxIssue.syntaxAt(
        String.format(Locale.ROOT, "The character U+%04X is not allowed in YAML", character),
        source.text(),
        source.offsetOf(exception.getPosition()));
  }

  static SyntaxIssue explain(MarkedYamlEngineException exception, YamlSource source) {
    String text = source.text();
    String context = Objects.toString(exception.getContext(), "");
    String problem = exception.getProblem();
    int start = source.offsetOf(exception.getContextMark());
    int offset = source.offsetOf(exception.getProblemMark());
    if (problem.contains("(TAB)") && !problem.contains("escape")) {
      return SyntaxIssue.syntaxAt(TAB, text, text.lastIndexOf('\t', offset));
    }
    if (problem.contains("escape") && context.contains("quoted scalar")) {
      return SyntaxIssue.syntaxAt(BAD_ESCAPE, text, text.lastIndexOf('\\', offset));
    }
    if (context.contains("quoted scalar")) {
      return SyntaxIssue.syntaxAt("This string is never closed", text, start);
    }
    if (problem.contains("could not find expected ':'")) {
      return SyntaxIssue.syntaxAt("Expected \": \" after this key", text, start);
    }
    if (problem.startsWith("expected ',' or") && problem.contains("<stream end>")) {
      return SyntaxIssue.syntaxAt(
          "This \"" + text.charAt(start) + "\" is never closed", text, start);
    }
    return SyntaxIssue.syntaxAt(describe(context, problem), text, offset);
  }

  private static String describe(String context, String problem) {
    if (problem.startsWith("expected ',' or")) {
      return "Expected \",\" or \"" + (context.contains("mapping") ? "}" : "]") + "\"";
    }
    if (problem.startsWith("mapping")) {
      return "A key cannot start here; check the indentation, or put the value in quotes";
    }
    if (problem.startsWith("sequence entries")) {
      return "A list item cannot start here; move it to its own line, or put the value in quotes";
    }
    if (problem.contains("cannot start any token")) {
      return "A value that starts with this character needs quotes";
    }
    if (problem.startsWith("expected <block end>")) {
      return context.contains("mapping")
          ? "Expected a key in line with the keys above; check the indentation and the quotes"
          : "Expected a \"-\" in line with the items above; check the indentation and the quotes";
    }
    if (problem.startsWith("expected the node content")) {
      return "Expected a value";
    }
    if (problem.contains("directive") || context.contains("directive")) {
      return "Invalid or misplaced \"%\" directive";
    }
    if (problem.startsWith("expected '<document")) {
      return "Unexpected text after the end of the document; check the indentation, or add \"---\"";
    }
    if (context.contains("block scalar")) {
      return problem.contains("leading empty lines")
          ? "A blank line above is indented further than this text"
          : "The text after \"|\" or \">\" must start on the next line";
    }
    if (context.contains("anchor") || context.contains("alias")) {
      return "Invalid anchor or alias; a value that starts with \"&\" or \"*\" needs quotes";
    }
    if (context.contains("tag") || problem.contains("tag handle")) {
      return BAD_TAG;
    }
    return "Invalid YAML";
  }
}
