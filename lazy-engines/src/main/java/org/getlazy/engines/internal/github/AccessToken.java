package org.getlazy.engines.internal.github;

import java.util.List;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Secrets;

/**
 * An access token. Its {@code toString} leaves out the value.
 *
 * @param source where it came from, in words for the user
 */
record AccessToken(String value, String source) {
  private static final Pattern PRINTABLE = Pattern.compile("[!-~]+");

  /** Checked here, since the HTTP client would quote a bad header in its complaint. */
  static AccessToken of(String value, String source) throws EngineException {
    if (!PRINTABLE.matcher(value).matches()) {
      throw new EngineException(
          "The token from " + source + " has characters that no token has. Replace it.");
    }
    return new AccessToken(value, source);
  }

  String mask(String text) {
    return new Secrets(List.of(value)).mask(text);
  }

  @Override
  public String toString() {
    return "the token from " + source;
  }
}
