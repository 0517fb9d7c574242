package org.getlazy.tools.internal.output;

import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.getlazy.core.internal.json.Json;
import org.getlazy.tools.internal.output.ReportedFinding.Edit;
import org.getlazy.tools.internal.output.ReportedFinding.Span;
import org.jspecify.annotations.Nullable;

/**
 * What Cargo prints with {@code --message-format=json}. An error of the compiler has the severity
 * {@code fatal}, and that of a lint {@code error}.
 */
final class CargoFormat implements OutputFormat {
  private static final Pattern MANIFEST_WARNING =
      Pattern.compile("(?m)^warning: (.*Cargo\\.toml): (.+)$");

  private static final String LINK = "for further information visit ";

  @Override
  public List<ReportedFinding> parse(String output) throws Json.MalformedException {
    // A macro may print anything while it is expanded.
    String messages =
        output
            .lines()
            .filter(line -> line.startsWith("{\"reason\":\"compiler-message\""))
            .collect(Collectors.joining("\n"));
    List<ReportedFinding> reports = new ArrayList<>();
    for (JsonCursor line : JsonCursor.documents(messages)) {
      for (JsonCursor message : line.each("message")) {
        if (!"failure-note".equals(message.get("level"))) {
          reports.add(report(message, line.get("manifest_path")));
        }
      }
    }
    // These never fail the build, not even where warnings are denied.
    MANIFEST_WARNING
        .matcher(output)
        .results()
        .map(
            found ->
                ReportedFinding.of(
                    found.group(1),
                    "note",
                    found.group(2),
                    "manifest",
                    null,
                    Span.of(null, null, null, null)))
        .forEach(reports::add);
    return reports;
  }

  private static ReportedFinding report(JsonCursor message, @Nullable Object manifest) {
    JsonCursor place = inProject(new JsonCursor(message.get("spans[is_primary=true]"), null));
    Object path = place.value() == null ? manifest : place.get("file_name");
    String level = asText(message.get("level")).orElse("");
    Optional<String> code = asText(message.get("code.code"));
    boolean stops = level.startsWith("error") && code.map(id -> id.matches("E\\d+")).orElse(true);
    String text =
        asText(message.get("message")).orElse("")
            + asText(message.get("spans[is_primary=true].label")).map(": "::concat).orElse("");
    String link =
        message.each("children[].message").stream()
            .map(help -> String.valueOf(help.value()))
            .filter(help -> help.startsWith(LINK))
            .findFirst()
            .map(help -> help.substring(LINK.length()))
            .orElse(null);
    return ReportedFinding.of(
            path, stops ? "fatal" : level, text, code.orElse("compile"), link, span(place))
        .with(edits(message, path), Optional.of(ColumnUnit.CHARACTERS));
  }

  /** Goes from inside another crate's macro to the place that calls it. */
  private static JsonCursor inProject(JsonCursor span) {
    Object caller = span.get("expansion.span");
    return caller != null && String.valueOf(span.get("file_name")).matches("[/<].*")
        ? inProject(new JsonCursor(caller, null))
        : span;
  }

  /** The one suggestion that the compiler vouches for, if it stays in the finding's file. */
  private static List<Edit> edits(JsonCursor message, @Nullable Object path) {
    List<List<JsonCursor>> safe =
        message.each("children[]").stream()
            .map(child -> child.each("spans[]"))
            .filter(parts -> !parts.isEmpty() && parts.stream().allMatch(CargoFormat::isSafe))
            .toList();
    if (safe.size() != 1
        || !safe.get(0).stream().allMatch(part -> Objects.equals(part.get("file_name"), path))) {
      return List.of();
    }
    return safe.get(0).stream()
        .map(part -> new Edit(span(part), asText(part.get("suggested_replacement")).orElse("")))
        .toList();
  }

  private static boolean isSafe(JsonCursor part) {
    return "MachineApplicable".equals(part.get("suggestion_applicability"))
        && part.get("suggested_replacement") != null;
  }

  private static Span span(JsonCursor place) {
    return Span.of(
        place.get("line_start"),
        place.get("column_start"),
        place.get("line_end"),
        place.get("column_end"));
  }
}
