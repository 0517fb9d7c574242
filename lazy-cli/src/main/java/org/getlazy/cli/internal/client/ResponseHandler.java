package org.getlazy.cli.internal.client;

import java.io.IOException;

/** The client's end of a command. What it throws ends the command. */
public interface ResponseHandler {
  void out(byte[] bytes) throws IOException;

  void err(byte[] bytes);

  /** All of the command's input, when the daemon asks for it. */
  default byte[] input() throws IOException {
    return new byte[0];
  }

  /** Whether the command may be sent again, after what has been received so far. */
  default boolean isRepeatable() {
    return true;
  }
}
