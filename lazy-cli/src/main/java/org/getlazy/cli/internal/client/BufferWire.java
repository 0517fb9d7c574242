package org.getlazy.cli.internal.client;

import java.io.IOException;
import java.util.List;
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
import org.jspecify.annotations.Nullable;

/** Buffers and events between the language server and a daemon of the same build. */
public final class BufferWire {
  private BufferWire() {}

  public static byte[] buffer(Buffer buffer) {
    SourceFile file = buffer.file();
    return Json.bytes(
        List.of(
            file.path(),
            file.text(),
            file.declaredLanguage().orElse(""),
            buffer.context(),
            buffer.afterSave()));
  }

  public static Buffer readBuffer(byte[] bytes) throws IOException {
    List<@Nullable Object> parts = parse(bytes);
    SourceFile file = SourceFile.of(text(parts.get(0)), text(parts.get(1)));
    String language = text(parts.get(2));
    return new Buffer(
        language.isEmpty() ? file : file.withLanguage(language),
        JsonValues.asMap(parts.get(3)),
        Objects.equals(parts.get(4), true));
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
    }
    AnalysisEvent.Done done = (AnalysisEvent.Done) event;
    return Json.bytes(
        List.of(
            "done",
            json(done.findings()),
            done.failures().stream().map(Wire::failure).toList(),
            done.unchecked().stream().toList()));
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
      default ->
          new AnalysisEvent.Done(
              findings(parts.get(1)),
              JsonValues.asList(parts.get(2)).stream()
                  .map(JsonValues::asMap)
                  .map(
                      failure ->
                          new Failure(
                              text(failure.get("engineId")),
                              text(failure.get("path")),
                              text(failure.get("message"))))
                  .toList(),
              JsonValues.asTexts(parts.get(3)).stream().findFirst());
    };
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
