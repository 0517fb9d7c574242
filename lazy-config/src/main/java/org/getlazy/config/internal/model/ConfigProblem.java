package org.getlazy.config.internal.model;

/** A mistake in a config, or a warning. Embedders get it as the public {@code Problem}. */
public record ConfigProblem(boolean error, String source, int line, int column, String message) {
  @Override
  public String toString() {
    return source + ":" + line + ":" + column + (error ? ": error: " : ": warning: ") + message;
  }
}
