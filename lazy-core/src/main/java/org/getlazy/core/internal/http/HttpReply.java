package org.getlazy.core.internal.http;

import java.net.URI;
import java.net.http.HttpResponse;

/** An engine's whole HTTP answer. */
@SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
record HttpReply(URI uri, int statusCode, byte[] body) {
  static HttpReply of(HttpResponse<byte[]> response) {
    return new HttpReply(response.uri(), response.statusCode(), response.body());
  }
}
