package org.getlazy.cli.internal.engine;

import java.util.Locale;
import java.util.regex.Pattern;
import org.getlazy.project.ProjectException;

/** A name that is good for a folder, a Maven artifact, an image and an engine id alike. */
record EngineName(String text) {
  private static final int LONGEST = 50;
  private static final Pattern SHAPE = Pattern.compile("[a-z][a-z0-9]*(?:-[a-z0-9]+)*");

  /** Words of lazy.yaml and of YAML, lazy's own filters, Docker's empty image, Windows devices. */
  private static final Pattern RESERVED =
      Pattern.compile(
          "lazy|bundle|sequence|true|false|null|postprocessor|postp|reducer|scratch|described|described-engine|con|prn|aux|nul|com[1-9]|lpt[1-9]");

  static EngineName parse(String text) throws ProjectException {
    if (text.length() > LONGEST || !SHAPE.matcher(text).matches()) {
      throw new ProjectException(
          "'%s' cannot name an engine, since it also names an image. Use up to %d lower-case letters, digits and single hyphens, starting with a letter, as in house-rules."
              .formatted(text, LONGEST));
    }
    if (RESERVED.matcher(text).matches()) {
      throw new ProjectException(
          "'%1$s' is a reserved word. Choose another name, such as my-%1$s.".formatted(text));
    }
    return new EngineName(text);
  }

  /** Both {@code house} and {@code house-engine} give {@code HouseEngine}. */
  String className() {
    return Pattern.compile("(?:^|-)(.)")
            .matcher(text.replaceFirst("-engine$", ""))
            .replaceAll(initial -> initial.group(1).toUpperCase(Locale.ROOT))
        + "Engine";
  }
}
