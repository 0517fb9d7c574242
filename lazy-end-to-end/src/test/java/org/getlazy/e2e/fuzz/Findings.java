package org.getlazy.e2e.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.ReportFormat;
import org.getlazy.project.internal.report.Palette;
import org.getlazy.project.internal.report.Report;
import org.getlazy.project.internal.report.ReportContext;

/** What must hold for any findings that a parser lets through. */
public final class Findings {
  /** The file that tools and containers report on. */
  public static final String TEXT = "let a = 1;\r\n\t// é😀 NOTE\n\nfoo(a);";

  private Findings() {}

  public static void requireUsable(List<Finding> found) throws IOException {
    for (Finding finding : found) {
      assertThat(List.of(finding.line(), finding.column(), finding.endLine(), finding.endColumn()))
          .allMatch(position -> position >= 0);
      if (finding.fix() != null) {
        assertThat(finding.fix().to()).isBetween(finding.fix().from(), TEXT.length());
      }
    }
    Analysis analysis =
        new Analysis(
            SourceFile.of("a.js", TEXT),
            "JavaScript",
            true,
            found.stream().map(finding -> finding.withEngine("e")).toList(),
            List.of(),
            false,
            Optional.empty(),
            List.of(),
            Map.of());
    for (ReportFormat format : found.isEmpty() ? new ReportFormat[0] : ReportFormat.values()) {
      Report.open(
              format,
              new StringWriter(),
              new Palette(false),
              new ReportContext(List.of("e"), "", Optional.empty(), Secrets.none()))
          .add(analysis);
    }
  }
}
