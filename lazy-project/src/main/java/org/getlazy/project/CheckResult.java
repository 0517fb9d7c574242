package org.getlazy.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import org.getlazy.core.model.Analysis;

/** A finished check with all its analyses. lazy implements this interface and may add methods. */
public interface CheckResult extends CheckSummary {
  /**
   * One for each file, in the order of their paths from the project's root. Findings that the
   * baseline or the merge base hides are left out.
   */
  List<Analysis> analyses();

  /** Writes a report, and flushes the writer without closing it. */
  void write(ReportFormat format, Writer out) throws IOException;

  /** Writes a report in UTF-8, and flushes the stream without closing it. */
  default void write(ReportFormat format, OutputStream out) throws IOException {
    write(format, new OutputStreamWriter(out, UTF_8));
  }
}
