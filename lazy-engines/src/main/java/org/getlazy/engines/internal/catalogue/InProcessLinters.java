package org.getlazy.engines.internal.catalogue;

import java.nio.file.Path;
import java.util.List;
import org.getlazy.core.engine.Engine;
import org.getlazy.engines.internal.pmd.PmdEngine;
import org.getlazy.engines.internal.pmd.PmdSettings;

/**
 * The linters that run inside lazy. An editor runs them in a project that is not trusted, so none
 * may start a program.
 */
public final class InProcessLinters {
  public static final String PMD = "pmd-java";

  public static final List<String> NAMES =
      List.of(PMD, "yaml", "json", "xml", "css", "html", "toml", "fixme");

  /** The built-in engines that are no checks. */
  public static final List<String> OTHERS =
      List.of("file-stats", "postprocessor", "postp", "reducer", "github-access", "pullreq");

  private InProcessLinters() {}

  /** PMD with its own rules, for a project whose rulesets and classes must not be loaded. */
  public static Engine pmdWithoutProjectRules(Path root) {
    return new PmdEngine(PmdSettings.quickstart(root));
  }
}
