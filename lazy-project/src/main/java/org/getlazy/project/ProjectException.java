package org.getlazy.project;

import java.util.List;
import org.getlazy.core.internal.text.TerminalText;
import org.jspecify.annotations.Nullable;

/** Something that the user must put right. The message names the cause and the remedy. */
public final class ProjectException extends Exception {
  private static final long serialVersionUID = 1L;

  private final String[] lines;

  public ProjectException(String message) {
    this(message, null);
  }

  public ProjectException(String message, @Nullable Throwable cause) {
    super(message, cause);
    this.lines = new String[] {"error: " + TerminalText.paragraph(message)};
  }

  /** For several problems, as lines that have their own labels and are safe for a terminal. */
  public ProjectException(List<String> lines, @Nullable Throwable cause) {
    super(String.join("\n", lines), cause);
    this.lines = lines.toArray(String[]::new);
  }

  /** What the command would print. The lines are safe for a terminal. */
  public List<String> lines() {
    return List.of(lines);
  }
}
