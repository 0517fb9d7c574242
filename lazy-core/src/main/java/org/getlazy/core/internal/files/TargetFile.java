package org.getlazy.core.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.model.SourceFile;

/**
 * A file that a local tool is asked about.
 *
 * @param file where it is, or would be once saved; always inside the project
 * @param charset the encoding that it is stored in, or would be
 * @param marked whether a byte-order mark comes before the text
 */
public record TargetFile(Path file, String text, Charset charset, boolean marked) {
  /** A file in plain UTF-8. */
  public TargetFile(Path file, String text) {
    this(file, text, UTF_8, false);
  }

  /**
   * Places the request's file inside the project. A client's path is only a label, and must not
   * make a tool load a config from outside.
   */
  public static Path place(EngineRequest request, Path root) {
    String relative =
        ProjectFolder.relativize(root, request.file().path(), request.context())
            .replaceFirst("^(?:\\.\\.(?:/|$))+", "")
            .replace('\0', '_');
    return root.resolve(relative.isEmpty() ? "untitled" : relative);
  }

  /** The request's file at its {@link #place}, in the encoding that it has or would have there. */
  public static TargetFile of(EngineRequest request, Path root) {
    SourceFile source = request.file();
    Path file = place(request, root);
    if (source.encoding().isPresent() || source.hasByteOrderMark()) {
      return new TargetFile(
          file, source.text(), source.encoding().orElse(UTF_8), source.hasByteOrderMark());
    }
    // An editor saves a buffer in the way that the file is stored now.
    return stored(file, DecodedText.DEFAULT_FALLBACK)
        .filter(
            stored ->
                UTF_8.equals(stored.charset())
                    || DecodedText.encode(source.text(), stored.charset()).isPresent())
        .map(stored -> new TargetFile(file, source.text(), stored.charset(), stored.marked()))
        .orElseGet(() -> new TargetFile(file, source.text()));
  }

  /** The file as it is saved; empty if there is no such text file. */
  public static Optional<TargetFile> read(Path file) {
    return stored(file, DecodedText.DEFAULT_FALLBACK)
        .map(stored -> new TargetFile(file, stored.text(), stored.charset(), stored.marked()));
  }

  private static Optional<DecodedText> stored(Path file, Charset fallback) {
    return Files.isRegularFile(file)
            && ProjectFile.read(file, fallback) instanceof ProjectFile.Text content
        ? Optional.of(content.decoded())
        : Optional.empty();
  }

  public Path folder() {
    return requireNonNull(file.getParent());
  }

  /**
   * Whether it is in UTF-16 or UTF-32, where a tool that expects UTF-8 cannot read even the ASCII.
   */
  public boolean isWide() {
    return charset.name().matches("UTF-(?:16|32).*");
  }

  public boolean isUtf8() {
    return UTF_8.equals(charset);
  }

  /** The file as it would be if it were converted to UTF-8. */
  public TargetFile asUtf8() {
    return isUtf8() ? this : new TargetFile(file, text);
  }

  /** Whether a tool that reads the file on disk gets this text, in this encoding. */
  public boolean isSaved() {
    return stored(file, charset)
        .filter(stored -> stored.marked() == marked && stored.text().equals(text))
        .filter(
            stored ->
                stored.charset().equals(charset)
                    || Arrays.equals(text.getBytes(stored.charset()), text.getBytes(charset)))
        .isPresent();
  }

  /** The bytes that are on disk, or that would be after a save. */
  public byte[] bytes() {
    // Bytes that the encoding does not know became this character, and only the disk still has
    // them.
    if (text.indexOf('\uFFFD') >= 0 && isSaved()) {
      try {
        return Files.readAllBytes(file);
      } catch (IOException justRemoved) {
        return encoded();
      }
    }
    return encoded();
  }

  /** For a cache key: what tells these bytes from others that have the same text. */
  public String describeBytes() {
    return charset.name()
        + marked
        + (text.indexOf('\uFFFD') < 0 ? "" : Hashes.sha256(new String(bytes(), ISO_8859_1)));
  }

  private byte[] encoded() {
    return ((marked ? "\uFEFF" : "") + text).getBytes(charset);
  }

  /** Whether a copy still has these bytes. */
  public boolean isCopiedTo(Path copy) {
    try {
      return Arrays.equals(bytes(), Files.readAllBytes(copy));
    } catch (IOException gone) {
      return false;
    }
  }
}
