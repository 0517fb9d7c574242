package org.getlazy.core.internal.http;

import java.net.URI;

/** An engine's whole HTTP answer. */
@SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
record HttpReply(URI uri, int statusCode, byte[] body) {
  boolean isSuccess() {
    return statusCode / 100 == 2;
  }
}
