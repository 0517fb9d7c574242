package org.getlazy.config.internal.yaml;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.getlazy.config.internal.tree.ConfigLimits;
import org.getlazy.config.internal.tree.ConfigSource;
import org.getlazy.config.internal.tree.Position;
import org.getlazy.core.internal.text.DecodedText;

/**
 * The text of a file or URL.
 *
 * @param source where it really came from, after redirects
 */
public record SourceText(ConfigSource source, String text, boolean encodingAssumed) {
  static final String TOO_LARGE =
      "it is larger than " + (ConfigLimits.FILE_BYTES >> 20) + " MiB. Split it with ~include.";

  public static SourceText read(ConfigSource.Local source, Path file) throws UnreadableException {
    // A pipe or a device could keep the reader waiting for ever.
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new UnreadableException("it is a folder or a special file. Name a YAML file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return of(source, in.readNBytes(ConfigLimits.FILE_BYTES + 1));
    } catch (NoSuchFileException missing) {
      throw new UnreadableException(
          "there is no such file. Check the path; that of an include starts from the file that names it.",
          missing);
    } catch (AccessDeniedException denied) {
      throw new UnreadableException("permission denied. Make the file readable.", denied);
    } catch (IOException failed) {
      throw new UnreadableException(failed.getMessage() + ". Check the path.", failed);
    }
  }

  static SourceText of(ConfigSource source, byte[] bytes) throws UnreadableException {
    if (bytes.length > ConfigLimits.FILE_BYTES) {
      throw new UnreadableException(TOO_LARGE);
    }
    DecodedText decoded =
        DecodedText.of(bytes, DecodedText.DEFAULT_FALLBACK)
            .orElseThrow(
                () -> new UnreadableException("it is not text. Save it as YAML in UTF-8."));
    return new SourceText(source, decoded.text(), decoded.assumed());
  }

  public void warnOfEncoding(LoadContext load) {
    if (encodingAssumed) {
      load.problems()
          .warn(
              Position.startOf(source),
              "The file is not UTF-8, so it is read as windows-1252. Save it as UTF-8.");
    }
  }
}
