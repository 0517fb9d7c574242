package org.getlazy.engines.internal.trace;

import java.util.List;
import java.util.function.BiPredicate;
import org.getlazy.core.internal.language.FileLanguage;

/**
 * A sign that a project sets a check up.
 *
 * @param source the file that shows it, from the folder that was searched
 * @param command runs the check in that folder
 * @param calls how a script runs the tool
 * @param narrowing leaves out files that this use of the tool does not cover
 */
public record Trace(
    TracedTool tool,
    Kind kind,
    String source,
    String command,
    List<ToolCall> calls,
    BiPredicate<String, FileLanguage> narrowing) {

  /** Where a trace was found, the most telling first. */
  public enum Kind {
    BUILD_PLUGIN,
    CONFIG,
    HOOK,
    COMMAND,
    /** A list of checks that lazy could not parse. */
    UNREADABLE
  }

  static Trace of(TracedTool tool, Kind kind, String source, String command) {
    return new Trace(tool, kind, source, command, List.of(), (path, language) -> true);
  }

  static Trace ofCalls(TracedTool tool, String source, List<ToolCall> calls) {
    return new Trace(tool, Kind.COMMAND, source, tool.command(), calls, (path, language) -> true);
  }

  /** Whether the check is about a file, whose path starts at the project's root. */
  public boolean concerns(String path, FileLanguage language) {
    return language.isAnyOf(tool.languages())
        && (tool.paths().isEmpty() || tool.paths().selects(path))
        && narrowing.test(path, language);
  }
}
