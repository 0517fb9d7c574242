package org.getlazy.config.internal.foreign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.config.internal.tree.Position;
import org.getlazy.config.internal.tree.Value;
import org.getlazy.config.internal.yaml.LoadContext;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/**
 * The lazy.yaml that a project's Code Climate and Codacy files translate to.
 *
 * @param files the files that were found
 */
public record ImportedConfig(List<ForeignFile> files, Map<String, @Nullable Object> config) {
  public static boolean isForeign(Path file) {
    String name = String.valueOf(file.getFileName());
    return CodeClimateFile.NAMES.contains(name) || CodacyFile.NAMES.contains(name);
  }

  /** Translates the files in this folder. Returns empty if there are none. */
  public static Optional<ImportedConfig> of(LoadContext load, Path folder) {
    Optional<ForeignFile> climate = ForeignFile.find(load, folder, CodeClimateFile.NAMES);
    Optional<ForeignFile> codacy = ForeignFile.find(load, folder, CodacyFile.NAMES);
    List<ForeignFile> files = Stream.concat(climate.stream(), codacy.stream()).toList();
    if (files.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Map<String, @Nullable Object>> engines =
        new LinkedHashMap<>(
            climate.map(file -> new CodeClimateFile(file).engines()).orElse(Map.of()));
    boolean usesDefaults = engines.isEmpty();
    List<String> ids =
        usesDefaults ? load.catalog().defaults(load.root()) : List.copyOf(engines.keySet());
    List<String> excluded = new ArrayList<>();
    if (usesDefaults && climate.isPresent()) {
      climate.get().warn("version", "No plugin is enabled, so lazy runs its own engines.");
      excluded.addAll(new CodeClimateFile(climate.get()).excluded());
    }
    codacy.ifPresent(file -> apply(new CodacyFile(file), ids, engines));
    codacy.ifPresent(file -> excluded.addAll(new CodacyFile(file).excluded()));
    return Optional.of(
        new ImportedConfig(
            files,
            Json.object(
                "version", 1,
                "exclude", excluded.isEmpty() ? null : excluded,
                "engines", engines.isEmpty() ? null : engines,
                "engine_pipeline",
                    usesDefaults && !engines.isEmpty()
                        ? Map.of("sequence", List.of(Map.of("bundle", ids), "postprocessor"))
                        : null)));
  }

  /** Gives each Codacy tool's exclusions to lazy's engine for the same tool. */
  private static void apply(
      CodacyFile codacy, List<String> ids, Map<String, Map<String, @Nullable Object>> engines) {
    codacy.warnOfUnreadKeys();
    for (String tool : codacy.tools()) {
      String name = tool.replaceFirst("(?:python3|-\\d+|-legacy)$", "");
      Optional<String> id = Stream.of(name, name + "-java").filter(ids::contains).findFirst();
      if (id.isEmpty() || !codacy.keysFor(tool).isEmpty()) {
        codacy
            .file()
            .warn(
                tool,
                "The %s of '%s' apply only once lazy.yaml has an engine of that id, with its 'image' and 'protocol: codacy'."
                    .formatted(id.isEmpty() ? "settings" : "options", tool));
      }
      if (id.isPresent() && !codacy.excludedFor(tool).isEmpty()) {
        engines
            .computeIfAbsent(id.get(), any -> new LinkedHashMap<>())
            .put("exclude", codacy.excludedFor(tool));
      }
    }
  }

  /** The config as a tree, in which each engine has the position of its name in the file. */
  public Value.Mapping tree() {
    ForeignFile first = files.get(0);
    Value.Mapping engines = Value.Mapping.empty(Position.startOf(first.source()));
    for (Map.Entry<String, @Nullable Object> engine :
        JsonValues.asMap(config.get("engines")).entrySet()) {
      engines = engines.with(engine.getKey(), first.toValue(engine.getValue(), engine.getKey()));
    }
    Value.Mapping top =
        (Value.Mapping) files.get(files.size() - 1).toValue(config, "exclude_paths");
    return engines.members().isEmpty() ? top : top.with("engines", engines);
  }
}
