package org.getlazy.engines.internal.catalogue;

import java.util.List;

/**
 * The linters that run inside lazy. An editor runs them in a project that is not trusted, so none
 * may start a program.
 */
public final class InProcessLinters {
  public static final List<String> NAMES =
      List.of("pmd-java", "yaml", "json", "xml", "css", "html", "fixme");

  private InProcessLinters() {}
}
