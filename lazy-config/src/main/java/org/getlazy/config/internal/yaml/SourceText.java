package org.getlazy.config.internal.yaml;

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

  public static SourceText of(ConfigSource source, byte[] bytes) throws UnreadableException {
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
