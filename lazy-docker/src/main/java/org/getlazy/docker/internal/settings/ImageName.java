package org.getlazy.docker.internal.settings;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An image reference.
 *
 * @param repository with its registry, if it names one
 * @param version a tag or a digest
 */
public record ImageName(String repository, String version) {
  /** The key under which the Docker CLI keeps the login for Docker Hub. */
  public static final String HUB = "https://index.docker.io/v1/";

  private static final Pattern REFERENCE =
      Pattern.compile(
          "((?:[\\w.-]+(?::\\d+)?/)?[a-z0-9][a-z0-9._/-]*)(?::(\\w[\\w.-]{0,127}))?(?:@([a-z0-9]+:[0-9a-f]{32,}))?");

  public static Optional<ImageName> parse(String text) {
    Matcher parts = REFERENCE.matcher(text.strip());
    // With no tag, the daemon would pull every tag.
    return parts.matches()
        ? Optional.of(
            new ImageName(
                parts.group(1),
                requireNonNullElse(parts.group(3), requireNonNullElse(parts.group(2), "latest"))))
        : Optional.empty();
  }

  /** Says that the text is no image name. */
  public static String complaint(String text) {
    return "'" + text + "' is no image name. Write it in lower case, as in acme/house-rules:2.";
  }

  public String registry() {
    String first = repository.contains("/") ? repository.substring(0, repository.indexOf('/')) : "";
    boolean isHost = first.contains(".") || first.contains(":") || "localhost".equals(first);
    return isHost && !Set.of("docker.io", "index.docker.io").contains(first) ? first : HUB;
  }

  @Override
  public String toString() {
    return repository + (version.contains(":") ? "@" : ":") + version;
  }
}
