package org.getlazy.core.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Words;

/**
 * A file that a walk found, not yet read.
 *
 * @param path relative to the project's root, with forward slashes
 * @param named whether the user asked for this very file
 * @param known its content, when the walk already knows that there is no text to read
 */
public record ProjectFile(String path, Path location, boolean named, Optional<Content> known) {
  public static final int MAX_MEGABYTES = 16;

  /** The key in an engine's meta by which it also gets binary and oversized files, with no text. */
  public static final String ANY_FILE_FLAG = "takesAnyFile";

  private static final int MAX_BYTES = MAX_MEGABYTES << 20;

  /** What reading a file gave. */
  public sealed interface Content {}

  public record Text(DecodedText decoded) implements Content {}

  /** Binary or excluded, so not for engines. */
  public record Skipped() implements Content {}

  public record Unreadable(String problem) implements Content {}

  public Content read(Charset fallback) {
    return known.orElseGet(() -> read(location, fallback));
  }

  public static Content read(Path file, Charset fallback) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, fallback);
    } catch (IOException e) {
      return unreadable(e);
    }
  }

  /** Reads no more than it takes to know that the input is binary or too large. */
  public static Content read(InputStream input, Charset fallback) throws IOException {
    byte[] start = input.readNBytes(DecodedText.SNIFF_LENGTH);
    if (DecodedText.looksBinary(start)) {
      return new Skipped();
    }
    byte[] rest =
        start.length < DecodedText.SNIFF_LENGTH
            ? new byte[0]
            : input.readNBytes(MAX_BYTES - start.length + 1);
    if (start.length + rest.length > MAX_BYTES) {
      return new Unreadable(
          "is too large: the limit is %d MB. Add it to 'exclude' in lazy.yaml."
              .formatted(MAX_MEGABYTES));
    }
    byte[] all = ByteBuffer.allocate(start.length + rest.length).put(start).put(rest).array();
    return DecodedText.of(all, fallback).<Content>map(Text::new).orElseGet(Skipped::new);
  }

  static Unreadable unreadable(IOException e) {
    return new Unreadable(
        "cannot be read: %s. Make it readable, or add it to 'exclude' in lazy.yaml."
            .formatted(Words.reason(e)));
  }
}
