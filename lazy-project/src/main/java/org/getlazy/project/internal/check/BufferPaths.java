package org.getlazy.project.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.model.SourceFile;

/** Names a buffer as the project's patterns and its baseline name the file. */
public final class BufferPaths {
  private BufferPaths() {}

  /** Returns the buffer with its path from the root, also if it was reached through a link. */
  public static SourceFile fromRoot(Path root, SourceFile buffer) {
    Path file = root.resolve(buffer.path()).normalize();
    Path folder = file.getParent();
    if (!file.startsWith(root) && folder != null) {
      Path real = FileNames.realPrefix(folder).resolve(file.getFileName());
      file = real.startsWith(root) ? real : file;
    }
    SourceFile renamed =
        SourceFile.of(file.equals(root) ? "." : FileNames.relative(root, file), "")
            .withText(buffer.text());
    if (buffer.encoding().isPresent() || buffer.hasByteOrderMark()) {
      renamed = renamed.withEncoding(buffer.encoding().orElse(UTF_8), buffer.hasByteOrderMark());
    }
    return buffer.declaredLanguage().map(renamed::withLanguage).orElse(renamed);
  }
}
