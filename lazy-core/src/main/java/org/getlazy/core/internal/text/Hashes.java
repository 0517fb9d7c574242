package org.getlazy.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Digests of text. */
public final class Hashes {
  private Hashes() {}

  /** Returns the digest in lower-case hex. */
  public static String sha256(String text) {
    return digest("SHA-256", text.getBytes(UTF_8));
  }

  public static String sha256(byte[] content) {
    return digest("SHA-256", content);
  }

  /** Only for formats that prescribe it. */
  public static String md5(String text) {
    return digest("MD5", text.getBytes(UTF_8));
  }

  /** Only for formats that prescribe it. */
  public static String sha1(byte[] content) {
    return digest("SHA-1", content);
  }

  private static String digest(String algorithm, byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has " + algorithm, e);
    }
  }
}
