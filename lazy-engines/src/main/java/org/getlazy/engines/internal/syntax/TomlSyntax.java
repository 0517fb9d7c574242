package org.getlazy.engines.internal.syntax;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.LineEnds;
import org.getlazy.core.internal.text.Lines;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlVersion;

/** Reads TOML 1.1, of which every TOML 1.0 file is a case. */
final class TomlSyntax {
  private static final TomlParseOptions OPTIONS =
      TomlParseOptions.sourceless().withVersion(TomlVersion.V1_1_0);

  private TomlSyntax() {}

  /** Only the first error is given, since the parser's guess at what follows may be wrong. */
  static List<SyntaxIssue> issuesIn(String text) throws EngineException, InterruptedException {
    SyntaxLimits.checkInterrupt();
    Optional<TomlParseError> first =
        Toml.parse(text, OPTIONS).errors().stream()
            .min(
                Comparator.comparingInt((TomlParseError error) -> error.position().line())
                    .thenComparingInt(error -> error.position().column()));
    if (first.isEmpty()) {
      return List.of();
    }
    String message = String.valueOf(first.get().getMessage());
    if (message.startsWith("Nesting is too deep")) {
      SyntaxLimits.checkDepth(OPTIONS.maxNestingDepth() + 1, OPTIONS.maxNestingDepth());
    }
    Lines lines = new Lines(text, LineEnds.LF);
    int line = first.get().position().line();
    int start = lines.start(line);
    // The parser counts code points.
    int column =
        Math.min(first.get().position().column() - 1, text.codePointCount(start, lines.end(line)));
    SyntaxIssue issue = SyntaxIssue.syntaxAt(message, text, text.offsetByCodePoints(start, column));
    return List.of(
        message.contains(" previously defined at ")
            ? SyntaxIssue.error(SyntaxIssue.DUPLICATE_KEY, message, issue.from(), issue.to())
            : issue);
  }
}
