package org.getlazy.tools.internal.output;

import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.getlazy.core.internal.json.Json;
import org.getlazy.tools.internal.output.ReportedFinding.Edit;
import org.getlazy.tools.internal.output.ReportedFinding.Span;
import org.jspecify.annotations.Nullable;

/** What {@code go vet} and other drivers of Go's analyzers print with {@code -json}. */
final class GoAnalysisFormat implements OutputFormat {
  /** Before Go 1.26, these documents stand among the compiler's messages. */
  private static final Pattern DOCUMENT = Pattern.compile("(?ms)^\\{$.*?^\\}$");

  private static final Pattern POSITION = Pattern.compile("(?s)(.*?)(?::(\\d+))?(?::(\\d+))?");

  @Override
  public List<ReportedFinding> parse(String output) throws Json.MalformedException {
    String documents =
        DOCUMENT.matcher(output).results().map(MatchResult::group).collect(Collectors.joining());
    List<ReportedFinding> reports = new ArrayList<>();
    for (JsonCursor packages : JsonCursor.documents(documents)) {
      for (Object analyzers : asMap(packages.value()).values()) {
        for (Map.Entry<String, @Nullable Object> analyzer : asMap(analyzers).entrySet()) {
          JsonCursor answer = new JsonCursor(analyzer.getValue(), null);
          if (!(answer.value() instanceof List)) {
            throw new Json.MalformedException(
                "says that %s failed: %s".formatted(analyzer.getKey(), answer.get("error")), null);
          }
          answer.each("[]").forEach(item -> reports.add(report(analyzer.getKey(), item)));
        }
      }
    }
    return reports;
  }

  private static ReportedFinding report(String analyzer, JsonCursor item) {
    MatchResult start = position(item.get("posn"));
    MatchResult end = position(item.get("end"));
    boolean hasEnd = end.group(1).equals(start.group(1)) && !end.group().equals(start.group());
    Span span =
        Span.of(
            start.group(2),
            start.group(3),
            hasEnd ? end.group(2) : null,
            hasEnd ? end.group(3) : null);
    return ReportedFinding.of(start.group(1), "", item.get("message"), analyzer, null, span)
        .with(edits(item, start.group(1)), Optional.of(ColumnUnit.BYTES));
  }

  private static MatchResult position(@Nullable Object text) {
    Matcher match = POSITION.matcher(asText(text).orElse(""));
    if (!match.matches()) {
      throw new IllegalStateException("The pattern for a position matches any text");
    }
    return match;
  }

  /** Several fixes are alternatives, among which only the author can choose. */
  private static List<Edit> edits(JsonCursor item, String path) {
    List<JsonCursor> edits = item.each("suggested_fixes[].edits[]");
    if (item.each("suggested_fixes[]").size() != 1
        || !edits.stream().allMatch(edit -> path.equals(edit.get("filename")))) {
      return List.of();
    }
    return edits.stream()
        .map(
            edit ->
                new Edit(
                    Span.ofOffsets(Span.number(edit.get("start")), Span.number(edit.get("end"))),
                    asText(edit.get("new")).orElse("")))
        .toList();
  }
}
