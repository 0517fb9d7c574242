package org.getlazy.tools.internal.lsp;

import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asNumber;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers a server's requests as an editor would, and keeps what it has told. Thread-safe. */
final class ServerMessages implements Endpoint {
  private static final Logger LOG = LoggerFactory.getLogger(ServerMessages.class);
  private static final int ERROR = 1;

  private final LspSettings settings;
  private final Set<String> workUnderWay = new HashSet<>();

  /** The versions of the open documents, and the newest diagnostics for exactly those. */
  private final Map<Path, Integer> expected = new HashMap<>();

  private final Map<Path, List<?>> pushed = new HashMap<>();
  private boolean pulls;
  private boolean omitsVersions;
  private int refreshes;
  private Optional<String> complaint = Optional.empty();
  private long lastNews = System.nanoTime();

  ServerMessages(LspSettings settings) {
    this.settings = settings;
  }

  static List<Object> folders(LspSettings settings) {
    Path folder = settings.folder();
    return List.of(Json.object("uri", uriOf(folder), "name", String.valueOf(folder.getFileName())));
  }

  static String uriOf(Path file) {
    return file.toUri().toString().replaceFirst("(?<!/)/$", "");
  }

  /** Servers escape other characters than Java does, so addresses are compared as paths. */
  static Optional<Path> fileOf(@Nullable Object uri) {
    try {
      return asText(uri)
          .filter(text -> text.startsWith("file:"))
          .map(text -> text.replaceFirst("^file:(?://[^/]*)?", "").replace("+", "%2B"))
          .map(path -> Path.of(URLDecoder.decode(path, StandardCharsets.UTF_8)));
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  @Override
  public synchronized CompletableFuture<?> request(String method, @Nullable Object parameter) {
    Map<String, @Nullable Object> params = asMap(ServerConnection.plain(parameter));
    Object answer = null;
    switch (method) {
      case "workspace/configuration" ->
          answer = asList(params.get("items")).stream().map(this::section).toList();
      case "workspace/workspaceFolders" -> answer = folders(settings);
      // A check writes nothing, and nobody is there to look at a document.
      case "workspace/applyEdit" -> answer = Map.of("applied", false);
      case "window/showDocument" -> answer = Map.of("success", false);
      case "client/registerCapability" -> {
        if (asList(params.get("registrations")).stream()
            .anyMatch(one -> "textDocument/diagnostic".equals(asMap(one).get("method")))) {
          offerPulling();
        }
      }
      case "workspace/diagnostic/refresh" -> refreshes++;
      case "window/showMessageRequest" -> log(params);
      case "client/unregisterCapability", "window/workDoneProgress/create" ->
          LOG.trace("{}", method);
      default -> {
        return CompletableFuture.failedFuture(
            new ResponseErrorException(
                new ResponseError(
                    ResponseErrorCode.MethodNotFound, "lazy has no " + method, null)));
      }
    }
    return CompletableFuture.completedFuture(answer);
  }

  private @Nullable Object section(@Nullable Object item) {
    String name = asText(asMap(item).get("section")).orElse("");
    if (name.isEmpty() || settings.config().containsKey(name)) {
      return name.isEmpty() ? settings.config() : settings.config().get(name);
    }
    Object value = settings.config();
    for (String key : name.split("\\.", -1)) {
      value = asMap(value).get(key);
    }
    return value;
  }

  @Override
  public synchronized void notify(String method, @Nullable Object parameter) {
    Map<String, @Nullable Object> params = asMap(ServerConnection.plain(parameter));
    switch (method) {
      case "textDocument/publishDiagnostics" ->
          fileOf(params.get("uri"))
              .filter(expected::containsKey)
              .ifPresent(file -> keep(file, params));
      case "$/progress" -> {
        Object kind = asMap(params.get("value")).get("kind");
        if ("begin".equals(kind)) {
          workUnderWay.add(String.valueOf(params.get("token")));
        } else if ("end".equals(kind)) {
          workUnderWay.remove(String.valueOf(params.get("token")));
        }
        noteNews();
      }
      case "window/showMessage" -> log(params);
      default -> LOG.trace("{}: {} {}", settings.id(), method, params);
    }
  }

  private void keep(Path file, Map<String, @Nullable Object> params) {
    Optional<Integer> version = asNumber(params.get("version")).map(Double::intValue);
    omitsVersions |= version.isEmpty();
    boolean current =
        version
            .map(given -> given.equals(expected.get(file)))
            .orElse(settings.delivery() == LspSettings.Delivery.UNVERSIONED);
    if (current && params.get("diagnostics") instanceof List<?> diagnostics) {
      pushed.put(file, diagnostics);
      noteNews();
    }
  }

  /** An error may say that the server could not read its config, and works without it. */
  private void log(Map<String, @Nullable Object> message) {
    boolean isError = asNumber(message.get("type")).orElse(0.0) == ERROR;
    String text = asText(message.get("message")).orElse("");
    LOG.debug("{}: {}", settings.id(), text);
    if (isError) {
      complaint = Optional.of(text);
    }
  }

  /** The last error that the server wanted the user to see. */
  synchronized Optional<String> complaint() {
    return complaint;
  }

  synchronized void offerPulling() {
    pulls = settings.delivery() == LspSettings.Delivery.AUTO;
    noteNews();
  }

  /** Forgets what was pushed, and from now on keeps what is about these versions. */
  synchronized void expect(Map<Path, Integer> versions) {
    expected.clear();
    expected.putAll(versions);
    pushed.clear();
    noteNews();
  }

  private synchronized void noteNews() {
    lastNews = System.nanoTime();
    notifyAll();
  }

  /** Waits a moment, or until there is news. Returns the time since the last news. */
  @SuppressWarnings("WaitNotInLoop") // The callers loop, and look at the process too.
  synchronized Duration awaitNews() throws InterruptedException {
    wait(20);
    return Duration.ofNanos(System.nanoTime() - lastNews);
  }

  synchronized boolean pulls() {
    return pulls;
  }

  synchronized boolean isWorking() {
    return !workUnderWay.isEmpty();
  }

  synchronized boolean omitsVersions() {
    return omitsVersions;
  }

  /** How often the server has said that its earlier answers are out of date. */
  synchronized int refreshes() {
    return refreshes;
  }

  synchronized boolean hasPushedAll() {
    return pushed.size() == expected.size();
  }

  synchronized Map<Path, List<?>> pushed() {
    return Map.copyOf(pushed);
  }
}
