package org.getlazy.config.internal.foreign;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/** Turns {@code .codeclimate.yml} or {@code .codeclimate.json}, of either version, into engines. */
record CodeClimateFile(ForeignFile file) {
  static final List<String> NAMES = List.of(".codeclimate.json", ".codeclimate.yml");

  private static final String EXCLUDE = "exclude_patterns";
  private static final String ENABLED = "enabled";
  private static final String CONFIG = "config";
  private static final List<String> MAINTAINABILITY = List.of("structure", "duplication");
  private static final Set<String> READ =
      Set.of("version", "plugins", "engines", EXCLUDE, "exclude_paths", "checks", "prepare");
  private static final List<String> DEFAULT_EXCLUDES =
      List.of(
          "config/",
          "db/",
          "dist/",
          "features/",
          "**/node_modules/",
          "script/",
          "**/spec/",
          "**/test/",
          "**/tests/",
          "Tests/",
          "**/vendor/",
          "**/*_test.go",
          "**/*.d.ts");

  /** Each enabled plugin's section of lazy.yaml, by id. */
  Map<String, Map<String, @Nullable Object>> engines() {
    Map<String, @Nullable Object> top = file.values();
    top.keySet().stream()
        .filter(key -> !READ.contains(key))
        .forEach(key -> file.warnOfUnknownKey(key, READ));
    String excludeKey = spelling(top, EXCLUDE, "exclude_paths");
    List<String> excluded =
        new ArrayList<>(
            top.containsKey(excludeKey) ? file.texts(top, excludeKey) : DEFAULT_EXCLUDES);
    excluded.addAll(fetched());
    Map<String, @Nullable Object> checks = file.mapping(top, "checks");
    Map<String, @Nullable Object> given = file.mapping(top, spelling(top, "plugins", "engines"));
    Map<String, @Nullable Object> plugins = new LinkedHashMap<>();
    List<String> unnamed =
        MAINTAINABILITY.stream().filter(name -> !given.containsKey(name)).toList();
    if (!checks.isEmpty()) {
      unnamed.forEach(name -> plugins.put(name, true));
    } else if (!unnamed.isEmpty()) {
      file.warn(
          "version",
          "Code Climate also ran %s unasked, and lazy does not. Name them under 'plugins', with 'enabled: true' or false."
              .formatted(String.join(" and ", unnamed)));
    }
    plugins.putAll(given);
    Map<String, Map<String, @Nullable Object>> engines = new LinkedHashMap<>();
    plugins.forEach(
        (name, plugin) ->
            section(name, plugin, excluded, checks)
                .ifPresent(section -> engines.put(name, section)));
    return engines;
  }

  /**
   * The file's own exclusions, in the syntax of lazy's {@code exclude}. Code Climate's defaults are
   * left out, since the project never chose to keep its tests from lazy's engines.
   */
  List<String> excluded() {
    String key = file.values().containsKey(EXCLUDE) ? EXCLUDE : "exclude_paths";
    List<String> patterns = new ArrayList<>();
    for (String written : file.texts(file.values(), key)) {
      String pattern = written.replaceFirst("^!?", "$0" + PathPatterns.RUBY_GLOB);
      if (PathPatterns.isMalformed(pattern)) {
        file.error(
            key, "'%s' is malformed. Close each '{' and check each '[…]'.".formatted(written));
      } else {
        patterns.add(pattern);
      }
    }
    return patterns;
  }

  private String spelling(Map<String, @Nullable Object> mapping, String current, String old) {
    if (mapping.containsKey(current) && mapping.containsKey(old)) {
      file.warn(
          old,
          "'%s' is left out, since '%s' is there too. Keep one of them.".formatted(old, current));
    }
    return mapping.containsKey(current) || !mapping.containsKey(old) ? current : old;
  }

  /** The paths that {@code prepare} downloads to. They are configs, so they are excluded. */
  private List<String> fetched() {
    List<String> paths = new ArrayList<>();
    for (Object item : JsonValues.asList(file.mapping(file.values(), "prepare").get("fetch"))) {
      Map<String, @Nullable Object> entry =
          item instanceof String url ? Map.of("url", url) : JsonValues.asMap(item);
      paths.add(
          JsonValues.asText(entry.get("path"))
              .orElse(
                  String.valueOf(entry.get("url"))
                      .replaceFirst("[?#].*", "")
                      .replaceFirst(".*/", "")));
    }
    if (!paths.isEmpty()) {
      file.warn(
          "prepare",
          "lazy does not run 'prepare'. Download these yourself before a check: "
              + String.join(", ", paths)
              + ".");
    }
    return paths;
  }

  private Optional<Map<String, @Nullable Object>> section(
      String name,
      @Nullable Object plugin,
      List<String> excluded,
      Map<String, @Nullable Object> checks) {
    if (plugin != null && !(plugin instanceof Boolean) && !(plugin instanceof Map)) {
      file.error(name, "The plugin '" + name + "' must be true, false or a mapping.");
    }
    Map<String, @Nullable Object> own = new LinkedHashMap<>(JsonValues.asMap(plugin));
    if (Objects.equals(plugin, false) || Objects.equals(own.get(ENABLED), false)) {
      return Optional.empty();
    }
    List<String> patterns =
        Stream.concat(
                excluded.stream(),
                file.texts(own, spelling(own, EXCLUDE, "exclude_paths")).stream())
            .toList();
    own.remove("exclude_paths");
    own.put(EXCLUDE, patterns);
    Map<String, @Nullable Object> config = new LinkedHashMap<>(JsonValues.asMap(own.get(CONFIG)));
    if (config.keySet().equals(Set.of("file")) && !file.source().name().endsWith(".json")) {
      own.put(CONFIG, config.get("file"));
    } else if (MAINTAINABILITY.contains(name) && !checks.isEmpty()) {
      config.put("checks", checks);
      own.put(CONFIG, config);
    }
    Map<String, @Nullable Object> section =
        Json.object(
            "image",
            image(name, JsonValues.asText(own.get("channel")).orElse("stable")),
            "protocol",
            "codeclimate",
            "memory",
            name.startsWith("sonar-") ? 2_048_000_000 : null);
    own.forEach(section::putIfAbsent);
    return Optional.of(section);
  }

  private String image(String name, String channel) {
    boolean untagged =
        "stable".equals(channel) || ("standard".equals(name) && "beta".equals(channel));
    return file.load().environment().getOrDefault("CODECLIMATE_PREFIX", "")
        + "codeclimate/codeclimate-"
        + ("requiresafe".equals(name) ? "nodesecurity" : name)
        + (untagged ? "" : ":" + channel);
  }
}
