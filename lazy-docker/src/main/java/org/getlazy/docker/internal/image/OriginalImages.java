package org.getlazy.docker.internal.image;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.docker.internal.settings.ImageName;

/** What replaces each image of the original lazy, which old configs still name. */
final class OriginalImages {
  private static final Pattern NAME =
      Pattern.compile("(?:.*/)?getlazy/(?:lazy-)?(.+?)(?:-engine)*");

  private static final Set<String> SAME_NAME =
      Set.of(
          "emcc",
          "eslint",
          "file-stats",
          "github-access",
          "php-l",
          "pmd-java",
          "postprocessor",
          "pullreq",
          "reducer",
          "stylelint",
          "tidy-html",
          "yaml");
  private static final Map<String, String> RENAMED =
      Map.of("javascript", "eslint", "postproc", "postprocessor");

  private OriginalImages() {}

  /** Returns what to do about such an image that cannot be pulled, or empty for any other. */
  static Optional<String> remedy(ImageName image) {
    Matcher original = NAME.matcher(image.repository());
    if (!original.matches()) {
      return Optional.empty();
    }
    String name = RENAMED.getOrDefault(original.group(1), original.group(1));
    String remedy =
        SAME_NAME.contains(name)
            ? "Replace 'image' and the other container keys with 'builtin: " + name + "'."
            : "dashboard".equals(name)
                ? "Remove it, since the dashboard is built in."
                : "No built-in engine replaces it. Remove it, or name its tool under 'run'.";
    return Optional.of("It is an image of the original lazy. " + remedy);
  }
}
