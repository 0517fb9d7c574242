package org.getlazy.config.internal.secrets;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Guesses from a key's or variable's name whether its value is secret. It matches whole words,
 * because a false match would mask that value in every report: {@code author} is not {@code auth}.
 */
public final class SecretNames {
  private static final Pattern WORD_BREAK = Pattern.compile("[^A-Za-z0-9]+|(?<=[a-z0-9])(?=[A-Z])");

  /** Matched against the name's words, each with a space on both sides. */
  private static final Pattern SECRET =
      Pattern.compile(
          "(?:token|secret|password|passwd|passphrase|credential)s?\\d{0,3} "
              + "| (?:o?auth|authorization|creds|cookie) "
              + "|(?:api|access|private|secret|license|signing|encryption|master|ssh|deploy) ?keys? "
              + "| (?:pass|pat) $|\\w pwd $");

  /** Limits such as {@code minimumTokens}, and lint rules such as {@code no-secrets}. */
  private static final Pattern ABOUT_SECRETS = Pattern.compile(" (?:no|min|max|minimum|maximum) ");

  /** Last words that say where a secret is or how it is used. A secret URL is still secret. */
  private static final Pattern DESCRIPTIVE =
      Pattern.compile(
          " (?:env|path|file|dir|type|mode|method|length|count|timeout|enabled|host|port) $"
              + "|^(?!.* secret ).* ur[li] $");

  private SecretNames() {}

  public static boolean looksSecret(String name) {
    String words = words(name);
    return SECRET.matcher(words).find()
        && !ABOUT_SECRETS.matcher(words).lookingAt()
        && !DESCRIPTIVE.matcher(words).find();
  }

  /** Whether a key holds no secret even under one that does, as {@code type} under {@code auth}. */
  static boolean isDescriptive(String name) {
    return DESCRIPTIVE.matcher(words(name)).find();
  }

  private static String words(String name) {
    return " " + WORD_BREAK.matcher(name).replaceAll(" ").strip().toLowerCase(Locale.ROOT) + " ";
  }
}
