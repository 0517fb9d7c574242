package org.getlazy.config.internal.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.text.Secrets;

/** Finds the credentials in URLs, also in text around them and in URLs that do not parse. */
public final class UrlSecrets {
  /** The second form takes a password with a '/', '?' or '#' that should have been encoded. */
  private static final Pattern USER_INFO =
      Pattern.compile("(?<=://)([^/?#\\s]+|[^/?#\\s:\\[]{0,200}:(?!\\d+[/?#])[^\\s@]{1,200})@");

  private static final Pattern PARAMETER = Pattern.compile("(?<=[?&])([\\w.-]+)=([^&#\\s]+)");
  private static final Pattern SIGNATURE = Pattern.compile("(?i)key|sig|.*signature");

  /** A user name this long is a token; a shorter one is too common a word to mask everywhere. */
  private static final int TOKEN_LENGTH = 16;

  private UrlSecrets() {}

  static List<String> find(String text) {
    List<String> found = new ArrayList<>();
    mask(text, found::add);
    return found.stream().flatMap(secret -> Stream.of(secret, decoded(secret))).toList();
  }

  public static String mask(String text) {
    return mask(text, secret -> {});
  }

  private static String mask(String text, Consumer<String> found) {
    if (!text.contains("://")) {
      return text;
    }
    String anonymous =
        USER_INFO
            .matcher(text)
            .replaceAll(
                match -> {
                  String login = match.group(1);
                  int colon = login.indexOf(':');
                  found.accept(login);
                  found.accept(login.substring(colon + 1));
                  if (colon >= TOKEN_LENGTH) {
                    found.accept(login.substring(0, colon));
                  }
                  return Secrets.MASK + "@";
                });
    return PARAMETER
        .matcher(anonymous)
        .replaceAll(
            match -> {
              String name = match.group(1);
              if (!SecretNames.looksSecret(name) && !SIGNATURE.matcher(name).matches()) {
                return "$0";
              }
              found.accept(match.group(2));
              return "$1=" + Secrets.MASK;
            });
  }

  private static String decoded(String secret) {
    try {
      return URLDecoder.decode(secret.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return secret;
    }
  }
}
