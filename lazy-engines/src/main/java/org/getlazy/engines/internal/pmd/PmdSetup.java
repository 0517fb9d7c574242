package org.getlazy.engines.internal.pmd;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * How PMD is run on one group of files, such as the Maven modules that share their rules.
 *
 * @param folder where a ruleset's relative references start
 * @param rulesets absolute paths, URLs, and names on the class path
 * @param ruleClassPath further jars and folders with rulesets and rules
 * @param classes where the build says that types are; when absent, lazy looks for compiled classes
 * @param minimumPriority rules of a lower priority, which is a higher number, do not run
 */
record PmdSetup(
    Path folder,
    List<String> rulesets,
    List<Path> ruleClassPath,
    Optional<List<Path>> classes,
    Optional<String> javaVersion,
    Optional<String> suppressMarker,
    int minimumPriority) {
  static final int LOWEST_PRIORITY = 5;

  /** For files that no POM speaks for. */
  static PmdSetup of(PmdSettings settings) {
    return new PmdSetup(
        settings.root(),
        settings.effectiveRulesets(),
        List.of(),
        Optional.empty(),
        settings.javaVersion(),
        Optional.empty(),
        LOWEST_PRIORITY);
  }
}
