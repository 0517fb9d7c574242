package org.getlazy.engines.internal.trace;

import java.util.List;

/**
 * One use of a tool in a script.
 *
 * @param arguments as written, so with their variables, but without the subcommand
 * @param script all commands of that script, which may be where the tool's files come from
 * @param folder where it runs, as far as {@link CallFolders} can tell
 * @param incidental whether it only tidies up after another task, such as generating code
 */
public record ToolCall(
    TracedTool tool,
    List<String> arguments,
    List<List<String>> script,
    String folder,
    boolean incidental) {
  ToolCall(TracedTool tool, List<String> arguments, List<List<String>> script, String folder) {
    this(tool, arguments, script, folder, false);
  }

  ToolCall(TracedTool tool, List<String> arguments, List<List<String>> script) {
    this(tool, arguments, script, CallFolders.START);
  }

  /** The call of a script that starts in this folder. */
  ToolCall startingIn(String start) {
    return new ToolCall(
        tool,
        arguments,
        script,
        CallFolders.START.equals(folder) ? start : CallFolders.join(start, folder),
        incidental);
  }
}
