package org.getlazy.project.internal.report;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;

/** Makes analyses, and writes them as a run would. */
final class SampleRuns {
  private SampleRuns() {}

  static Analysis analysis(
      String path, String text, boolean checked, List<Failure> failures, Finding... findings) {
    SourceFile file = SourceFile.of(path, text);
    return new Analysis(
        file,
        FileLanguage.of(file).name(),
        checked,
        Stream.of(findings)
            .map(finding -> finding.engineId() == null ? finding.withEngine("e") : finding)
            .toList(),
        failures,
        false,
        Optional.empty(),
        List.of(),
        Map.of());
  }

  static String write(
      Function<Writer, Report> format,
      List<Analysis> analyses,
      Optional<CheckNotes.Baselined> baseline)
      throws IOException {
    StringWriter out = new StringWriter();
    Report report = format.apply(out);
    Summary.Counter counter = new Summary.Counter();
    for (Analysis analysis : analyses) {
      report.add(analysis);
      counter.add(analysis);
    }
    report.finish(
        counter.summary(
            new CheckNotes(
                baseline, Optional.empty(), Optional.empty(), CheckNotes.Coverage.FULL, false)));
    return out.toString();
  }
}
