package org.getlazy.engines.internal.syntax;

import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.protocol.FindingLimit;
import org.xml.sax.SAXException;

/** Carries {@link Limits} out through parsers whose callbacks may throw only SAXException. */
final class SaxLimits {
  private SaxLimits() {}

  static void check(int depth) throws SAXException {
    check(depth, 0);
  }

  static void check(int depth, int mistakes) throws SAXException {
    try {
      FindingLimit.check(mistakes);
      Limits.checkInterrupt();
      Limits.checkDepth(depth);
    } catch (InterruptedException | EngineException e) {
      throw new SAXException(e);
    }
  }

  static SAXException exceeded(String whatTheFileDoes) {
    return new SAXException(new EngineException(Limits.exceeded(whatTheFileDoes)));
  }

  /** Throws what the exception carries, if it came from this class. */
  static void unwrap(SAXException exception) throws EngineException, InterruptedException {
    if (exception.getCause() instanceof InterruptedException interrupted) {
      throw interrupted;
    }
    if (exception.getCause() instanceof EngineException limit) {
      throw limit;
    }
  }
}
