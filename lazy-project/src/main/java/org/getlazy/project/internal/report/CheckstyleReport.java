package org.getlazy.project.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;

/** Checkstyle's XML. A file with no error is clean there, so an unchecked one is left out. */
final class CheckstyleReport implements Report {
  private static final String OPENING =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<checkstyle version=\"4.3\">\n";

  private final Writer out;
  private boolean opened;

  CheckstyleReport(Writer out) {
    this.out = out;
  }

  @Override
  public void add(Analysis analysis) throws IOException {
    List<Finding> findings = Report.withFailures(analysis);
    if (findings.isEmpty() && !analysis.checked()) {
      return;
    }
    out.write(
        (opened ? "" : OPENING)
            + "  <file name=\""
            + Escapes.markup(analysis.file().path())
            + "\">\n");
    opened = true;
    for (Finding finding : findings) {
      out.write(
          "    <error line=\"%s\"%s severity=\"%s\" message=\"%s\" source=\"%s\"/>\n"
              .formatted(
                  Math.max(1, finding.line()),
                  finding.column() == 0 ? "" : " column=\"" + finding.column() + "\"",
                  Report.level(finding),
                  Escapes.markup(finding.message()),
                  Escapes.markup(Report.source(finding))));
    }
    out.write("  </file>\n");
  }

  @Override
  public void finish(Summary summary) throws IOException {
    out.write((opened ? "" : OPENING) + "</checkstyle>\n");
  }
}
