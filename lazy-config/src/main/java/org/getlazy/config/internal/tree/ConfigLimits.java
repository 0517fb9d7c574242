package org.getlazy.config.internal.tree;

import java.time.Duration;

/** Bounds on a config, far above what real ones need. */
public final class ConfigLimits {
  public static final int FILE_BYTES = 1 << 20;

  /** Levels of lists and mappings, counted through aliases and includes. */
  static final int NESTING = 64;

  /** Keys and values in the whole config, with each alias and include expanded. */
  static final int VALUES = 100_000;

  /** The length of those keys and values together. */
  static final int CHARACTERS = 8_000_000;

  public static final int INCLUDES = 200;
  public static final int INCLUDE_DEPTH = 16;
  public static final int REDIRECTS = 5;

  /** For all the URLs of one config together. */
  public static final Duration DOWNLOAD_TIME = Duration.ofSeconds(20);

  /** How deeply variables may nest in the defaults of other variables. */
  public static final int VARIABLE_DEPTH = 8;

  /** Limited because each secret is searched for in every value and message. */
  public static final int SECRETS = 1000;

  private ConfigLimits() {}

  public static void checkNesting(int depth, Position position) {
    if (depth > NESTING) {
      throw new Exceeded(
          position, "The config nests more than " + NESTING + " levels deep. Flatten it.");
    }
  }

  public static void checkSize(int values, long characters, Position position) {
    if (values > VALUES || characters > CHARACTERS) {
      throw new Exceeded(
          position,
          "With its aliases and includes written out, the config has more than %s values or %s characters. Repeat less, or move long data to the tool's own config file."
              .formatted(VALUES, CHARACTERS));
    }
  }

  /** Ends a load at once, since reading on would take unbounded time or memory. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Position position;

    public Exceeded(Position position, String message) {
      super(message);
      this.position = position;
    }

    public void reportTo(Problems problems) {
      problems.error(position, String.valueOf(getMessage()));
    }
  }
}
