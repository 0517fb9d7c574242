package org.getlazy.tools.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.output.ReportedFinding.Edit;
import org.getlazy.tools.internal.output.ReportedFinding.Span;
import org.jspecify.annotations.Nullable;

/**
 * Findings in JSON of any shape, picked out by paths.
 *
 * @param byLines whether each line that starts with a brace is a document, and others are skipped
 */
record JsonFormat(
    boolean byLines, String items, Map<String, String> fields, Map<String, String> fix)
    implements OutputFormat {
  private static final List<String> SPAN =
      List.of("line", "column", "endLine", "endColumn", "offset", "endOffset", "length");

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)\\}");

  static Optional<OutputFormat> read(Settings settings, boolean byLines) {
    Map<String, String> fields =
        paths(
            settings.section("fields"),
            "path",
            "severity",
            "rule",
            "message",
            "url",
            NotebookCells.KEY);
    Map<String, String> fix = paths(settings.section("fix"), "items", "text", "base64", "oldText");
    String items = settings.string("items").orElse(byLines ? "" : "[]");
    if (!fields.containsKey("message")) {
      settings.error(
          "fields", "The format json needs 'fields' with at least the path of 'message'.");
    } else if (!fix.isEmpty() && !fix.containsKey("text") && !fix.containsKey("base64")) {
      settings.error("fix", "'fix' needs the path of its 'text'.");
    } else {
      return Optional.of(new JsonFormat(byLines, items, fields, fix));
    }
    return Optional.empty();
  }

  private static Map<String, String> paths(Settings section, String... own) {
    Map<String, String> paths = new HashMap<>();
    Stream.concat(Stream.of(own), SPAN.stream())
        .forEach(name -> section.string(name).ifPresent(path -> paths.put(name, path)));
    return paths;
  }

  @Override
  public List<ReportedFinding> parse(String output) throws Json.MalformedException {
    List<ReportedFinding> reports = new ArrayList<>();
    for (JsonCursor document : JsonCursor.documents(byLines ? objectLines(output) : output)) {
      for (String path : items.split("\\|", -1)) {
        int list = path.indexOf("[]");
        if (!byLines && list >= 0 && list == path.indexOf('[')) {
          document.requireList(path.substring(0, list), "what 'items' describes");
        }
        for (JsonCursor item : document.each(path)) {
          reports.add(report(item));
        }
      }
    }
    return reports;
  }

  private ReportedFinding report(JsonCursor item) throws Json.MalformedException {
    // Only the path comes from outside the item unasked. A file's "line" could mean something else.
    Object path =
        choices(fields, "path")
            .map(item::inherited)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    ReportedFinding report =
        ReportedFinding.of(
            path,
            field(item, fields, "severity"),
            field(item, fields, "message"),
            field(item, fields, "rule"),
            field(item, fields, "url"),
            span(item, fields));
    int cell = Span.number(field(item, fields, NotebookCells.KEY));
    return cell < 1 ? report.with(edits(item), Optional.empty()) : report.inCell(cell);
  }

  private static Stream<String> choices(Map<String, String> paths, String name) {
    return Stream.ofNullable(paths.get(name)).flatMap(all -> Stream.of(all.split("\\|", -1)));
  }

  private static String objectLines(String output) {
    return output.lines().filter(line -> line.startsWith("{")).collect(Collectors.joining("\n"));
  }

  private List<Edit> edits(JsonCursor item) throws Json.MalformedException {
    List<Edit> edits = new ArrayList<>();
    for (JsonCursor edit : item.each(fix.getOrDefault("items", ""))) {
      newText(edit)
          .ifPresent(
              text ->
                  edits.add(new Edit(span(edit, fix), text, asText(field(edit, fix, "oldText")))));
    }
    return edits;
  }

  /** Go writes bytes in Base64, and null if there are none. */
  private Optional<String> newText(JsonCursor edit) throws Json.MalformedException {
    if (!fix.containsKey("base64")) {
      return asText(field(edit, fix, "text"));
    }
    try {
      return Optional.of(
          new String(
              Base64.getDecoder().decode(asText(field(edit, fix, "base64")).orElse("")), UTF_8));
    } catch (IllegalArgumentException e) {
      throw new Json.MalformedException("has a fix that is not in Base64", e);
    }
  }

  private static @Nullable Object field(JsonCursor item, Map<String, String> paths, String name) {
    return choices(paths, name)
        .map(choice -> choice.contains("{") ? fill(choice, item) : item.get(choice))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Puts the values at each path in braces into the text. Returns null if a path has none. */
  private static @Nullable String fill(String template, JsonCursor item) {
    Matcher placeholder = PLACEHOLDER.matcher(template);
    StringBuilder text = new StringBuilder();
    while (placeholder.find()) {
      List<String> values =
          item.each(placeholder.group(1)).stream()
              .flatMap(found -> asText(found.value()).stream())
              .toList();
      if (values.isEmpty()) {
        return null;
      }
      placeholder.appendReplacement(text, Matcher.quoteReplacement(String.join(", ", values)));
    }
    return placeholder.appendTail(text).toString();
  }

  private static Span span(JsonCursor item, Map<String, String> paths) {
    if (!paths.containsKey("offset")) {
      return Span.of(
          field(item, paths, "line"),
          field(item, paths, "column"),
          field(item, paths, "endLine"),
          field(item, paths, "endColumn"));
    }
    int from = Span.number(field(item, paths, "offset"));
    return Span.ofOffsets(
        from,
        paths.containsKey("length")
            ? from + Math.max(0, Span.number(field(item, paths, "length")))
            : Span.number(field(item, paths, "endOffset")));
  }
}
