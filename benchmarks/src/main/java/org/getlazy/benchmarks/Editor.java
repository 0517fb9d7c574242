package org.getlazy.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/** Just enough of an LSP client to edit one JavaScript file. */
final class Editor {
  private static final String LENGTH = "Content-Length:";

  private final Process server;
  private final String uri;
  private int version = 1;

  record Answer(List<String> findings, double millis) {}

  Editor(Bench bench, Path file, String... command) throws IOException, Json.MalformedException {
    Path project = requireNonNull(file.getParent());
    this.server =
        bench.start(
            bench
                .command(project, command)
                .redirectErrorStream(false)
                .redirectError(ProcessBuilder.Redirect.DISCARD));
    this.uri = file.toUri().toString();
    send(1, "initialize", Map.of("rootUri", project.toUri().toString(), "capabilities", Map.of()));
    receive();
    send(null, "initialized", Map.of());
    send(
        null,
        "textDocument/didOpen",
        Map.of(
            "textDocument",
            Map.of(
                "uri",
                uri,
                "languageId",
                "javascript",
                "version",
                version,
                "text",
                Files.readString(file))));
  }

  /** Waits for the diagnostics that hold the mark. */
  Answer edit(String text, String mark) throws IOException, Json.MalformedException {
    version++;
    long began = System.nanoTime();
    send(
        null,
        "textDocument/didChange",
        Map.of(
            "textDocument",
            Map.of("uri", uri, "version", version),
            "contentChanges",
            List.of(Map.of("text", text))));
    while (true) {
      List<String> findings =
          asList(asMap(receive().get("params")).get("diagnostics")).stream()
              .map(JsonValues::asMap)
              .filter(found -> !"fixme".equals(found.get("source")))
              .map(Editor::describe)
              .toList();
      if (findings.stream()
          .anyMatch(finding -> finding.contains(mark) || finding.contains("lazy-engine-failed"))) {
        return new Answer(findings, Turns.millisSince(began));
      }
    }
  }

  /**
   * efm-langserver has the rule in the message, which ESLint's text format prints without its full
   * stop.
   */
  private static String describe(Map<String, @Nullable Object> diagnostic) {
    Map<String, @Nullable Object> start = asMap(asMap(diagnostic.get("range")).get("start"));
    String words =
        String.valueOf(diagnostic.get("message")).replaceFirst("\\.$", "")
            + " "
            + diagnostic.getOrDefault("code", "");
    return start.get("line")
        + ":"
        + start.get("character")
        + " "
        + words.strip().replaceAll(" +", " ");
  }

  private void send(@Nullable Integer id, String method, Object parameters) throws IOException {
    byte[] body =
        Json.bytes(Json.object("jsonrpc", "2.0", "id", id, "method", method, "params", parameters));
    server.getOutputStream().write((LENGTH + " " + body.length + "\r\n\r\n").getBytes(UTF_8));
    server.getOutputStream().write(body);
    server.getOutputStream().flush();
  }

  private Map<String, @Nullable Object> receive() throws IOException, Json.MalformedException {
    int length = 0;
    for (String header = line(); !header.isEmpty(); header = line()) {
      length =
          header.startsWith(LENGTH)
              ? Integer.parseInt(header.substring(LENGTH.length()).strip())
              : length;
    }
    return Json.parseObject(server.getInputStream().readNBytes(length));
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = server.getInputStream().read();
        next != '\n';
        next = server.getInputStream().read()) {
      if (next < 0) {
        throw new EOFException("The language server has ended");
      }
      line.append((char) next);
    }
    return line.toString().strip();
  }
}
