package org.getlazy.config.internal;

import org.getlazy.core.internal.text.DecodedText;

/**
 * The text of a file or URL.
 *
 * @param source where it really came from, after redirects
 */
record Content(Source source, String text, boolean encodingAssumed) {

  static Content of(Source source, byte[] bytes) throws UnreadableException {
    if (bytes.length > Limits.FILE_BYTES) {
      throw new UnreadableException(
          "it is larger than " + (Limits.FILE_BYTES >> 20) + " MiB. Split it with ~include.");
    }
    DecodedText decoded =
        DecodedText.of(bytes, DecodedText.DEFAULT_FALLBACK)
            .orElseThrow(
                () -> new UnreadableException("it is not text. Save it as YAML in UTF-8."));
    return new Content(source, decoded.text(), decoded.assumed());
  }

  void warnOfEncoding(Load load) {
    if (encodingAssumed) {
      load.problems()
          .warn(
              Position.startOf(source),
              "The file is not UTF-8, so it is read as windows-1252. Save it as UTF-8.");
    }
  }
}
