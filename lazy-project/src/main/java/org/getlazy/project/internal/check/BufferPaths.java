package org.getlazy.project.internal.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.model.SourceFile;

/** Names a buffer as the project's patterns and its baseline name the file. */
public final class BufferPaths {
  private BufferPaths() {}

  /** Returns the buffer with its path from the root, also if it was reached through a link. */
  public static SourceFile fromRoot(Path root, SourceFile buffer) {
    Path file = root.resolve(buffer.path()).normalize();
    if (!file.startsWith(root)) {
      file = insideThroughLink(root, file).orElse(file);
    }
    SourceFile renamed =
        SourceFile.of(file.equals(root) ? "." : FileNames.relative(root, file), buffer.text());
    return buffer.declaredLanguage().map(renamed::withLanguage).orElse(renamed);
  }

  /** The file need not exist, so this resolves the links of the nearest folder that does. */
  private static Optional<Path> insideThroughLink(Path root, Path file) {
    return Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
        .filter(Files::isDirectory)
        .findFirst()
        .map(folder -> FileNames.real(folder).resolve(folder.relativize(file)))
        .filter(real -> real.startsWith(root));
  }
}
