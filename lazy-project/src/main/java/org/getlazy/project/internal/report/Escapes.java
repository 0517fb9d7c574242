package org.getlazy.project.internal.report;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.TerminalText;
import org.jspecify.annotations.Nullable;

/**
 * Keeps text from files and engines from being read as anything else. That includes {@code ##[},
 * which is a command anywhere in the log of GitHub Actions.
 */
final class Escapes {
  /** JSON lets these stand bare, but they can drive a terminal or reorder what it shows. */
  private static final Pattern UNSAFE_IN_JSON =
      Pattern.compile("[\\x7F-\\x9F\\u2028-\\u202E\\u2066-\\u2069]");

  private Escapes() {}

  static String json(Object value) {
    return UNSAFE_IN_JSON
        .matcher(Json.text(value).replace("##[", "##\\u005B"))
        .replaceAll(found -> "\\\\u%04X".formatted((int) found.group().charAt(0)));
  }

  /** For XML and HTML, in text or in a quoted attribute. What XML cannot hold is spelled out. */
  static String markup(String text) {
    return text.lines()
        .map(
            line ->
                TerminalText.code(line)
                    .replaceAll("[\\uFFFE\\uFFFF]", "\uFFFD")
                    .replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .replace("\"", "&quot;")
                    .replace("##[", "##&#91;"))
        .collect(joining("&#10;"));
  }

  /** The link, if a browser would open it as a web page and nothing else. */
  static Optional<String> webLink(@Nullable String link) {
    try {
      return link != null && link.matches("https?://.+")
          ? Optional.of(new URI(link).toASCIIString())
          : Optional.empty();
    } catch (URISyntaxException malformed) {
      return Optional.empty();
    }
  }
}
