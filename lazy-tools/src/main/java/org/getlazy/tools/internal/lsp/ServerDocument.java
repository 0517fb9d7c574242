package org.getlazy.tools.internal.lsp;

import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asNumber;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.Severity;
import org.getlazy.tools.internal.output.ColumnUnit;
import org.jspecify.annotations.Nullable;

/** A text that a server has open. It converts the server's places into lazy's. */
final class ServerDocument {
  private static final int HINT = 4;

  /** The protocol's ids that are not simply the Linguist name in lower case. */
  private static final Map<String, String> LANGUAGE_IDS =
      Map.of(
          "Shell", "shellscript",
          "C++", "cpp",
          "C#", "csharp",
          "F#", "fsharp",
          "TSX", "typescriptreact",
          "JSON with Comments", "jsonc",
          "Protocol Buffer", "proto",
          "HCL", "terraform");

  final Path file;
  final int version;
  private final EngineRequest request;
  private final Lines lines;
  private final ColumnUnit unit;

  ServerDocument(Path file, EngineRequest request, int version, ColumnUnit unit) {
    this.file = file;
    this.request = request;
    this.version = version;
    this.lines = new Lines(request.file().text());
    this.unit = unit;
  }

  Map<String, @Nullable Object> identifier() {
    return Json.object("uri", ServerMessages.uriOf(file));
  }

  Map<String, @Nullable Object> item() {
    String language = request.language();
    String id =
        request.file().name().endsWith(".jsx")
            ? "javascriptreact"
            : LANGUAGE_IDS.getOrDefault(language, language.toLowerCase(Locale.ROOT));
    return Json.object(
        "uri",
        ServerMessages.uriOf(file),
        "languageId",
        id,
        "version",
        version,
        "text",
        request.file().text());
  }

  /** A hint only tells an editor to grey out code, and no tool's own command reports it. */
  static boolean isHint(Map<String, @Nullable Object> diagnostic) {
    return number(diagnostic.get("severity")) == HINT;
  }

  Finding finding(Map<String, @Nullable Object> diagnostic) {
    Severity severity =
        switch (number(diagnostic.get("severity"))) {
          case 2 -> Severity.WARNING;
          case 3 -> Severity.INFO;
          default -> Severity.ERROR;
        };
    Fix range = span(diagnostic.get("range"), "");
    Finding finding =
        lines.place(
            Finding.of(severity, asText(diagnostic.get("message")).orElse("")),
            range.from(),
            range.to());
    finding = asText(diagnostic.get("code")).map(finding::withRule).orElse(finding);
    return asText(asMap(diagnostic.get("codeDescription")).get("href"))
        .map(finding::withMoreInfo)
        .orElse(finding);
  }

  /** The one preferred action as a fix, if all that it does is to edit this text. */
  Optional<Fix> fix(List<?> actions) {
    List<Map<String, @Nullable Object>> preferred =
        actions.stream()
            .map(JsonValues::asMap)
            .filter(action -> Objects.equals(action.get("isPreferred"), true))
            .toList();
    if (preferred.size() != 1 || preferred.get(0).get("command") != null) {
      return Optional.empty();
    }
    // lazy does not announce 'documentChanges', so a server must use 'changes'.
    Map<String, @Nullable Object> changes =
        asMap(asMap(preferred.get(0).get("edit")).get("changes"));
    if (changes.size() != 1
        || !ServerMessages.fileOf(changes.keySet().iterator().next()).equals(Optional.of(file))) {
      return Optional.empty();
    }
    List<Fix> edits =
        asList(changes.values().iterator().next()).stream()
            .map(JsonValues::asMap)
            .map(edit -> span(edit.get("range"), asText(edit.get("newText")).orElse("")))
            .sorted(Comparator.comparingInt(Fix::from))
            .toList();
    if (edits.isEmpty()
        || IntStream.range(1, edits.size())
            .anyMatch(i -> edits.get(i).from() < edits.get(i - 1).to())) {
      return Optional.empty();
    }
    int from = edits.get(0).from();
    int to = edits.get(edits.size() - 1).to();
    String start = request.file().text().substring(0, to);
    return Optional.of(new Fix(from, to, Fixes.apply(edits, start).substring(from)));
  }

  private Fix span(@Nullable Object range, String text) {
    int from = offset(asMap(asMap(range).get("start")));
    return new Fix(from, Math.max(from, offset(asMap(asMap(range).get("end")))), text);
  }

  private int offset(Map<String, @Nullable Object> position) {
    int line = Math.min(number(position.get("line")), lines.count()) + 1;
    String text = lines.text(line);
    return lines.start(line)
        + Math.min(text.length(), unit.toUtf16(text, number(position.get("character"))));
  }

  private static int number(@Nullable Object json) {
    return Math.max(0, asNumber(json).orElse(0.0).intValue());
  }
}
