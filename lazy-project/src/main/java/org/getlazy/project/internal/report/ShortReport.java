package org.getlazy.project.internal.report;

import java.io.IOException;
import java.io.Writer;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.WorkflowCommands;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;

/** One line for each finding, as compilers print them. */
record ShortReport(Writer out) implements Report {
  @Override
  public void add(Analysis analysis) throws IOException {
    for (Finding finding : Report.withFailures(analysis)) {
      out.write(
          WorkflowCommands.escape(
              "%s:%d:%d: %s: %s [%s]\n"
                  .formatted(
                      TerminalText.line(analysis.file().path()),
                      Math.max(1, finding.line()),
                      Math.max(1, finding.column()),
                      Report.level(finding),
                      TerminalText.line(finding.message().strip().replaceAll("\\s*\\R\\s*", " ")),
                      TerminalText.line(Report.source(finding)))));
    }
  }

  @Override
  public void finish(Summary summary) {
    // The command prints the summary's notes to standard error.
  }
}
