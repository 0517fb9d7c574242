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
import org.jspecify.annotations.Nullable;

/**
 * Counts each analysis as it arrives, and gives it to the caller's listener and to all reports. An
 * output that fails, such as a closed pipe, stops neither the others nor the fixes.
 */
final class ReportWriter implements ProjectListener, AutoCloseable {
  private final ProjectListener listener;
  private final boolean fixesFiles;
  private final List<Open> reports = new ArrayList<>();
  private final List<Open> working = new ArrayList<>();
  private final Summary.Counter counter = new Summary.Counter();
  private @Nullable UnwritableException failure;

  private record Open(ReportTarget target, ReportDestination destination, Report report) {}

  @FunctionalInterface
  private interface Action {
    void on(Open report) throws IOException;
  }

  ReportWriter(ProjectListener listener, boolean fixesFiles) {
    this.listener = listener;
    this.fixesFiles = fixesFiles;
  }

  void add(ReportTarget target, Path workingFolder, ReportContext context) {
    try {
      ReportDestination destination = ReportDestination.of(target, workingFolder);
      Palette palette =
          new Palette(target instanceof ReportTarget.ToWriter writer && writer.coloured());
      Open open =
          new Open(
              target,
              destination,
              Report.open(target.format(), destination.writer(), palette, context));
      reports.add(open);
      working.add(open);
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
    if (failure != null) {
      throw failure;
    }
    return summary;
  }

  /** Keeps the failure for the end, or ends the check now if it has nothing left to write. */
  void failed(UnwritableException cause) {
    // That a file is missing matters more than that a reader has left.
    if (failure == null || (failure.file().isEmpty() && cause.file().isPresent())) {
      failure = cause;
    }
    if (working.isEmpty() && !fixesFiles) {
      throw failure;
    }
  }

  private void forEach(Action action) {
    for (Open report : List.copyOf(working)) {
      try {
        action.on(report);
      } catch (IOException e) {
        working.remove(report);
        failed(unwritable(report.target(), e));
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
    for (Open report : reports) {
      try {
        report.destination().close();
      } catch (IOException ignored) {
        // A report that was committed has nothing left to flush, and any other is given up.
      }
    }
  }
}
