package org.getlazy.tools.internal.output;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.getlazy.core.runtime.Settings;

/** Reads the regular expressions in a tool's definition. */
public final class Patterns {
  private Patterns() {}

  /**
   * Returns empty if the key is absent, and after reporting an error. {@code ^} and {@code $} match
   * at each line.
   */
  public static Optional<Pattern> read(Settings settings, String key) {
    try {
      return settings.string(key).map(written -> Pattern.compile(written, Pattern.MULTILINE));
    } catch (PatternSyntaxException e) {
      settings.error(key, "'%s' is no regular expression: %s.".formatted(key, e.getDescription()));
      return Optional.empty();
    }
  }

  /**
   * Whether there is a pattern, and it matches part of the text. An interruption ends the search.
   */
  public static boolean finds(Optional<Pattern> pattern, String text) {
    return pattern.isPresent() && pattern.get().matcher(new InterruptibleText(text)).find();
  }
}
