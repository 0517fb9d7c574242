package org.getlazy.config.internal.yaml;

/** A file or URL that cannot be read. The message gives the cause, then the remedy. */
public final class UnreadableException extends Exception {
  private static final long serialVersionUID = 1L;

  UnreadableException(String message) {
    super(message);
  }

  UnreadableException(String message, Throwable cause) {
    super(message, cause);
  }
}
