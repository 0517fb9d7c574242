package org.getlazy.config.internal;

/** A place in a config. Lines and columns are 1-based. */
record Position(Source source, int line, int column) {

  static Position startOf(Source source) {
    return new Position(source, 1, 1);
  }
}
