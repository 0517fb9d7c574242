package org.getlazy.core.internal.files;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** File names as text, whatever the locale. */
public final class FileNames {
  private FileNames() {}

  /** An absolute path, with forward slashes. */
  public static String text(Path path) {
    String text = path.toString();
    if (text.indexOf('\uFFFD') < 0) {
      return text.replace(File.separatorChar, '/');
    }
    // Under LANG=C, Java garbles the bytes above ASCII, but a path's URI still has them.
    String decoded = path.toUri().getPath();
    return decoded.endsWith("/") ? decoded.substring(0, decoded.length() - 1) : decoded;
  }

  /** The path with its links resolved, or as it is if that cannot be done. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path;
    }
  }

  /** Resolves the links in the part of the path that exists, and keeps the rest as it is. */
  public static Path realPrefix(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notYetMade) {
      Path parent = path.getParent();
      return parent == null ? path : realPrefix(parent).resolve(path.getFileName());
    }
  }

  /**
   * An absolute path as seen from {@code root}, with forward slashes; empty for the root itself.
   */
  public static String relative(Path root, Path path) {
    StringBuilder up = new StringBuilder();
    Path common = root;
    while (common != null && !path.startsWith(common)) {
      up.append("../");
      common = common.getParent();
    }
    if (common == null) {
      return text(path);
    }
    String rest = text(path).substring(text(common).length());
    String relative = up + (rest.startsWith("/") ? rest.substring(1) : rest);
    return relative.endsWith("/") ? relative.substring(0, relative.length() - 1) : relative;
  }

  /** Says why Java refused a file's name, and what to do. */
  public static String describe(InvalidPathException refusal) {
    return "Java cannot use the name '%s' in this locale. Start it in a UTF-8 locale, as with LC_ALL=C.UTF-8."
        .formatted(refusal.getInput());
  }
}
