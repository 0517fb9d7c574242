package org.getlazy.project;

import java.io.Writer;
import java.nio.file.Path;

/** A report to write while a check runs, and where it goes. */
public sealed interface ReportTarget {
  ReportFormat format();

  /** The file is written only when the report is whole, and its folder is made if need be. */
  record ToFile(ReportFormat format, Path file) implements ReportTarget {}

  /**
   * The writer is flushed after each set of files, and never closed.
   *
   * @param coloured whether a text report has ANSI colours
   */
  record ToWriter(ReportFormat format, Writer out, boolean coloured) implements ReportTarget {}
}
