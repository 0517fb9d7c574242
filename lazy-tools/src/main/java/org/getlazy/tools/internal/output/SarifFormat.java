package org.getlazy.tools.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.internal.json.Json;
import org.getlazy.tools.internal.output.ReportedFinding.Edit;
import org.getlazy.tools.internal.output.ReportedFinding.Span;
import org.jspecify.annotations.Nullable;

/** SARIF 2.1.0. */
final class SarifFormat implements OutputFormat {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d+)\\}");

  @Override
  public List<ReportedFinding> parse(String output) throws Json.MalformedException {
    List<JsonCursor> logs = JsonCursor.documents(output);
    if (logs.isEmpty()) {
      throw new Json.MalformedException("is empty, and not SARIF", null);
    }
    List<ReportedFinding> reports = new ArrayList<>();
    for (JsonCursor log : logs) {
      log.requireList("runs", "SARIF");
      for (JsonCursor run : log.each("runs[]")) {
        if (run.each("invocations[].executionSuccessful").stream()
            .anyMatch(success -> Objects.equals(success.value(), false))) {
          throw new Json.MalformedException("says that the run failed", null);
        }
        // SARIF has an empty list for a clean run, and none for a tool that did not get to analyse.
        // staticcheck leaves the empty list out, but says that it has finished.
        if (run.get("results") != null
            || run.get("invocations[executionSuccessful=true]") == null) {
          run.requireList("results", "a finished SARIF run");
        }
        Map<Object, JsonCursor> rules = new HashMap<>();
        run.each("tool.driver.rules[]")
            .forEach(rule -> rules.put(String.valueOf(rule.get("id")), rule));
        run.each("results[]").stream()
            .filter(SarifFormat::isProblem)
            .forEach(result -> reports.add(report(run, rules, result)));
      }
    }
    return reports;
  }

  private static boolean isProblem(JsonCursor result) {
    boolean suppressed =
        result.each("suppressions[]").stream()
            .anyMatch(
                suppression ->
                    "accepted".equals(asText(suppression.get("status")).orElse("accepted")));
    return !suppressed
        && !"absent".equals(result.get("baselineState"))
        && !Set.of("pass", "notApplicable").contains(asText(result.get("kind")).orElse("fail"));
  }

  private static ReportedFinding report(
      JsonCursor run, Map<Object, JsonCursor> rules, JsonCursor result) {
    Optional<String> id =
        asText(result.get("ruleId"))
            .or(() -> asText(result.get("rule.id")))
            .or(() -> asText(run.get("tool.driver.rules." + result.get("ruleIndex") + ".id")));
    JsonCursor rule = rules.getOrDefault(id.orElse(""), new JsonCursor(null, null));
    JsonCursor location = new JsonCursor(result.get("locations.0.physicalLocation"), null);
    String path = path(run, location);
    List<JsonCursor> changes = result.each("fixes.0.artifactChanges[]");
    List<Edit> edits =
        changes.size() != 1 || !path(run, changes.get(0)).equals(path)
            ? List.of()
            : changes.get(0).each("replacements[]").stream()
                .map(
                    edit ->
                        new Edit(
                            span(edit, "deletedRegion."),
                            asText(edit.get("insertedContent.text")).orElse(""),
                            asText(edit.get("deletedRegion.snippet.text"))))
                .toList();
    return ReportedFinding.of(
            path,
            asText(result.get("level"))
                .or(() -> asText(rule.get("defaultConfiguration.level")))
                .orElse("warning"),
            message(result, rule),
            id.orElse(null),
            rule.get("helpUri"),
            span(location, "region."))
        .with(
            edits,
            Optional.of(
                "unicodeCodePoints".equals(run.get("columnKind"))
                    ? ColumnUnit.CHARACTERS
                    : ColumnUnit.UTF16));
  }

  private static @Nullable String message(JsonCursor result, JsonCursor rule) {
    Function<MatchResult, String> argument =
        slot ->
            Matcher.quoteReplacement(
                asText(result.get("message.arguments." + slot.group(1))).orElse(slot.group()));
    return asText(result.get("message.text"))
        .or(() -> asText(rule.get("messageStrings." + result.get("message.id") + ".text")))
        .map(text -> PLACEHOLDER.matcher(text).replaceAll(argument))
        .orElse(null);
  }

  private static Span span(JsonCursor owner, String region) {
    if (owner.get(region + "startLine") == null && owner.get(region + "charOffset") != null) {
      int from = Span.number(owner.get(region + "charOffset"));
      return Span.ofOffsets(
          from, from + Math.max(0, Span.number(owner.get(region + "charLength"))));
    }
    Object end = owner.get(region + "endColumn");
    Object start = owner.get(region + "startColumn");
    return Span.of(
        owner.get(region + "startLine"),
        start == null && end != null ? 1 : start,
        owner.get(region + "endLine"),
        end);
  }

  private static String path(JsonCursor run, JsonCursor owner) {
    String indexed = "artifacts." + owner.get("artifactLocation.index") + ".location.uri";
    String uri =
        asText(owner.get("artifactLocation.uri")).or(() -> asText(run.get(indexed))).orElse("");
    Object base =
        asMap(run.get("originalUriBaseIds"))
            .get(String.valueOf(owner.get("artifactLocation.uriBaseId")));
    String whole =
        uri.isEmpty() || uri.startsWith("/") || uri.startsWith("file:")
            ? uri
            : asText(asMap(base).get("uri")).orElse("") + uri;
    String path = whole.replaceFirst("^file:(?://(?:localhost)?)?", "");
    try {
      return URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return path;
    }
  }
}
