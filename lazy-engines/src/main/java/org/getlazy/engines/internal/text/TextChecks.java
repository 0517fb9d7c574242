package org.getlazy.engines.internal.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.jspecify.annotations.Nullable;

/** The checks of any text file that lazy has built in, in place of other projects' programs. */
public final class TextChecks {
  public static final List<String> NAMES =
      List.of(
          "trailing-whitespace",
          "end-of-file-fixer",
          "mixed-line-ending",
          "fix-byte-order-marker",
          "check-merge-conflict",
          "check-added-large-files",
          "editorconfig");

  private TextChecks() {}

  /**
   * Makes one of them.
   *
   * @param config its {@code args} are those of the program that the engine stands for
   */
  public static Engine create(
      String name, Map<String, @Nullable Object> config, Path root, Map<String, String> environment)
      throws EngineException {
    Arguments arguments = Arguments.of(name, config);
    Engine engine =
        switch (name) {
          case "trailing-whitespace" -> WhitespaceFixers.trailingWhitespace(arguments);
          case "end-of-file-fixer" -> WhitespaceFixers.endOfFile();
          case "mixed-line-ending" -> WhitespaceFixers.lineEndings(arguments);
          case "fix-byte-order-marker" -> WhitespaceFixers.byteOrderMark();
          case "check-merge-conflict" ->
              new MergeConflictEngine(root, arguments.flag("--assume-in-merge"));
          case "check-added-large-files" -> LargeFileEngine.of(arguments, root, environment);
          case "editorconfig" -> new EditorConfigEngine(root, CheckerSettings.of(arguments));
          default -> throw new IllegalArgumentException(name);
        };
    arguments.requireAllRead();
    return engine;
  }
}
