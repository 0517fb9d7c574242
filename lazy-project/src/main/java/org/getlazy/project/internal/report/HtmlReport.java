package org.getlazy.project.internal.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.jspecify.annotations.Nullable;

/** One page that needs no other file. Its policy lets nothing load, and only its own script run. */
final class HtmlReport implements Report {
  private final Writer out;
  private final Secrets secrets;

  /** The sections wait here, since the summary comes first on the page. */
  private final List<String> sections = new ArrayList<>();

  private final Set<String> engines = new TreeSet<>();
  private final List<String> unchecked = new ArrayList<>();

  HtmlReport(Writer out, Secrets secrets) {
    this.out = out;
    this.secrets = secrets;
  }

  @Override
  public void add(Analysis analysis) {
    String path = Escapes.markup(analysis.file().path());
    if (!analysis.checked() && analysis.failures().isEmpty()) {
      unchecked.add(path);
    }
    List<Finding> findings = Report.withFailures(analysis);
    if (!findings.isEmpty()) {
      String text = secrets.blank(analysis.file().text());
      Lines lines = new Lines(text);
      sections.add(
          findings.stream()
              .map(finding -> article(finding, text, lines))
              .collect(joining("", "<section><h2>" + path + "</h2>\n", "</section>\n")));
    }
  }

  private String article(Finding finding, String text, Lines lines) {
    String engine = Escapes.markup(String.valueOf(finding.engineId()));
    engines.add(engine);
    String source = Escapes.markup(Report.source(finding));
    String rule =
        Escapes.webLink(finding.moreInfo())
            .map(
                link ->
                    "<a rel=\"noreferrer\" href=\""
                        + Escapes.markup(link)
                        + "\">"
                        + source
                        + "</a>")
            .orElse(source);
    String details =
        Report.details(finding).entrySet().stream()
            .map(
                detail ->
                    "<dt>"
                        + Escapes.markup(detail.getKey())
                        + "</dt><dd>"
                        + Escapes.markup(plain(detail.getValue()))
                        + "</dd>")
            .collect(joining());
    return "<article class=\"%1$s\" data-engine=\"%2$s\"><p><b>%1$s</b> %3$s <small>%4$s</small></p>%5$s%6$s</article>\n"
        .formatted(
            Report.level(finding),
            engine,
            Escapes.markup(finding.message()),
            rule,
            finding.line() > 0 && finding.line() <= lines.count()
                ? excerpt(finding, text, lines)
                : "",
            details.isEmpty()
                ? ""
                : "<details><summary>Details</summary><dl>" + details + "</dl></details>");
  }

  private static String plain(@Nullable Object value) {
    return JsonValues.asText(value)
        .or(() -> JsonValues.asText(JsonValues.asMap(value).get("body")))
        .orElseGet(() -> Json.text(value));
  }

  private static String excerpt(Finding finding, String text, Lines lines) {
    StringBuilder html = new StringBuilder("<pre>");
    for (int line = Math.max(1, finding.line() - 1);
        line <= Math.min(lines.count(), finding.line() + 1);
        line++) {
      Excerpt excerpt =
          Excerpt.of(
              line == finding.line() ? finding : finding.at(line, 1).until(0, 0), text, lines);
      if (line == finding.line() || !excerpt.code().isBlank()) {
        html.append("<i>")
            .append(line)
            .append("</i>")
            .append(Escapes.markup(excerpt.before()))
            .append(
                line == finding.line()
                    ? "<mark>" + Escapes.markup(excerpt.marked()) + "</mark>"
                    : "")
            .append(Escapes.markup(excerpt.after()))
            .append('\n');
      }
    }
    return html.append("</pre>").toString();
  }

  @Override
  public void finish(Summary summary) throws IOException {
    String style = resource("report.css");
    String script = resource("report.mjs");
    out.write(
        """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src '%s'; script-src '%s'">
        <title>lazy report</title><style>%s</style></head><body>
        <header><h1>lazy report</h1>
        """
            .formatted(digest(style), digest(script), style));
    for (String sentence : summary.sentences(new Palette(false))) {
      out.write("<p>" + Escapes.markup(sentence) + "</p>\n");
    }
    out.write(
        """
        </header><nav aria-label="Filters"><input id="words" type="search" aria-label="Search" placeholder="File, rule or words">
        <select id="level" aria-label="Severity"><option value="">All severities</option><option>error</option><option>warning</option><option>info</option></select>
        <select id="engine" aria-label="Engine"><option value="">All engines</option>%s</select>
        <output id="shown"></output></nav><main>
        """
            .formatted(
                engines.stream()
                    .map(engine -> "<option>" + engine + "</option>")
                    .collect(joining())));
    for (String section : sections) {
      out.write(section);
    }
    out.write("</main>\n");
    if (!unchecked.isEmpty()) {
      out.write(
          "<footer><details><summary>Files that no linter checked</summary><ul><li>"
              + String.join("</li><li>", unchecked)
              + "</li></ul></details></footer>\n");
    }
    out.write("<script type=\"module\">" + script + "</script></body></html>\n");
  }

  private static String resource(String name) {
    // A browser hashes the text with its line endings normalised.
    return Resources.text(HtmlReport.class, name).replace("\r\n", "\n");
  }

  private static String digest(String text) {
    return "sha256-"
        + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Hashes.sha256(text)));
  }
}
