package org.getlazy.core.internal.text;

import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;

/**
 * An encoding that lazy guessed. It equals the real one and works as it does, but can be told from
 * one that the user set, wherever it is passed.
 */
public final class GuessedCharset extends Charset {
  private final Charset real;

  GuessedCharset(Charset real) {
    super(real.name(), null);
    this.real = real;
  }

  @Override
  public boolean contains(Charset other) {
    return real.contains(other);
  }

  @Override
  public CharsetDecoder newDecoder() {
    return real.newDecoder();
  }

  @Override
  public CharsetEncoder newEncoder() {
    return real.newEncoder();
  }
}
