package org.getlazy.cli.internal.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.getlazy.cli.internal.command.ChoiceConverter;
import org.getlazy.cli.internal.command.Terminal;
import org.getlazy.project.ProjectException;
import org.getlazy.project.ReportFormat;
import org.getlazy.project.ReportTarget;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say which reports to write, and where. */
final class ReportOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = FormatName.class,
      completionCandidates = FormatName.class,
      description =
          "text (the default), short, json, sarif, gitlab, github, checkstyle, junit, html or codeclimate.")
  ReportFormat format = ReportFormat.TEXT;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the report here instead of to standard output.")
  @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FORMAT=FILE",
      converter = FormatAndFile.class,
      description = "Also write this report. May be repeated.")
  List<ReportTarget.ToFile> more = new ArrayList<>();

  static final class FormatName extends ChoiceConverter<ReportFormat> {
    FormatName() {
      super(ReportFormat.class);
    }
  }

  static final class FormatAndFile implements ITypeConverter<ReportTarget.ToFile> {
    @Override
    public ReportTarget.ToFile convert(String given) {
      String[] parts = given.split("=", 2);
      if (parts.length < 2 || parts[1].isEmpty()) {
        throw new TypeConversionException(
            "'" + given + "' is not FORMAT=FILE, as in sarif=lazy.sarif.");
      }
      return new ReportTarget.ToFile(new FormatName().convert(parts[0]), Path.of(parts[1]));
    }
  }

  /** Standard output may be taken by a patch. */
  List<ReportTarget> targets(Terminal terminal, boolean outputIsTaken) throws ProjectException {
    if (outputIsTaken && output == null && format != ReportFormat.TEXT) {
      throw new ProjectException(
          "--diff prints the patch, so the report needs a file. Add --output FILE.");
    }

    List<ReportTarget> all = new ArrayList<>(more);
    if (output != null) {
      all.add(0, new ReportTarget.ToFile(format, output));
    } else if (!outputIsTaken) {
      all.add(0, new ReportTarget.ToWriter(format, terminal.out(), terminal.isColoured()));
    }
    return all;
  }

  /** Whether the text report goes to standard output. */
  boolean printsText(boolean outputIsTaken) {
    return !outputIsTaken && output == null && format == ReportFormat.TEXT;
  }
}
