package org.getlazy.core.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Values that must appear in no output. */
public final class Secrets {
  public static final String MASK = "***";

  /** A shorter value would match ordinary words and numbers all over a message. */
  private static final int MIN_LENGTH = 4;

  private static final Pattern URL_CREDENTIALS = Pattern.compile("(?<=://)[^/?#\\s]+@");

  private final List<String> longestFirst;

  public Secrets(Collection<String> values) {
    this.longestFirst =
        values.stream()
            .filter(value -> value.length() >= MIN_LENGTH)
            .distinct()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
  }

  public static Secrets none() {
    return new Secrets(List.of());
  }

  /** The secrets themselves, to hand on to another redactor. */
  public List<String> values() {
    return longestFirst;
  }

  /** The text with each secret masked. */
  public String mask(String text) {
    String masked = text;
    for (String secret : longestFirst) {
      masked = masked.replace(secret, MASK);
    }
    return masked;
  }

  /** Like {@link #mask}, but keeps each secret's length, so that lines and columns stay right. */
  public String blank(String text) {
    String blanked = text;
    for (String secret : longestFirst) {
      blanked = blanked.replace(secret, secret.replaceAll("[^\\r\\n]", "*"));
    }
    return blanked;
  }

  /** The text with each secret masked, and also the user name and password of any URL. */
  public String redact(String text) {
    return URL_CREDENTIALS.matcher(mask(text)).replaceAll(MASK + "@");
  }

  /** The URL without its user name and password. */
  public static String withoutCredentials(String url) {
    return URL_CREDENTIALS.matcher(url).replaceAll("");
  }
}
