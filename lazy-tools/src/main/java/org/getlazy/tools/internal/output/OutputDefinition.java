package org.getlazy.tools.internal.output;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.LineEnds;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.process.ProcessResult;

/** The {@code output} section of a tool: how to get findings from what it prints. */
public final class OutputDefinition {
  private static final Pattern COLOUR = Pattern.compile("\033\\[[\\d;]*m");
  private static final List<String> FORMATS =
      List.of(
          "regex",
          "sarif",
          "checkstyle",
          "rdjson",
          "github",
          "json",
          "jsonl",
          "cargo",
          "go-analysis",
          "lazy");

  /** How Python, Java, Go, Rust, Node.js, Lua and Ruby report an error that nothing caught. */
  private static final Pattern STACK_TRACE =
      Pattern.compile(
          "^(?:Traceback \\(most recent call last\\):|Exception in thread \"main\"|panic: |thread '.*' .*panicked|Node\\.js v\\d|stack traceback:|\\tfrom \\S+\\.rb:\\d)",
          Pattern.MULTILINE);

  private final OutputFormat format;
  private final Optional<OlderOutput> older;
  private final String stream;
  private final Optional<ColumnUnit> unit;
  private final int firstLine;
  private final int firstColumn;
  private final boolean inclusiveEnd;
  private final Severities severities;
  private final String rulePrefix;
  private final Optional<String> ruleUrl;
  private final List<String> fatalRules;
  private final boolean dropsOtherFiles;
  private final Optional<LineEnds> lineEnds;
  private final Optional<Boolean> countsMark;
  private final Optional<String> noteSeverity;
  private final Optional<Pattern> dropped;
  private final Pattern crash;

  private OutputDefinition(OutputFormat format, Settings settings) {
    this.format = format;
    this.older = OlderOutput.read(settings.section("older"));
    this.stream = settings.choice("stream", List.of("stdout", "stderr", "both")).orElse("stdout");
    this.unit =
        settings
            .choice("columns", List.of("utf16", "characters", "bytes"))
            .map(name -> ColumnUnit.valueOf(name.toUpperCase(Locale.ROOT)));
    this.firstLine = settings.integer("first_line", 0, 1).orElse(1);
    this.firstColumn = settings.integer("first_column", 0, 1).orElse(1);
    this.inclusiveEnd = settings.bool("inclusive_end").orElse(false);
    this.severities = Severities.read(settings.section("severity"));
    this.rulePrefix = settings.string("rule_prefix").orElse("");
    this.ruleUrl = settings.string("rule_url");
    this.fatalRules = settings.strings("fatal_rules");
    this.dropsOtherFiles = settings.bool("drop_other_files").orElse(false);
    this.lineEnds =
        settings
            .choice("line_ends", List.of("lf", "cr", "unicode"))
            .map(name -> LineEnds.valueOf(name.toUpperCase(Locale.ROOT)));
    this.countsMark = settings.bool("counts_bom");
    this.noteSeverity = settings.string("note_severity");
    this.dropped = Patterns.read(settings, "drop_messages");
    this.crash = Patterns.read(settings, "crash_pattern").orElse(STACK_TRACE);
  }

  /** Reads the section. Returns empty after reporting an error. */
  public static Optional<OutputDefinition> read(Settings settings) {
    if (!settings.has("format")) {
      settings.error(
          "format",
          "The engine needs 'output' with a 'format': one of " + String.join(", ", FORMATS) + ".");
    }
    Optional<OutputFormat> format = readFormat(settings, FORMATS);
    // Read even without a format, so that all mistakes show together.
    OutputDefinition definition =
        new OutputDefinition(format.orElse(output -> List.of()), settings);
    return format.map(valid -> definition);
  }

  static Optional<OutputFormat> readFormat(Settings settings, List<String> choices) {
    return settings
        .choice("format", choices)
        .flatMap(
            name ->
                switch (name) {
                  case "regex" -> RegexFormat.read(settings);
                  case "json", "jsonl" -> JsonFormat.read(settings, "jsonl".equals(name));
                  case "cargo" -> Optional.<OutputFormat>of(new CargoFormat());
                  case "go-analysis" -> Optional.<OutputFormat>of(new GoAnalysisFormat());
                  case "sarif" -> Optional.<OutputFormat>of(new SarifFormat());
                  case "checkstyle" -> Optional.<OutputFormat>of(new CheckstyleFormat());
                  case "rdjson" -> Optional.<OutputFormat>of(new RdjsonFormat());
                  case "github" -> Optional.<OutputFormat>of(new GithubFormat());
                  default -> Optional.<OutputFormat>of(new LazyFormat());
                });
  }

