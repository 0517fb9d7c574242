package org.getlazy.engines.internal.jvm;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.internal.files.ReferencedFiles;

/** Splits the text of Gradle scripts, in Groovy or Kotlin, into statements and blocks. */
final class GradleCode {
  private static final String STRING =
      "\"{3}(?s:.*?)\"{3}|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'";
  private static final Pattern STRING_OR_COMMENT =
      Pattern.compile("(" + STRING + ")|//[^\\n]*+|(?s:/\\*.*?\\*/)");

  /** A line break before a dot continues a chain of calls. */
  private static final Pattern TOKEN = Pattern.compile(STRING + "|[{}()\\[\\];]|\\n(?!\\s*+\\.)");

  private static final Pattern BLOCK = Pattern.compile("(?s)([^{]*+)\\{(.*)}");
  static final Pattern LITERAL = Pattern.compile("\"([^\"]*)\"|'([^']*)'");

  private GradleCode() {}

  /** The script without its comments. */
  static String of(Path script) {
    return STRING_OR_COMMENT.matcher(ReferencedFiles.textOf(script)).replaceAll("$1");
  }

  /** The statements up to the end of the block that the text starts in. A block counts as one. */
  static List<String> statements(String code) {
    List<String> statements = new ArrayList<>();
    Matcher token = TOKEN.matcher(code + ";");
    int start = 0;
    int depth = 0;
    while (depth >= 0 && token.find()) {
      String next = token.group();
      depth += "{([".contains(next) ? 1 : "})]".contains(next) ? -1 : 0;
      if (depth < 0 || (depth == 0 && ";\n".contains(next))) {
        statements.add(code.substring(start, token.start()).strip());
        start = token.end();
      }
    }
    if (depth > 0) {
      statements.add(code.substring(start).strip());
    }
    statements.removeIf(String::isEmpty);
    return statements;
  }

  /** What is between the braces, if the statement is a block whose head matches the pattern. */
  static Optional<String> body(String statement, String head) {
    Matcher block = BLOCK.matcher(statement);
    return block.matches() && block.group(1).strip().matches(head)
        ? Optional.of(block.group(2))
        : Optional.empty();
  }

  /** A pattern for the head of a plug-in's block, in each way to spell it. */
  static String head(String block) {
    return "(?i:(?<![\\w.])%s|[\\w.]*<[\\w.]*%sExtension>)".formatted(block, block);
  }

  static List<String> literals(String expression) {
    return LITERAL
        .matcher(expression)
        .results()
        .map(text -> requireNonNullElse(text.group(1), text.group(2)))
        .toList();
  }
}
