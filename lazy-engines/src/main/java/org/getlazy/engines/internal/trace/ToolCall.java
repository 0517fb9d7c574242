package org.getlazy.engines.internal.trace;

import java.util.List;

/**
 * One use of a tool in a script.
 *
 * @param arguments as written, so with their variables, but without the subcommand
 * @param script all commands of that script, which may be where the tool's files come from
 */
public record ToolCall(TracedTool tool, List<String> arguments, List<List<String>> script) {}
