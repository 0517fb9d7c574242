package org.getlazy.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.internal.report.ReportFormat;
import org.getlazy.server.internal.workspace.UserException;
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
          "text (the default), json, sarif, gitlab, github, checkstyle, junit, html or codeclimate.")
  ReportFormat format = ReportFormat.TEXT;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the report here instead of to standard output.")
  @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FORMAT=FILE",
      converter = WantedFile.class,
      description = "Also write this report. May be repeated.")
  List<Wanted> more = new ArrayList<>();

  /** One report, and its file; nothing for standard output. */
  record Wanted(ReportFormat format, Optional<Path> file) {}

  static final class FormatName extends ChoiceConverter<ReportFormat> {
    FormatName() {
      super(ReportFormat.class);
    }
  }

  static final class WantedFile implements ITypeConverter<Wanted> {
    @Override
    public Wanted convert(String given) {
      String[] parts = given.split("=", 2);
      if (parts.length < 2 || parts[1].isEmpty()) {
        throw new TypeConversionException(
            "'" + given + "' is not FORMAT=FILE, as in sarif=lazy.sarif.");
      }
      return new Wanted(new FormatName().convert(parts[0]), Optional.of(Path.of(parts[1])));
    }
  }

  /** Standard output may be taken by a patch. */
  List<Wanted> wanted(boolean outputIsTaken) throws UserException {
    if (outputIsTaken && output == null && format != ReportFormat.TEXT) {
      throw new UserException(
          "--diff prints the patch, so the report needs a file. Add --output FILE.");
    }
    Stream<Wanted> first =
        outputIsTaken && output == null
            ? Stream.empty()
            : Stream.of(new Wanted(format, Optional.ofNullable(output)));
    List<Wanted> all = Stream.concat(first, more.stream()).toList();
    if (all.stream().map(report -> report.file().map(Path::normalize)).distinct().count()
        < all.size()) {
      throw new UserException("Two reports would go to the same file. Give each its own.");
    }
    return all;
  }
}
