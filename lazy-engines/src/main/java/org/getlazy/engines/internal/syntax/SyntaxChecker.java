package org.getlazy.engines.internal.syntax;

import java.util.List;
import org.getlazy.core.engine.EngineException;

/** Checks the syntax of one format. */
@FunctionalInterface
interface SyntaxChecker {

  /**
   * Returns the text's issues in any order, up to the first one after which parsing cannot go on.
   *
   * @throws EngineException if the text is beyond a limit
   */
  List<SyntaxIssue> issuesIn(String text) throws EngineException, InterruptedException;
}
