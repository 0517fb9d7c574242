package org.getlazy.docker.internal.batch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.RubyGlobs;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.runtime.Settings;
import org.getlazy.docker.internal.settings.ImageName;
import org.jspecify.annotations.Nullable;

/**
 * A Code Climate engine's section of {@code lazy.yaml}.
 *
 * @param section what the engine gets in {@code /config.json}
 */
record CodeClimateSettings(
    Map<String, @Nullable Object> section,
    RubyGlobs excluded,
    Set<String> disabledChecks,
    Set<String> excludedFingerprints,
    Optional<String> severity)
    implements BatchProtocol.Factory {
  static final List<String> SEVERITIES =
      List.of("info", "minor", "major", "critical", "blocker", "normal");

  /**
   * Keys that configure lazy. They are withheld, since an engine could mistake them for its own.
   */
  private static final Set<String> NOT_PASSED =
      Set.of(
          "image",
          "protocol",
          "command",
          "env",
          "import_env",
          "include",
          "exclude",
          "timeout",
          "concurrency",
          "scope",
          "cache",
          "meta",
          "memory",
          "cpus",
          "max_processes",
          "max_output",
          "counts_as_check");

  static final CodeClimateSettings DEFAULTS =
      new CodeClimateSettings(
          Map.of(), RubyGlobs.of(List.of()), Set.of(), Set.of(), Optional.empty());

  static CodeClimateSettings read(Settings settings) {
    Map<String, @Nullable Object> section = new LinkedHashMap<>(settings.toMap());
    section.keySet().removeAll(NOT_PASSED);
    settings.string("channel");
    Settings checks = settings.section("checks");
    Set<String> disabled =
        checks.keys().stream()
            .filter(check -> !checks.section(check).bool("enabled").orElse(true))
            .collect(Collectors.toSet());
    RubyGlobs excluded = DEFAULTS.excluded;
    try {
      excluded = RubyGlobs.of(settings.strings("exclude_patterns"));
    } catch (PatternSyntaxException e) {
      settings.error(
          "exclude_patterns", "A pattern is malformed. Close each '{' and check each '[…]'.");
    }
    return new CodeClimateSettings(
        section,
        excluded,
        disabled,
        Set.copyOf(settings.strings("exclude_fingerprints")),
        settings.section("issue_override").choice("severity", SEVERITIES));
  }

  @Override
  public CodeClimateProtocol open(BatchContainers containers, ImageName image)
      throws EngineException {
    return new CodeClimateProtocol(
        this,
        containers.read(image, "/engine.json", any -> true).values().stream()
            .findFirst()
            .map(CodeClimateSettings::manifest));
  }

  /** Code Climate's CLI never read the manifest, so a malformed one must not stop an engine. */
  private static Map<String, @Nullable Object> manifest(byte[] json) {
    try {
      return Json.parseObject(json);
    } catch (Json.MalformedException e) {
      return Map.of();
    }
  }
}
