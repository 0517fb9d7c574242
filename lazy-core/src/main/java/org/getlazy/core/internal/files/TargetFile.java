package org.getlazy.core.internal.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.internal.text.DecodedText;

/**
 * A file that a local tool is asked about.
 *
 * @param file where it is, or would be once saved; always inside the project
 */
public record TargetFile(Path file, String text) {
  /**
   * Places the request's file inside the project. A client's path is only a label, and must not
   * make a tool load a config from outside.
   */
  public static TargetFile of(EngineRequest request, Path root) {
    String relative =
        ProjectFolder.relativize(root, request.file().path(), request.context())
            .replaceFirst("^(?:\\.\\.(?:/|$))+", "")
            .replace('\0', '_');
    return new TargetFile(
        root.resolve(relative.isEmpty() ? "untitled" : relative), request.file().text());
  }

  public Path folder() {
    return requireNonNull(file.getParent());
  }

  /**
   * Whether a tool that reads the file gets this text. Few tools read UTF-16, or guess a code page.
   */
  public boolean isSaved() {
    return Files.isRegularFile(file)
        && ProjectFile.read(file, DecodedText.DEFAULT_FALLBACK) instanceof ProjectFile.Text content
        && !content.decoded().assumed()
        && !content.decoded().charset().name().matches("UTF-(16|32).*")
        && content.decoded().text().equals(text);
  }
}
