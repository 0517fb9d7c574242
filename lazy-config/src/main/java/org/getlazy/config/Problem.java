package org.getlazy.config;

import org.getlazy.config.internal.model.ConfigProblem;

/**
 * A mistake in a config, or something that is probably one.
 *
 * @param error whether it stops the config from loading
 * @param source the file, relative to the project root if it is inside, or a URL without its
 *     credentials and query
 * @param line 1-based; a problem with a whole file is at its first line and column
 * @param column 1-based, in UTF-16 units
 */
public record Problem(boolean error, String source, int line, int column, String message) {

  @Override
  public String toString() {
    return new ConfigProblem(error, source, line, column, message).toString();
  }
}
