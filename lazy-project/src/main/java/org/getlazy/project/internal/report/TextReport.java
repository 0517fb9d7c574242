package org.getlazy.project.internal.report;

import static java.util.stream.Collectors.joining;
import static org.getlazy.core.internal.text.TerminalText.line;
import static org.getlazy.core.internal.text.TerminalText.paragraph;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.WorkflowCommands;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;

/** {@code --format text}: each finding with its source line, then the failures and a summary. */
public final class TextReport implements Report {
  private static final int PATHS_PER_FAILURE = 5;

  private final Writer out;
  private final Palette palette;
  private final Secrets secrets;

  TextReport(Writer out, Palette palette, Secrets secrets) {
    this.out = out;
    this.palette = palette;
    this.secrets = secrets;
  }

  @Override
  public void add(Analysis analysis) throws IOException {
    if (analysis.findings().isEmpty()) {
      return;
    }
    String text = secrets.blank(analysis.file().text());
    Lines lines = new Lines(text);
    List<String> formatters = Formatting.readers(analysis);
    Map<String, List<Finding>> hunks = new LinkedHashMap<>();
    for (Finding finding : Report.sorted(analysis)) {
      if (Formatting.isHunk(finding) && formatters.contains(finding.engineId())) {
        hunks
            .computeIfAbsent(String.valueOf(finding.engineId()), id -> new ArrayList<>())
            .add(finding);
        continue;
      }
      write(heading(analysis.file().path(), finding, finding.message()));
      String gutter = " ".repeat(String.valueOf(finding.line()).length() + 1);
      if (finding.line() > 0 && finding.line() <= lines.count()) {
        Excerpt excerpt = Excerpt.of(finding, text, lines);
        write(
            palette.dim(" " + finding.line() + " |")
                + (" " + excerpt.code()).stripTrailing()
                + "\n");
        write(
            palette.dim(gutter + " | ")
                + " ".repeat(excerpt.indent())
                + palette.of(finding.severity(), "^".repeat(excerpt.width()))
                + "\n");
      }
      if (finding.moreInfo() != null) {
        write(palette.dim(gutter + " = " + line(finding.moreInfo())) + "\n");
      }
      write("\n");
    }
    for (List<Finding> all : hunks.values()) {
      String what =
          all.size() == 1 ? all.get(0).message() : "Not formatted in " + all.size() + " places";
      write(
          heading(
                  analysis.file().path(),
                  all.get(0),
                  what.replaceFirst("\\.$", "") + ". Run 'lazy fmt'.")
              + "\n");
    }
  }

  /** Takes whole lines, since a name, a message or source code can put anything into one. */
  private void write(String lines) throws IOException {
    out.write(WorkflowCommands.escape(lines));
  }

  private String heading(String path, Finding finding, String message) {
    return "%s: %s: %s %s\n"
        .formatted(
            palette.bold(Report.place(path, finding)),
            palette.of(finding.severity(), finding.severity().name().toLowerCase(Locale.ROOT)),
            paragraph(message),
            palette.dim("[" + line(Report.source(finding)) + "]"));
  }

  @Override
  public void finish(Summary summary) throws IOException {
    write(failures(summary.failures(), palette));
    for (String sentence : summary.sentences(palette)) {
      write(sentence + "\n");
    }
  }

  /** The failures as this report words them, without colour. */
  public static List<String> failureLines(List<Failure> failures) {
    return failures(failures, new Palette(false)).stripTrailing().lines().toList();
  }

  /** The failures for people. One that is the same for many files is told once. */
  private static String failures(List<Failure> failures, Palette palette) {
    Map<Failure, List<String>> paths = new LinkedHashMap<>();
    for (Failure failure : failures) {
      paths
          .computeIfAbsent(
              new Failure(failure.engineId(), "", failure.message()), kind -> new ArrayList<>())
          .add(failure.path());
    }
    StringBuilder text = new StringBuilder();
    paths.forEach(
        (failure, files) -> {
          String label = palette.of(Severity.ERROR, "failure");
          String what =
              paragraph(failure.message())
                  + " "
                  + palette.dim("[" + line(failure.engineId()) + "]");
          // A file that lazy could not read needs its own remedy, so each is named.
          int shown = "lazy".equals(failure.engineId()) ? files.size() : PATHS_PER_FAILURE;
          String more = files.size() > shown ? " and " + (files.size() - shown) + " more" : "";
          String where =
              files.stream().limit(shown).map(TerminalText::line).collect(joining(", ")) + more;
          text.append("%s: %s: %s\n\n".formatted(palette.bold(where), label, what));
        });
    return text.toString();
  }
}
