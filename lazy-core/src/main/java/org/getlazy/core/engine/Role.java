package org.getlazy.core.engine;

/** What an engine does with findings, which decides where it belongs in a pipeline. */
public enum Role {
  /** The engine has not said. lazy treats it as a linter, but does not warn about its place. */
  UNKNOWN,
  /** Returns findings of its own. */
  LINTER,
  /** Returns no findings, only metrics or other keys. */
  OBSERVER,
  /** Returns the findings of earlier steps, changed. It also runs when only some engines do. */
  FILTER,
  /** A filter that shortens the list for an editor. It is left out of complete analyses. */
  REDUCER,
  /**
   * Returns a finding with the rule {@code format} and a fix for each part of the text that should
   * be written otherwise. That does not count as checking the file.
   */
  FORMATTER;

  /** Whether the engine works on the findings of earlier steps. */
  public boolean isFilter() {
    return this == FILTER || this == REDUCER;
  }
}
