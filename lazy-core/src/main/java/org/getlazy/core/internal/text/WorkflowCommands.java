package org.getlazy.core.internal.text;

import java.util.regex.Pattern;

/**
 * Keeps printed text from steering GitHub Actions. Its runner obeys a line that starts with {@code
 * ::}, also after blanks, and one that has {@code ##[} anywhere.
 */
public final class WorkflowCommands {

  private static final Pattern LINE_START = Pattern.compile("(?m)^([\\h\\p{Cf}]*+):(?=:)");

  private WorkflowCommands() {}

  /** The lines, with one character of each such marker spelled out. */
  public static String escape(String lines) {
    return LINE_START.matcher(lines).replaceAll("$1\\\\x3a").replace("##[", "##\\x5b");
  }
}
