package org.getlazy.project.internal.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.model.Analysis;
import org.getlazy.project.ReportTarget;
import org.getlazy.project.internal.report.CheckNotes;
import org.getlazy.project.internal.report.Palette;
import org.getlazy.project.internal.report.Report;
import org.getlazy.project.internal.report.ReportContext;
import org.getlazy.project.internal.report.Summary;

/** Counts each analysis as it arrives, and gives it to the caller's listener and to all reports. */
final class ReportWriter implements ProjectListener, AutoCloseable {
  private final ProjectListener listener;
  private final List<Open> reports = new ArrayList<>();
  private final Summary.Counter counter = new Summary.Counter();

  private record Open(ReportTarget target, ReportDestination destination, Report report) {}

  @FunctionalInterface
  private interface Action {
    void on(Open report) throws IOException;
  }

  ReportWriter(ProjectListener listener) {
    this.listener = listener;
  }

  void add(ReportTarget target, Path workingFolder, ReportContext context) {
    try {
      ReportDestination destination = ReportDestination.of(target, workingFolder);
      Palette palette =
          new Palette(target instanceof ReportTarget.ToWriter writer && writer.coloured());
      reports.add(
          new Open(
              target,
              destination,
              Report.open(target.format(), destination.writer(), palette, context)));
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  @Override
  public void analyzed(Analysis analysis) {
    counter.add(analysis);
    listener.analyzed(analysis);
    forEach(open -> open.report().add(analysis));
  }

  @Override
  public void progress(int done, int total) {
    forEach(open -> open.destination().writer().flush());
    listener.progress(done, total);
  }

  Summary finish(CheckNotes notes) {
    Summary summary = counter.summary(notes);
    forEach(open -> open.report().finish(summary));
    forEach(open -> open.destination().commit());
    return summary;
  }

  private void forEach(Action action) {
    for (Open report : reports) {
      try {
        action.on(report);
      } catch (IOException e) {
        throw unwritable(report.target(), e);
      }
    }
  }

  private static UnwritableException unwritable(ReportTarget target, IOException cause) {
    return new UnwritableException(
        target instanceof ReportTarget.ToFile to ? Optional.of(to.file()) : Optional.empty(),
        cause);
  }

  @Override
  public void close() {
    forEach(open -> open.destination().close());
  }
}
