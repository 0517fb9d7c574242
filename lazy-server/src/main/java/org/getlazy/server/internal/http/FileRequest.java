package org.getlazy.server.internal.http;

import io.undertow.util.StatusCodes;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.model.SourceFile;
import org.jspecify.annotations.Nullable;

/** The body of {@code POST /file}. */
record FileRequest(SourceFile file, Map<String, @Nullable Object> context) {
  /** Far above any real path. Patterns are matched against each of its folders. */
  private static final int LONGEST_PATH = 4096;

  /** As in file systems. A pattern with several stars takes a power of it. */
  private static final int LONGEST_NAME = 255;

  static FileRequest of(Map<String, @Nullable Object> body) throws HttpError {
    return new FileRequest(file(body), context(body));
  }

  static SourceFile file(Map<String, @Nullable Object> body) throws HttpError {
    String path =
        text(body, "hostPath")
            .filter(given -> !given.isBlank())
            .orElseThrow(
                () ->
                    bad(
                        "'hostPath' is missing. Send the file's path; it need not exist on the server."));
    if (path.length() > LONGEST_PATH) {
      throw bad("'hostPath' is longer than " + LONGEST_PATH + " characters.");
    }
    if (Stream.of(path.split("[/\\\\]", -1)).anyMatch(name -> name.length() > LONGEST_NAME)) {
      throw bad("'hostPath' has a name that is longer than " + LONGEST_NAME + " characters.");
    }
    // The first lazy's reference calls the content "instanceUrl". It was never a URL.
    Optional<String> content =
        body.get("content") == null ? text(body, "instanceUrl") : text(body, "content");
    SourceFile file =
        SourceFile.of(
            path,
            content.orElseThrow(
                () ->
                    bad(
                        "'content' is missing. Send the file's text, or \"\" for an empty file; lazy never reads it from disk.")));
    return text(body, "language")
        .filter(language -> !language.isBlank())
        .map(file::withLanguage)
        .orElse(file);
  }

  static Map<String, @Nullable Object> context(Map<String, @Nullable Object> body)
      throws HttpError {
    Object context = body.get("context");
    if (context != null && !(context instanceof Map)) {
      throw bad("'context' must be an object.");
    }
    return JsonValues.asMap(context);
  }

  private static Optional<String> text(Map<String, @Nullable Object> body, String key)
      throws HttpError {
    Object value = body.get(key);
    if (value != null && !(value instanceof String)) {
      throw bad("'" + key + "' must be a string.");
    }
    return Optional.ofNullable((String) value);
  }

  static HttpError bad(String message) {
    return new HttpError(StatusCodes.BAD_REQUEST, message);
  }
}
