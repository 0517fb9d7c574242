package org.getlazy.project.internal.fix;

import org.jspecify.annotations.Nullable;

/** A file is left as it is. The message continues "It was not fixed, since". */
public final class FixRefusedException extends Exception {
  private static final long serialVersionUID = 1L;

  public FixRefusedException(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }
}
