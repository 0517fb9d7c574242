package org.getlazy.config.internal.tree;

/** A place in a config. Lines and columns are 1-based. */
public record Position(ConfigSource source, int line, int column) {

  public static Position startOf(ConfigSource source) {
    return new Position(source, 1, 1);
  }
}
