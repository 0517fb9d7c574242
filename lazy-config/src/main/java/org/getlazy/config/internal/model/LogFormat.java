package org.getlazy.config.internal.model;

/** How the console's log is written: for people, or one JSON object a line. */
public enum LogFormat {
  TEXT,
  JSON
}
