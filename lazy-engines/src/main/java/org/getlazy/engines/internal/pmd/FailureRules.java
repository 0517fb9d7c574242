package org.getlazy.engines.internal.pmd;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.sourceforge.pmd.lang.rule.RulePriority;
import net.sourceforge.pmd.reporting.RuleViolation;
import org.getlazy.core.model.Severity;

/**
 * Which violations fail the project's own PMD run.
 *
 * @param priority the lowest that fails; 0 if none does
 * @param exclusions the rules that each class is excused from
 */
record FailureRules(int priority, Map<String, List<String>> exclusions) {
  static final FailureRules ALL = new FailureRules(PmdSetup.LOWEST_PRIORITY, Map.of());

  /** Parses the Maven plug-in's {@code excludeFromFailureFile}. */
  static Map<String, List<String>> parseExclusions(String text) throws IOException {
    Properties properties = new Properties();
    properties.load(new StringReader(text));
    Map<String, List<String>> exclusions = new TreeMap<>();
    for (String name : properties.stringPropertyNames()) {
      exclusions.put(
          name, Stream.of(properties.getProperty(name).split(",")).map(String::strip).toList());
    }
    return exclusions;
  }

  Severity severity(RulePriority rule) {
    if (rule.getPriority() > priority) {
      return Severity.INFO;
    }
    return rule.getPriority() <= RulePriority.MEDIUM_HIGH.getPriority()
        ? Severity.ERROR
        : Severity.WARNING;
  }

  boolean excuses(RuleViolation violation) {
    return !exclusions.isEmpty()
        && exclusions
            .getOrDefault(className(violation), List.of())
            .contains(violation.getRule().getName());
  }

  /** Outside any class, as for an import, the plug-in goes by the file's name. */
  private static String className(RuleViolation violation) {
    String packageName = violation.getAdditionalInfo().getOrDefault(RuleViolation.PACKAGE_NAME, "");
    String name = violation.getAdditionalInfo().getOrDefault(RuleViolation.CLASS_NAME, "");
    String file = violation.getFileId().getFileName().replaceFirst("\\.java$", "");
    return packageName.isEmpty() ? file : packageName + "." + (name.isEmpty() ? file : name);
  }
}
