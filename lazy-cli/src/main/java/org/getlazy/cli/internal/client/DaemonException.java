package org.getlazy.cli.internal.client;

import org.jspecify.annotations.Nullable;

/** The daemon did not do its job. The message is a sentence for the user. */
public final class DaemonException extends Exception {
  private static final long serialVersionUID = 1L;

  /** What became of the daemon. */
  public enum Kind {
    NOT_RUNNING,
    /** The daemon was of another build, and has stopped to make way for a new one. */
    OUTDATED,
    LOST,
    HUNG,
    /** No daemon can be started, or the one that runs cannot be trusted. */
    UNUSABLE
  }

  private final Kind kind;

  DaemonException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
