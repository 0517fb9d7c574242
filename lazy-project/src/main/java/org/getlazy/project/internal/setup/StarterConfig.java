package org.getlazy.project.internal.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;

/**
 * The text of a first lazy.yaml. It passes yamllint's and Prettier's defaults, since the project
 * may run those. They disagree on a comment behind a key, so each has a line of its own.
 */
public final class StarterConfig {
  private static final int LONGEST_REASON = 40;

  private static final String HEAD =
      """
      ---
      # 'lazy check' runs these engines, and 'lazy doctor' shows how they are.
      # 'lazy engines' lists the others that are built in.
      version: 1

      # Files that no engine reads, beyond those in .gitignore:
      # exclude: [vendor/, "*.min.js"]

      engines:
      """;

  private StarterConfig() {}

  public static String text(List<FoundEngine> engines) {
    return engines.stream().map(StarterConfig::entry).collect(Collectors.joining("", HEAD, ""));
  }

  /** For a config that was read from another tool's files. What it lacks of them stays in sight. */
  public static String converted(Config imported, String text) {
    return imported.warnings().stream()
            .map(
                warning ->
                    "# " + TerminalText.line(warning.source() + ": " + warning.message()) + "\n")
            .collect(Collectors.joining("", "# Converted from " + sources(imported) + ".\n", ""))
        + text;
  }

  public static String sources(Config imported) {
    return imported.files().stream()
        .map(file -> String.valueOf(file.getFileName()))
        .collect(Collectors.joining(" and "));
  }

  private static String entry(FoundEngine engine) {
    String reason = Words.shorten(TerminalText.line(engine.reason()), LONGEST_REASON);
    List<String> lines = new ArrayList<>(List.of(engine.name() + ":"));
    if (engine.isHook()) {
      lines.add("  builtin: " + engine.name());
    }
    if (!engine.folders().isEmpty()) {
      lines.add("  include:");
      engine.folders().forEach(folder -> lines.add("    - " + pattern(folder)));
    }
    if (engine.installed()) {
      lines.add(0, "# For " + reason);
      return lines.stream().map(line -> "  " + line + "\n").collect(Collectors.joining());
    }
    // A declared tool that is missing would fail every check.
    lines.addAll(
        0,
        List.of(
            "For " + reason, "Not installed. 'lazy doctor' says how to get it; then uncomment:"));
    return lines.stream().map(line -> "  # " + line + "\n").collect(Collectors.joining());
  }

  /** Escaped three times: for gitignore syntax, for lazy's variables, and for YAML. */
  private static String pattern(String folder) {
    return Json.text(
        "/" + folder.replaceAll("[\\\\*?\\[\\]]", "\\\\$0").replace("${", "$${") + "/");
  }
}
