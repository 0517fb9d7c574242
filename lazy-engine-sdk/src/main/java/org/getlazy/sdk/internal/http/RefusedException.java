package org.getlazy.sdk.internal.http;

import org.getlazy.sdk.Route;
import org.jspecify.annotations.Nullable;

/** Ends a request with an error status, for a reason other than a failure of the engine. */
final class RefusedException extends Exception {
  private static final long serialVersionUID = 1L;

  private final int status;

  RefusedException(int status, String message) {
    this(status, message, null);
  }

  RefusedException(int status, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.status = status;
  }

  Route.Response response() {
    return Exchanges.error(status, String.valueOf(getMessage()));
  }
}
