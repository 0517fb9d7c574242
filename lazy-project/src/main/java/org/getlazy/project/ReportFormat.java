package org.getlazy.project;

/** The formats that a report can have. */
public enum ReportFormat {
  TEXT,
  JSON,
  SARIF,
  GITLAB,
  GITHUB,
  CHECKSTYLE,
  JUNIT,
  HTML,
  CODECLIMATE,
  SHORT
}
