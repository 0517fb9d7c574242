package org.getlazy.core.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.getlazy.core.model.SourceFile;

/**
 * A file's text and how it was stored. This is the one place where lazy turns users' bytes into
 * text.
 *
 * @param text without the byte-order mark
 * @param marked whether the text had a byte-order mark
 * @param assumed whether nothing in the file gave the encoding, so the fallback was used
 */
public record DecodedText(String text, Charset charset, boolean marked, boolean assumed) {

  /** What a file that is not Unicode and names no encoding is read as, unless configured. */
  public static final Charset DEFAULT_FALLBACK =
      new GuessedCharset(Charset.forName("windows-1252"));

  /** As many bytes as git reads to tell text from binary. */
  public static final int SNIFF_LENGTH = 8000;

  private static final int DECLARATION_LENGTH = 1024;

  /** An XML declaration, HTML meta tag, CSS rule, or Python, Ruby or Emacs comment. */
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile(
          "(?i)(?:<\\?xml[^>]*encoding\\s*=|<meta[^>]*charset\\s*=|^@charset|(?:#|-\\*-).*coding[:=])\\s*[\"']?([\\w.:-]+)");

  /** Decodes a file; nothing if it is binary. */
  public static Optional<DecodedText> of(byte[] bytes, Charset fallback) {
    if (looksBinary(bytes)) {
      return Optional.empty();
    }
    Optional<Charset> marked = markedCharset(bytes);
    if (marked.isPresent()) {
      return Optional.of(known(new String(bytes, marked.get()), marked.get()));
    }
    if (BinaryFormats.hasZero(bytes) && strictly(bytes, UTF_8).isEmpty()) {
      return Optional.empty();
    }
    Optional<DecodedText> exact =
        strictly(bytes, UTF_8)
            .or(() -> declaredCharset(bytes).flatMap(charset -> strictly(bytes, charset)));
    return exact.or(
        () -> Optional.of(new DecodedText(new String(bytes, fallback), fallback, false, true)));
  }

  /** The text as the file of this name, which remembers how it is stored. */
  public SourceFile toSourceFile(String path) {
    return SourceFile.of(path, "").withText(text).withEncoding(charset, marked);
  }

  /** Whether the text names this encoding as its own, so that a tool may read it so. */
  public static boolean declares(String text, Charset charset) {
    byte[] start =
        text.substring(0, Math.min(text.length(), DECLARATION_LENGTH)).getBytes(ISO_8859_1);
    return declaredCharset(start).filter(charset::equals).isPresent();
  }

  /** Returns the bytes, or empty if the encoding lacks one of the characters. */
  public static Optional<byte[]> encode(String text, Charset charset) {
    return charset.canEncode() && charset.newEncoder().canEncode(text)
        ? Optional.of(text.getBytes(charset))
        : Optional.empty();
  }

  /** Whether a file that starts with these bytes is binary. */
  public static boolean looksBinary(byte[] bytes) {
    int length = Math.min(bytes.length, SNIFF_LENGTH);
    String start = new String(bytes, 0, length, markedCharset(bytes).orElse(ISO_8859_1));
    long controls = start.chars().filter(c -> c < ' ' && "\t\n\f\r\033".indexOf(c) < 0).count();
    return start.indexOf('\0') >= 0
        || (controls > 8 && controls * 20 > start.length())
        || BinaryFormats.hasSignature(start);
  }

  private static Optional<Charset> markedCharset(byte[] bytes) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return Optional.of(UTF_8);
    } else if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(Charset.forName("UTF-32BE"));
    } else if (startsWith(bytes, 0xFF, 0xFE) || isUnmarkedUtf16(bytes, 0)) {
      return Optional.of(UTF_16LE);
    } else if (startsWith(bytes, 0xFE, 0xFF) || isUnmarkedUtf16(bytes, 1)) {
      return Optional.of(UTF_16BE);
    }
    return Optional.empty();
  }

  /** Source code is mostly ASCII, which in UTF-16 shows as a zero in every other byte. */
  private static boolean isUnmarkedUtf16(byte[] bytes, int lowByte) {
    int units = Math.min(bytes.length, SNIFF_LENGTH) / 2;
    int ascii = 0;
    for (int i = 0; i < units; i++) {
      byte low = bytes[2 * i + lowByte];
      if (bytes[2 * i + 1 - lowByte] == 0
          && (low >= ' ' || low == '\n' || low == '\r' || low == '\t')) {
        ascii++;
      }
    }
    return bytes.length % 2 == 0 && units >= 2 && ascii * 3 >= units * 2;
  }

  private static Optional<Charset> declaredCharset(byte[] bytes) {
    Matcher declared =
        DECLARED_ENCODING.matcher(
            new String(bytes, 0, Math.min(bytes.length, DECLARATION_LENGTH), ISO_8859_1));
    if (!declared.find()) {
      return Optional.empty();
    }
    try {
      String name = declared.group(1).toLowerCase(Locale.ROOT).replace("latin-", "latin");
      // A declaration that can be read as ASCII is not stored in UTF-16, whatever it says.
      return name.startsWith("utf") ? Optional.empty() : Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException unknownName) {
      return Optional.empty();
    }
  }

  private static Optional<DecodedText> strictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(
          known(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), charset));
    } catch (CharacterCodingException otherEncoding) {
      return Optional.empty();
    }
  }

  private static DecodedText known(String text, Charset charset) {
    boolean marked = text.startsWith("\uFEFF");
    return new DecodedText(marked ? text.substring(1) : text, charset, marked, false);
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xFF) == prefix[i]);
  }
}
