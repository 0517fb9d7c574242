package org.getlazy.core.model;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file to analyse: a name and its text, saved or not. */
public final class SourceFile {
  private final String path;
  private final String text;
  private final @Nullable String language;
  private final @Nullable Charset encoding;
  private final boolean byteOrderMark;

  private SourceFile(
      String path,
      String text,
      @Nullable String language,
      @Nullable Charset encoding,
      boolean byteOrderMark) {
    this.path = path;
    this.text = text;
    this.language = language;
    this.encoding = encoding;
    this.byteOrderMark = byteOrderMark;
  }

  /**
   * A file with the given text. The path is a label, best given relative to the project root; it
   * need not exist. A leading byte-order mark is dropped from the text.
   */
  public static SourceFile of(String path, String text) {
    if (path.isEmpty()) {
      throw new IllegalArgumentException("A source file needs a path");
    }
    boolean marked = text.startsWith("\uFEFF");
    return new SourceFile(path, marked ? text.substring(1) : text, null, null, marked);
  }

  /** This file with its language declared, by Linguist name, LSP id or editor grammar name. */
  public SourceFile withLanguage(String language) {
    return new SourceFile(path, text, requireNonNull(language), encoding, byteOrderMark);
  }

  /**
   * This file with the way that it is stored, so that a tool can be given the same bytes. It plays
   * no part in {@link #equals}.
   */
  public SourceFile withEncoding(Charset encoding, boolean byteOrderMark) {
    return new SourceFile(path, text, language, requireNonNull(encoding), byteOrderMark);
  }

  /** This file after an edit, in the same language and encoding. */
  public SourceFile withText(String text) {
    return new SourceFile(path, requireNonNull(text), language, encoding, byteOrderMark);
  }

  public String path() {
    return path;
  }

  /** The last segment of the path, which may be a Windows path. */
  public String name() {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  /** The text, with its line endings as they are. */
  public String text() {
    return text;
  }

  /** The encoding that the text was read in. An editor's buffer has none. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Whether a byte-order mark came before the text. */
  public boolean hasByteOrderMark() {
    return byteOrderMark;
  }

  /** The language as the client declared it. */
  public Optional<String> declaredLanguage() {
    return Optional.ofNullable(language);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SourceFile file
        && path.equals(file.path)
        && text.equals(file.text)
        && Objects.equals(language, file.language);
  }

  @Override
  public int hashCode() {
    return Objects.hash(path, text, language);
  }

  @Override
  public String toString() {
    return path;
  }
}
