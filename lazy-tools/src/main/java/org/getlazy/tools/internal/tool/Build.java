package org.getlazy.tools.internal.tool;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.discovery.MarkerFile;
import org.getlazy.tools.internal.output.Patterns;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.process.CommandLines;

/**
 * The {@code build} section: the tool analyses packages or a whole build, and cannot be given
 * files.
 *
 * @param arguments what stands for the files
 * @param toolchain the compiler that knows the build's files, if there is one
 * @param workspaces mark a folder in which the tool runs for all packages below
 * @param manifests names of the files that get the findings which belong to no source file
 * @param skippedRoots matches the folders of nested builds that are only test data
 * @param alwaysCopies whether the tool runs in a copy of the project for saved files too
 * @param stopsAtError whether one compile error keeps the tool from analysing anything
 * @param canaryFlags added to the command when the tool is shown canaries
 * @param fixedRules if given, only the rules that match have fixes which are safe
 */
public record Build(
    List<String> arguments,
    Optional<String> toolchain,
    Optional<String> cacheKeyFlag,
    Optional<Pattern> analyzedIf,
    List<MarkerFile> workspaces,
    List<String> manifests,
    Optional<Pattern> skippedRoots,
    boolean alwaysCopies,
    boolean stopsAtError,
    List<String> canaryFlags,
    Optional<Pattern> fixedRules) {

  static Optional<Build> read(Settings settings) {
    Settings section = settings.section("build");
    Build build =
        new Build(
            section.strings("args"),
            section.choice("toolchain", List.of("go", "cargo")),
            section.string("cache_key_flag"),
            Patterns.read(section, "analyzed_if"),
            MarkerFile.parseAll(section.strings("workspace_markers")),
            section.strings("manifests"),
            Patterns.read(section, "skip_roots"),
            section.bool("copy").orElse(false),
            section.bool("stops_at_error").orElse(!section.has("toolchain")),
            section.strings("canary_flags"),
            Patterns.read(section, "fix_rules"));
    if (!settings.has("build")) {
      return Optional.empty();
    }
    if (!CommandLines.read(settings, "run").contains(ToolDefinition.FILES)) {
      settings.error(
          "build", "With 'build', 'run' needs \"{files}\" in the place of 'build.args'.");
    } else if (!section.has("toolchain")
        && !settings.section("canary").has("text")
        && settings.bool("counts_as_check").orElse(true)) {
      settings.error(
          "build",
          "lazy cannot tell which files this tool reads. Give 'build.toolchain' or 'canary', or set 'counts_as_check: false'.");
    }
    return Optional.of(build);
  }

  public boolean mayFix(ReportedFinding report) {
    return fixedRules.isEmpty()
        || Patterns.finds(fixedRules, String.valueOf(report.finding().ruleId()));
  }

  public boolean isManifest(String path) {
    return manifests.contains(path.substring(path.lastIndexOf('/') + 1));
  }

  /**
   * The variables that keep the toolchain from downloading anything, such as another version of
   * itself.
   */
  public Map<String, String> offline() {
    return toolchain.equals(Optional.of("go")) ? Map.of("GOPROXY", "off") : Map.of();
  }
}
