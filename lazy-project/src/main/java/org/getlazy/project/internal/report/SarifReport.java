package org.getlazy.project.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.project.SkippedCheck;
import org.getlazy.project.internal.setup.SkippedChecks;
import org.jspecify.annotations.Nullable;

/**
 * SARIF 2.1.0, with a run and a category for each engine, so that GitHub tracks each one's alerts.
 */
final class SarifReport implements Report {
  private static final String LAZY = "lazy";

  /** GitHub refuses a file with more. The last is shared by the engines that are left. */
  private static final int MAX_RUNS = 20;

  private final Writer out;
  private final ReportContext context;
  private final Map<String, EngineRun> runs = new LinkedHashMap<>();
  private final UniqueFingerprints fingerprints = new UniqueFingerprints();

  /** Results wait as text, which takes a fraction of the memory. */
  private record EngineRun(
      String name, Map<String, Object> rules, List<String> results, List<Object> failures) {}

  SarifReport(Writer out, ReportContext context) {
    this.out = out;
    this.context = context;
    context.linters().forEach(this::runOf);
  }

  private EngineRun runOf(String engineId) {
    return runs.computeIfAbsent(
        runs.containsKey(engineId) || runs.size() < MAX_RUNS - 1 ? engineId : LAZY,
        name -> new EngineRun(name, new TreeMap<>(), new ArrayList<>(), new ArrayList<>()));
  }

  @Override
  public void add(Analysis analysis) {
    Object artifact =
        Json.object(
            "uri", uri(context.inRepository(analysis.file().path())), "uriBaseId", "%SRCROOT%");
    for (Failure failure : analysis.failures()) {
      runOf(failure.engineId())
          .failures()
          .add(
              Json.object(
                  "level",
                  "error",
                  "message",
                  message(failure.message()),
                  "locations",
                  List.of(
                      Json.object("physicalLocation", Json.object("artifactLocation", artifact)))));
    }
    Lines lines = new Lines(analysis.findings().isEmpty() ? "" : analysis.file().text());
    for (Finding finding : Fingerprints.named(analysis)) {
      String engineId = String.valueOf(finding.engineId());
      EngineRun run = runOf(engineId);
      String ruleId = finding.ruleId();
      String rule =
          run.name().equals(engineId) && ruleId != null && !ruleId.isBlank()
              ? ruleId.strip()
              : Report.source(finding);
      run.rules().computeIfAbsent(rule, id -> rule(id, finding));
      Map<String, @Nullable Object> result =
          Json.object(
              "ruleId", rule,
              "level",
                  switch (finding.severity()) {
                    case ERROR -> "error";
                    case WARNING -> "warning";
                    case INFO, REVIEW -> "note";
                  },
              "message", message(finding.message()),
              "locations",
                  List.of(
                      Json.object(
                          "physicalLocation",
                          Json.object(
                              "artifactLocation",
                              artifact,
                              "region",
                              region(Region.of(finding, lines))))),
              "partialFingerprints", Json.object("lazy/v1", fingerprints.of(finding)),
              "fixes", fixes(finding.fix(), artifact, analysis.file().text(), lines),
              "properties", Report.details(finding).isEmpty() ? null : Report.details(finding));
      run.results().add(Escapes.json(result));
    }
  }

  private static Object rule(String id, Finding finding) {
    Object description = message(id);
    Optional<String> link = Escapes.webLink(finding.moreInfo());
    return Json.object(
        "id",
        id,
        "shortDescription",
        description,
        "fullDescription",
        description,
        "help",
        message(link.map(url -> "See " + url).orElse(id)),
        "helpUri",
        link.orElse(null));
  }

  /** In SARIF's plain text, "[a](b)" is a link and "{0}" a placeholder. */
  private static Object message(String text) {
    String plain = text.contains("](") ? text.replaceAll("[\\\\\\[\\]]", "\\\\$0") : text;
    return Json.object(
        "text",
        plain.isBlank()
            ? "(no message)"
            : plain.matches("(?s).*\\{\\d+}.*") ? plain.replaceAll("[{}]", "$0$0") : plain);
  }

  private static String uri(String path) {
    return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
  }

  private static Object region(Region region) {
    return Json.object(
        "startLine",
        region.line(),
        "startColumn",
        region.column() == 0 ? null : region.column(),
        "endLine",
        region.endLine(),
        "endColumn",
        region.endColumn() == 0 ? null : region.endColumn());
  }

  private static @Nullable Object fixes(
      @Nullable Fix fix, Object artifact, String text, Lines lines) {
    if (fix == null
        || !Fixes.fits(fix, text)
        || text.substring(fix.from(), fix.to()).equals(fix.text())) {
      return null;
    }
    Object replacement =
        Json.object(
            "deletedRegion",
            region(
                new Region(
                    lines.lineOf(fix.from()),
                    lines.columnOf(fix.from()),
                    lines.lineOf(fix.to()),
                    lines.columnOf(fix.to()))),
            "insertedContent",
            fix.text().isEmpty() ? null : Json.object("text", fix.text()));
    return List.of(
        Json.object(
            "artifactChanges",
            List.of(
                Json.object("artifactLocation", artifact, "replacements", List.of(replacement)))));
  }

  @Override
  public void finish(Summary summary) throws IOException {
    if (runs.isEmpty()) {
      runOf(LAZY);
    }
    out.write(
        "{\"$schema\":\"https://json.schemastore.org/sarif-2.1.0.json\",\"version\":\"2.1.0\",\"runs\":[");
    CheckNotes.Coverage coverage = summary.notes().coverage();
    boolean first = true;
    for (EngineRun run : runs.values()) {
      List<Object> notifications = new ArrayList<>(run.failures());
      if (first) {
        summary
            .uncheckedSentence()
            .ifPresent(
                sentence ->
                    notifications.add(Json.object("level", "note", "message", message(sentence))));
        for (SkippedCheck check : coverage.skipped()) {
          notifications.add(
              Json.object(
                  "level",
                  coverage.strict() ? "error" : "warning",
                  "message",
                  message("A check did not run: " + SkippedChecks.describe(check))));
        }
      }
      String head =
          Escapes.json(
              Json.object(
                  "tool",
                      Json.object(
                          "driver", Json.object("name", run.name(), "rules", run.rules().values())),
                  "automationDetails", Json.object("id", "lazy/" + run.name() + "/"),
                  "columnKind", "utf16CodeUnits",
                  "invocations",
                      List.of(
                          Json.object(
                              "executionSuccessful",
                              run.failures().isEmpty() && !(first && coverage.isIncomplete()),
                              "toolExecutionNotifications",
                              notifications))));
      out.write((first ? "\n" : ",\n") + head.substring(0, head.length() - 1) + ",\"results\":[");
      for (int i = 0; i < run.results().size(); i++) {
        out.write((i == 0 ? "\n" : ",\n") + run.results().get(i));
      }
      out.write("]}");
      first = false;
    }
    out.write("\n]}\n");
  }
}
