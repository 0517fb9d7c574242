package org.getlazy.tools.internal.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.getlazy.tools.internal.output.ReportedFinding.Span;

/** The annotations of GitHub Actions, such as {@code ::error file=a.js,line=1::Message}. */
final class GithubFormat implements OutputFormat {
  private static final Pattern LINE =
      Pattern.compile("(?md)^::(error|warning|notice)(?: ([^\\n]*?))?::([^\\r\\n]*+)");
  private static final Pattern PROPERTY = Pattern.compile("(\\w++)=([^,]*+)");

  @Override
  public List<ReportedFinding> parse(String output) {
    return LINE.matcher(output).results().map(GithubFormat::finding).toList();
  }

  private static ReportedFinding finding(MatchResult line) {
    Map<String, String> values = new HashMap<>();
    PROPERTY
        .matcher(line.group(2) == null ? "" : line.group(2))
        .results()
        .forEach(
            property ->
                values.put(
                    property.group(1),
                    decode(property.group(2).replace("%2C", ",").replace("%3A", ":"))));
    return ReportedFinding.of(
        values.get("file"),
        "notice".equals(line.group(1)) ? "info" : line.group(1),
        decode(line.group(3)),
        values.get("title"),
        null,
        Span.of(
            values.get("line"), values.get("col"), values.get("endLine"), values.get("endColumn")));
  }

  private static String decode(String text) {
    return text.replace("%0D", "\r").replace("%0A", "\n").replace("%25", "%");
  }
}
