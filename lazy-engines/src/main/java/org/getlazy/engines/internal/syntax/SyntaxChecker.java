package org.getlazy.engines.internal.syntax;

import java.util.List;
import org.getlazy.core.engine.EngineException;

/** The rules of one format. */
@FunctionalInterface
interface SyntaxChecker {

  /**
   * The text's mistakes, in any order, up to the first one that leaves the rest in doubt.
   *
   * @throws EngineException if the text is beyond a limit
   */
  List<SyntaxIssue> issuesIn(String text) throws EngineException, InterruptedException;
}
