package org.getlazy.tools.internal.install;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * All that an installer needs to make the same install again.
 *
 * @param lines the exact packages and their hashes, in the form that the ecosystem's {@link
 *     Installer} gives them
 */
record LockEntry(ToolPackage tool, List<String> lines) {
  LockEntry {
    lines = List.copyOf(lines);
  }

  /** The entry as the lock file has it. */
  String text() {
    return heading(tool) + lines.stream().map(line -> "\n  " + line).collect(joining()) + "\n";
  }

  static String heading(ToolPackage tool) {
    String start = String.join(" ", tool.ecosystem().key(), tool.name(), tool.version());
    return tool.extras().isEmpty() ? start : start + " with " + String.join(" ", tool.extras());
  }
}
