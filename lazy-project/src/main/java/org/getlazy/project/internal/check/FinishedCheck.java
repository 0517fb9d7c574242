package org.getlazy.project.internal.check;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.getlazy.core.internal.text.WorkflowCommands;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.project.CheckResult;
import org.getlazy.project.ReportFormat;
import org.getlazy.project.SkippedCheck;
import org.getlazy.project.internal.report.CheckNotes;
import org.getlazy.project.internal.report.Palette;
import org.getlazy.project.internal.report.Report;
import org.getlazy.project.internal.report.ReportContext;
import org.getlazy.project.internal.report.Summary;
import org.getlazy.project.internal.report.TextReport;
import org.getlazy.project.internal.setup.SkippedChecks;

/**
 * The result of a check.
 *
 * @param analyses empty if they went to a listener, whose caller sees only a {@link CheckSummary}
 * @param fixed also counts the fixes of a patch, which no report mentions
 */
record FinishedCheck(
    List<Analysis> analyses, Summary summary, CheckNotes.Fixed fixed, ReportContext context)
    implements CheckResult {
  @Override
  public Outcome outcome() {
    // What a formatter finds and cannot fix is a syntax error, which kept it from its job.
    boolean unformattable = summary.notes().formatting() && findings() > summary.fixable();
    if (unformattable
        || !summary.failures().isEmpty()
        || summary.notes().coverage().isIncomplete()) {
      return Outcome.INCOMPLETE;
    }
    return summary.fails(context.failsFrom()) ? Outcome.FINDINGS : Outcome.PASSED;
  }

  @Override
  public int files() {
    return summary.files();
  }

  @Override
  public int checkedFiles() {
    return summary.checked();
  }

  @Override
  public int findings() {
    return summary.errors() + summary.warnings() + summary.infos();
  }

  @Override
  public List<Failure> failures() {
    return summary.failures();
  }

  @Override
  public List<SkippedCheck> skipped() {
    return summary.notes().coverage().skipped();
  }

  @Override
  public int fixedFindings() {
    return fixed.fixes();
  }

  @Override
  public int fixedFiles() {
    return fixed.files();
  }

  @Override
  public List<String> notes() {
    return Stream.of(
            TextReport.failureLines(failures()),
            summary.notes().formatting() ? List.<String>of() : summary.notes().sentences(),
            summary.notes().formatting()
                ? SkippedChecks.sentences(skipped())
                : summary.notes().coverage().sentences())
        .flatMap(List::stream)
        .map(WorkflowCommands::escape)
        .toList();
  }

  @Override
  public void write(ReportFormat format, Writer out) throws IOException {
    Report report = Report.open(format, out, new Palette(false), context);
    for (Analysis analysis : analyses) {
      report.add(analysis);
    }
    report.finish(summary);
    out.flush();
  }
}
