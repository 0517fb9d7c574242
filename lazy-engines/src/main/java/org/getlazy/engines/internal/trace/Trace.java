package org.getlazy.engines.internal.trace;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.internal.language.FileLanguage;

/**
 * A sign that a project sets a check up.
 *
 * @param source the file that shows it, from the folder that was searched
 * @param command runs the check in that folder
 * @param calls how a script runs the tool
 * @param hook present for the kind {@code HOOK}
 */
public record Trace(
    TracedTool tool,
    Kind kind,
    String source,
    String command,
    List<ToolCall> calls,
    Optional<Hook> hook) {

  /** Where a trace was found, the most telling first. */
  public enum Kind {
    BUILD_PLUGIN,
    CONFIG,
    HOOK,
    COMMAND,
    /** A tool's hook that runs only on request. It sets no check up. */
    MANUAL_HOOK,
    /** A list of checks that lazy could not parse. */
    UNREADABLE
  }

  static Trace of(TracedTool tool, Kind kind, String source, String command) {
    return new Trace(tool, kind, source, command, List.of(), Optional.empty());
  }

  static Trace ofCalls(TracedTool tool, String source, List<ToolCall> calls) {
    return new Trace(tool, Kind.COMMAND, source, tool.command(), calls, Optional.empty());
  }

  static Trace ofHook(TracedTool tool, String command, List<ToolCall> calls, Hook hook) {
    return new Trace(tool, Kind.HOOK, PreCommitHooks.FILE, command, calls, Optional.of(hook));
  }

  /** Whether the check is about a file, whose path starts at the project's root. */
  public boolean concerns(Path root, String path, FileLanguage language) {
    return language.isAnyOf(tool.languages())
        && (tool.paths().isEmpty() || tool.paths().selects(path))
        && hook.map(
                own ->
                    own.alwaysRuns()
                        || own.obstacle().isPresent()
                        || own.files().include(root, path))
            .orElse(true);
  }
}
