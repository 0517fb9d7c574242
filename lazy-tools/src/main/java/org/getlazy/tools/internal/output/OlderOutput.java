package org.getlazy.tools.internal.output;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.process.ProcessResult;

/**
 * How to ask the versions of a tool that do not have the usual format yet.
 *
 * @param refusal matches what such a version prints on standard error
 * @param argument asks for the usual format
 * @param replacement asks for the one that such a version has
 */
record OlderOutput(Pattern refusal, String argument, String replacement, OutputFormat format) {
  /** Those that need no further key. */
  private static final List<String> FORMATS = List.of("sarif", "checkstyle", "rdjson", "github");

  static Optional<OlderOutput> read(Settings section) {
    Optional<Pattern> refusal = Patterns.read(section, "refusal");
    List<String> swap = section.strings("swap");
    Optional<OutputFormat> format = OutputDefinition.readFormat(section, FORMATS);
    if (section.keys().isEmpty()) {
      return Optional.empty();
    } else if (refusal.isEmpty() || swap.size() != 2 || format.isEmpty()) {
      section.error(
          "swap",
          "'older' needs a 'refusal', a 'format', and under 'swap' an argument and the one to give in its place.");
      return Optional.empty();
    }
    return Optional.of(new OlderOutput(refusal.get(), swap.get(0), swap.get(1), format.get()));
  }

  Optional<List<String>> retry(List<String> command, ProcessResult result) {
    return result.exitCode() != 0
            && command.contains(argument)
            && Patterns.finds(Optional.of(refusal), result.stderr())
        ? Optional.of(
            command.stream().map(word -> word.equals(argument) ? replacement : word).toList())
        : Optional.empty();
  }
}