  /** The command to run instead, if this version of the tool refused the format. */
  public Optional<List<String>> retry(List<String> command, ProcessResult result) {
    return older.flatMap(known -> known.retry(command, result));
  }

  /** Output in which the older format finds nothing stays malformed, lest it pass for clean. */
  private List<ReportedFinding> parseEither(String text) throws Json.MalformedException {
    try {
      return format.parse(text);
    } catch (Json.MalformedException e) {
      List<ReportedFinding> reports =
          older.isEmpty() ? List.of() : older.get().format().parse(text);
      if (reports.isEmpty()) {
        throw e;
      }
      return reports;
    }
  }

  public List<ReportedFinding> parse(ProcessResult result) throws Json.MalformedException {
    String text =
        switch (stream) {
          case "stdout" -> result.stdout();
          case "stderr" -> result.stderr();
          default -> result.stdout() + "\n" + result.stderr();
        };
    List<ReportedFinding> reports = new ArrayList<>();
    for (ReportedFinding report :
        parseEither(
            COLOUR.matcher(text.startsWith("\uFEFF") ? text.substring(1) : text).replaceAll(""))) {
      int last = reports.size() - 1;
      if (last >= 0
          && isNote(report)
          && !isNote(reports.get(last))
          && report.isAt(reports.get(last))) {
        reports.set(last, reports.get(last).withNote(report));
      } else {
        reports.add(report);
      }
    }
    return reports;
  }

  /**
   * Whether the tool broke off. Its exit code may then be the one for findings, and its findings
   * only the first few.
   */
  public boolean showsCrash(ProcessResult result) {
    return result.exitCode() != 0 && Patterns.finds(Optional.of(crash), result.stderr());
  }

  private boolean isNote(ReportedFinding report) {
    return noteSeverity.filter(report.severity()::equals).isPresent();
  }

  /**
   * Whether the finding says nothing about the file, but comes from the way that lazy runs the
   * tool.
   */
  public boolean drops(ReportedFinding report) {
    return Patterns.finds(dropped, report.finding().message());
  }

  public ToolText textOf(TargetFile file) {
    return new ToolText(file, lineEnds, countsMark);
  }

  /** Whether to ignore findings in files that the tool was not given. */
  public boolean dropsOtherFiles() {
    return dropsOtherFiles;
  }

  /** Converts a reported finding to lazy's model, for the file that has this text. */
  public Finding finding(ReportedFinding reported, ToolText seen) {
    Finding given = reported.finding();
    String rule = given.ruleId() == null ? null : rulePrefix + given.ruleId();
    String link =
        rule == null || ruleUrl.isEmpty()
            ? given.moreInfo()
            : ruleUrl.get().replace("{rule}", rule);
    ColumnUnit columns = unit.or(reported::unit).orElse(ColumnUnit.CHARACTERS);
    Positions positions = new Positions(columns, firstLine, firstColumn, inclusiveEnd);
    Fix fix = positions.fix(reported.edits(), seen).orElse(null);
    Finding unplaced =
        new Finding(
            severities.of(reported),
            given.message(),
            rule,
            null,
            0,
            0,
            0,
            0,
            link,
            fix,
            given.extra());
    boolean fatal =
        fatalRules.contains(requireNonNullElse(rule, ""))
            || (!reported.severity().isEmpty() && fatalRules.contains(reported.severity()));
    Finding marked = fatal ? Notices.asFatal(unplaced) : unplaced;
    if (format instanceof JsonFormat
        && given.extra().get(NotebookCells.KEY) instanceof Integer cell) {
      return seen.cells().place(marked, cell, reported.span(), positions);
    }
    return seen.toOwn(positions.place(marked, reported.span(), seen.text(), seen.lines()));
  }
}
