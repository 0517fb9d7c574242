package org.getlazy.config.internal.model;

/** How much to log. Each level includes those before it. */
public enum LogLevel {
  ERROR,
  WARN,
  INFO,
  METRIC,
  VERBOSE,
  DEBUG,
  SILLY
}
