package org.getlazy.engines.internal.pmd;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import net.sourceforge.pmd.lang.rule.Rule;

/**
 * How PMD is run on one group of files, such as the Maven modules that share their rules.
 *
 * @param folder where a ruleset's relative references start
 * @param rulesets absolute paths, URLs, and names on the class path
 * @param ruleClassPath further jars and folders with rulesets and rules
 * @param classes where the build says that types are; when absent, lazy looks for compiled classes
 * @param minimumPriority rules of a lower priority, which is a higher number, do not run
 * @param pmdVersion that of the project's own PMD, where it is known
 */
record PmdSetup(
    Path folder,
    List<String> rulesets,
    List<Path> ruleClassPath,
    Optional<List<Path>> classes,
    Optional<String> javaVersion,
    Optional<String> suppressMarker,
    int minimumPriority,
    Optional<String> pmdVersion) {
  static final int LOWEST_PRIORITY = 5;

  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  /** For files that no POM speaks for. */
  static PmdSetup of(PmdSettings settings) {
    return new PmdSetup(
        settings.root(),
        settings.effectiveRulesets(),
        List.of(),
        Optional.empty(),
        settings.javaVersion(),
        Optional.empty(),
        LOWEST_PRIORITY,
        Optional.empty());
  }

  /**
   * Whether the rule came into PMD after the project's version. A ruleset that takes a whole
   * category would get it from lazy's PMD, though the project never chose it.
   */
  boolean predates(Rule rule) {
    return rule.getSince() != null
        && String.valueOf(rule.getExternalInfoUrl()).contains("/pmd_rules_")
        && pmdVersion
            .filter(version -> version.matches("\\d.*"))
            .filter(version -> Arrays.compare(numbers(version), numbers(rule.getSince())) < 0)
            .isPresent();
  }

  /** PMD adds rules only in a minor release. */
  private static int[] numbers(String version) {
    return NUMBER
        .matcher(version)
        .results()
        .limit(2)
        .mapToInt(part -> Integer.parseInt(part.group()))
        .toArray();
  }
}
