package org.getlazy.cli.internal.client;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.protocol.Wire;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Preview;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.internal.editor.AnalysisEvent;
import org.getlazy.project.internal.editor.Buffer;
import org.getlazy.project.internal.editor.EditorRequest;
import org.jspecify.annotations.Nullable;

/** Requests and events between the language server and a daemon of the same build. */
public final class BufferWire {
  private BufferWire() {}

  public static byte[] request(EditorRequest request) {
    Map<String, @Nullable Object> context = request.context();
    if (request instanceof EditorRequest.Format format) {
      return Json.bytes(List.of("format", context, file(format.file())));
    } else if (request instanceof EditorRequest.OpenFiles open) {
      return Json.bytes(
          List.of("open", context, open.files().stream().map(BufferWire::file).toList()));
    } else if (request instanceof EditorRequest.SavedFiles saved) {
      return Json.bytes(List.of("saved", context, saved.paths(), saved.engineIds()));
    }
    return Json.bytes(
        List.of("buffer", context, file(((Buffer) request).file()), request.afterSave()));
  }

  public static EditorRequest readRequest(byte[] bytes) throws IOException {
    List<@Nullable Object> parts = parse(bytes);
    Map<String, @Nullable Object> context = JsonValues.asMap(parts.get(1));
    Object subject = parts.get(2);
    return switch (text(parts.get(0))) {
      case "format" -> new EditorRequest.Format(readFile(subject), context);
      case "open" ->
          new EditorRequest.OpenFiles(
              JsonValues.asList(subject).stream().map(BufferWire::readFile).toList(), context);
      case "saved" ->
          new EditorRequest.SavedFiles(
              JsonValues.asTexts(subject), Set.copyOf(JsonValues.asTexts(parts.get(3))), context);
      default -> new Buffer(readFile(subject), context, Objects.equals(parts.get(3), true));
    };
  }

  private static List<String> file(SourceFile file) {
    return List.of(file.path(), file.text(), file.declaredLanguage().orElse(""));
  }

  private static SourceFile readFile(@Nullable Object json) {
    List<?> parts = JsonValues.asList(json);
    SourceFile file = SourceFile.of(text(parts.get(0)), text(parts.get(1)));
    String language = text(parts.get(2));
    return language.isEmpty() ? file : file.withLanguage(language);
  }

  public static byte[] event(AnalysisEvent event) {
    if (event instanceof AnalysisEvent.Configured config) {
      return Json.bytes(List.of("configured", config.errors(), config.warnings()));
    } else if (event instanceof AnalysisEvent.Booting booting) {
      return Json.bytes(List.of("booting", booting.engineIds()));
    } else if (event instanceof AnalysisEvent.Partial partial) {
      return Json.bytes(
          List.of(
              "partial", json(partial.preview().findings()), partial.preview().pendingEngines()));
    } else if (event instanceof AnalysisEvent.Formatted formatted) {
      return Json.bytes(List.of("formatted", formatted.text(), formatted.problems()));
    } else if (event instanceof AnalysisEvent.Wider wider) {
      return Json.bytes(
          List.of(
              "wider",
              wider.engineIds(),
              wider.files().stream()
                  .map(one -> List.of(one.path(), one.text(), json(one.findings())))
                  .toList(),
              wider.failures().stream().map(Wire::failure).toList()));
    }
    AnalysisEvent.Done done = (AnalysisEvent.Done) event;
    return Json.bytes(
        List.of(
            "done",
            json(done.findings()),
            done.failures().stream().map(Wire::failure).toList(),
            done.unchecked().stream().toList(),
            done.formatters()));
  }

  public static AnalysisEvent readEvent(byte[] bytes) throws IOException {
    List<@Nullable Object> parts = parse(bytes);
    return switch (text(parts.get(0))) {
      case "configured" ->
          new AnalysisEvent.Configured(
              JsonValues.asTexts(parts.get(1)), JsonValues.asTexts(parts.get(2)));
      case "booting" -> new AnalysisEvent.Booting(JsonValues.asTexts(parts.get(1)));
      case "partial" ->
          new AnalysisEvent.Partial(
              new Preview(findings(parts.get(1)), Set.copyOf(JsonValues.asTexts(parts.get(2)))));
      case "formatted" ->
          new AnalysisEvent.Formatted(text(parts.get(1)), JsonValues.asTexts(parts.get(2)));
      case "wider" ->
          new AnalysisEvent.Wider(
              Set.copyOf(JsonValues.asTexts(parts.get(1))),
              JsonValues.asList(parts.get(2)).stream()
                  .map(JsonValues::asList)
                  .map(
                      one ->
                          new AnalysisEvent.FileFindings(
                              text(one.get(0)), text(one.get(1)), findings(one.get(2))))
                  .toList(),
              failures(parts.get(3)));
      default ->
          new AnalysisEvent.Done(
              findings(parts.get(1)),
              failures(parts.get(2)),
              JsonValues.asTexts(parts.get(3)).stream().findFirst(),
              JsonValues.asTexts(parts.get(4)));
    };
  }

  private static List<Failure> failures(@Nullable Object json) {
    return JsonValues.asList(json).stream()
        .map(JsonValues::asMap)
        .map(
            one ->
                new Failure(
                    text(one.get("engineId")), text(one.get("path")), text(one.get("message"))))
        .toList();
  }

  private static List<@Nullable Object> parse(byte[] bytes) throws IOException {
    try {
      return Json.parseList(bytes);
    } catch (Json.MalformedException e) {
      throw new IOException("A message between lazy and its daemon " + e.getMessage() + ".", e);
    }
  }

  private static Object json(List<Finding> findings) {
    return findings.stream().map(Wire::finding).toList();
  }

  private static List<Finding> findings(@Nullable Object json) {
    return JsonValues.asList(json).stream().map(JsonValues::asMap).map(Wire::readFinding).toList();
  }

  private static String text(@Nullable Object json) {
    return JsonValues.asText(json).orElse("");
  }
}
