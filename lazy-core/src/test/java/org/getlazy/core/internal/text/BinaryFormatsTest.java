package org.getlazy.core.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFormatsTest {
  private static final String PAGES_OF_TEXT = "<rdf:li>text</rdf:li>\n".repeat(1000);

  private static Optional<DecodedText> decode(String bytes) {
    return DecodedText.of(bytes.getBytes(ISO_8859_1), DecodedText.DEFAULT_FALLBACK);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%PDF-1.5\r%âãÏÓ\r\n",
        "%!PS-Adobe-3.0 \r\n%%Creator: Adobe Illustrator(R) 8.0\r\n",
        "P6\n# made by hand\n64 64\n255\nÿ",
        "ply\nformat binary_little_endian 1.0\n"
      })
  void aSignatureMakesAFileBinary(String start) {
    assertThat(decode(start + PAGES_OF_TEXT)).isEmpty();
    assertThat(decode("It starts with " + start + PAGES_OF_TEXT)).isPresent();
  }

  @Test
  void dataAfterPagesOfTextMakesAFileBinary() {
    assertThat(decode(PAGES_OF_TEXT + "\037\213\b\0")).isEmpty();
    assertThat(decode(PAGES_OF_TEXT + "a = '\0'")).isPresent();
    assertThat(decode(PAGES_OF_TEXT + "café")).isPresent();
  }
}
