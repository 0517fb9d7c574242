package org.getlazy.project.internal.report;

import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;

/**
 * A finding's place as strict readers want it: inside the text, and with no end before its start.
 */
record Region(int line, int column, int endLine, int endColumn) {
  /**
   * A finding about the whole file stands on the first line. A column of 0 is one that is not
   * given.
   */
  static Region of(Finding finding, Lines lines) {
    int line = Math.max(1, Math.min(finding.line(), lines.count()));
    int endLine = Math.max(line, Math.min(finding.endLine(), lines.count()));
    int column =
        finding.line() == 0 ? 0 : Math.min(finding.column(), lines.text(line).length() + 1);
    int endColumn =
        column == 0 ? 0 : Math.min(finding.endColumn(), lines.text(endLine).length() + 1);
    return new Region(line, column, endLine, endLine == line && endColumn < column ? 0 : endColumn);
  }
}
