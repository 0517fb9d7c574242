package org.getlazy.core.engine;

/** An engine's tool is not installed. The message says how to install it. */
public final class MissingToolException extends EngineException {
  private static final long serialVersionUID = 1L;

  public MissingToolException(String message) {
    super(message);
  }
}
