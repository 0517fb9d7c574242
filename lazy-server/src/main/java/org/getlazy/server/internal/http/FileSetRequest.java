package org.getlazy.server.internal.http;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.model.SourceFile;
import org.jspecify.annotations.Nullable;

/** The body of {@code POST /files}. */
record FileSetRequest(List<SourceFile> files, AnalysisOptions options) {
  private static final int MAX_FILES = 256;

  static FileSetRequest of(Map<String, @Nullable Object> body) throws HttpError {
    if (!(body.get("files") instanceof List<?> given) || given.size() > MAX_FILES) {
      throw FileRequest.bad(
          "'files' must be a list of at most %d objects, each with 'hostPath' and 'content'."
              .formatted(MAX_FILES));
    }
    List<SourceFile> files = new ArrayList<>();
    for (Object file : given) {
      files.add(FileRequest.file(JsonValues.asMap(file)));
    }
    Object engines = body.get("engines");
    if (engines != null && !(engines instanceof List)) {
      throw FileRequest.bad("'engines' must be a list of ids.");
    }
    AnalysisOptions options =
        AnalysisOptions.defaults()
            .withoutReducers()
            .withContext(FileRequest.context(body))
            .withOnly(Set.copyOf(JsonValues.asTexts(engines)));
    return new FileSetRequest(
        files, Objects.equals(body.get("cache"), false) ? options.withoutCache() : options);
  }
}
