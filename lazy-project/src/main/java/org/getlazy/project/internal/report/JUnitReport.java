package org.getlazy.project.internal.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.project.SkippedCheck;

/**
 * JUnit's XML: a suite for each file, and a test for each finding. An unchecked file is skipped.
 */
final class JUnitReport implements Report {
  private final Writer out;
  private final Predicate<Finding> fails;

  /** The suites wait here, since the totals come first in the file. */
  private final List<String> suites = new ArrayList<>();

  private final List<Result> results = new ArrayList<>();

  private enum Result {
    PASSED,
    FAILURE,
    ERROR,
    SKIPPED
  }

  private record Case(String name, Result result, String body) {}

  JUnitReport(Writer out, Predicate<Finding> fails) {
    this.out = out;
    this.fails = fails;
  }

  @Override
  public void add(Analysis analysis) {
    String path = Escapes.markup(analysis.file().path());
    List<Case> cases = new ArrayList<>();
    Report.sorted(analysis).forEach(finding -> cases.add(caseOf(finding, path)));
    analysis
        .failures()
        .forEach(
            failure ->
                cases.add(
                    new Case(
                        Escapes.markup(failure.engineId()),
                        Result.ERROR,
                        "<error message=\"" + Escapes.markup(failure.message()) + "\"/>")));
    if (!analysis.checked() && analysis.failures().isEmpty()) {
      cases.add(
          new Case(
              "unchecked", Result.SKIPPED, "<skipped message=\"No linter checked this file\"/>"));
    } else if (cases.isEmpty()) {
      cases.add(new Case("checked", Result.PASSED, ""));
    }
    addSuite(path, cases);
  }

  private void addSuite(String path, List<Case> cases) {
    List<Result> own = cases.stream().map(Case::result).toList();
    results.addAll(own);
    // CI systems merge tests of one name.
    Map<String, Integer> names = new HashMap<>();
    suites.add(
        cases.stream()
            .map(
                one -> {
                  int count = names.merge(one.name(), 1, Integer::sum);
                  return "    <testcase classname=\"%1$s\" file=\"%1$s\" name=\"%2$s\">%3$s</testcase>\n"
                      .formatted(
                          path, one.name() + (count == 1 ? "" : " (" + count + ")"), one.body());
                })
            .collect(
                joining(
                    "",
                    "  <testsuite name=\"" + path + "\"" + totals(own) + ">\n",
                    "  </testsuite>\n")));
  }

  private Case caseOf(Finding finding, String path) {
    String place =
        finding.line() == 0 ? "" : ":" + finding.line() + ":" + Math.max(1, finding.column());
    String message = Escapes.markup(finding.message());
    String name = Escapes.markup(Report.source(finding)) + place;
    String text = path + place + ": " + message;
    return fails.test(finding)
        ? new Case(
            name,
            Result.FAILURE,
            "<failure type=\"%s\" message=\"%s\">%s</failure>"
                .formatted(Report.level(finding), message, text))
        : new Case(name, Result.PASSED, "<system-out>" + text + "</system-out>");
  }

  private static String totals(List<Result> all) {
    return " tests=\"%s\" failures=\"%s\" errors=\"%s\" skipped=\"%s\""
        .formatted(
            all.size(),
            Collections.frequency(all, Result.FAILURE),
            Collections.frequency(all, Result.ERROR),
            Collections.frequency(all, Result.SKIPPED));
  }

  @Override
  public void finish(Summary summary) throws IOException {
    CheckNotes.Coverage coverage = summary.notes().coverage();
    for (SkippedCheck check : coverage.skipped()) {
      String body =
          "<%s message=\"%s\"/>"
              .formatted(coverage.strict() ? "error" : "skipped", Escapes.markup(check.reason()));
      Result result = coverage.strict() ? Result.ERROR : Result.SKIPPED;
      addSuite(
          Escapes.markup(check.source()),
          List.of(new Case(Escapes.markup(check.tool()), result, body)));
    }
    out.write(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"lazy\""
            + totals(results)
            + ">\n");
    for (String suite : suites) {
      out.write(suite);
    }
    out.write("</testsuites>\n");
  }
}
