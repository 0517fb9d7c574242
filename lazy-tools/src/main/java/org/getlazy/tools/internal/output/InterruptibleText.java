package org.getlazy.tools.internal.output;

import java.util.concurrent.CancellationException;

/** Input for a user's regex. It lets an interruption end a match that backtracks for ever. */
public record InterruptibleText(String text) implements CharSequence {
  @Override
  public char charAt(int index) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int from, int to) {
    return text.substring(from, to);
  }

  @Override
  public String toString() {
    return text;
  }
}
