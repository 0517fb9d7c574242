package org.getlazy.engines.internal.syntax;

import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.protocol.FindingLimit;
import org.xml.sax.SAXException;

/** Bounds the time and memory that checking one file may take. */
final class SyntaxLimits {
  private static final int MAX_DEPTH = 10_000;

  private SyntaxLimits() {}

  static void checkDepth(int depth) throws EngineException {
    checkDepth(depth, MAX_DEPTH);
  }

  static void checkDepth(int depth, int limit) throws EngineException {
    if (depth > limit) {
      throw new EngineException(exceeded("is nested more than " + limit + " levels deep"));
    }
  }

  static void checkInterrupt() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  /** The message for a file that is beyond a limit. */
  static String exceeded(String whatTheFileDoes) {
    return "The file "
        + whatTheFileDoes
        + ", which is more than lazy checks. Simplify it, or exclude it in lazy.yaml.";
  }

  /** Checks all limits in a parser's callback, which may throw only a SAXException. */
  static void checkInCallback(int depth, int issues) throws SAXException {
    try {
      FindingLimit.check(issues);
      checkInterrupt();
      checkDepth(depth);
    } catch (InterruptedException | EngineException e) {
      throw new SAXException(e);
    }
  }

  static SAXException exceededInCallback(String whatTheFileDoes) {
    return new SAXException(new EngineException(exceeded(whatTheFileDoes)));
  }

  /** Throws the exception's cause, if a callback ended the parse because of a limit. */
  static void unwrap(SAXException exception) throws EngineException, InterruptedException {
    if (exception.getCause() instanceof InterruptedException interrupted) {
      throw interrupted;
    }
    if (exception.getCause() instanceof EngineException limit) {
      throw limit;
    }
  }
}
