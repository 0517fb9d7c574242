package org.getlazy.tools.internal.tool;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.model.Finding;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.output.Patterns;

/**
 * Files in the tool's language that it cannot read, such as zsh scripts for shellcheck. Its
 * findings there would be wrong, and its fixes harmful.
 *
 * @param names matches such a file's name
 * @param text matches such a file's text
 * @param unlessText matches a text that says it is of a kind that the tool reads
 * @param rules with which the tool itself says so
 */
public record UnsupportedFiles(
    Optional<Pattern> names,
    Optional<Pattern> text,
    Optional<Pattern> unlessText,
    List<String> rules) {
  static UnsupportedFiles read(Settings section) {
    return new UnsupportedFiles(
        Patterns.read(section, "names"),
        Patterns.read(section, "text"),
        Patterns.read(section, "unless_text"),
        section.strings("rules"));
  }

  public boolean include(TargetFile target) {
    return (Patterns.finds(names, String.valueOf(target.file().getFileName()))
            || Patterns.finds(text, target.text()))
        && !Patterns.finds(unlessText, target.text());
  }

  public boolean areNamedBy(List<Finding> findings) {
    return findings.stream()
        .anyMatch(finding -> finding.ruleId() != null && rules.contains(finding.ruleId()));
  }
}
