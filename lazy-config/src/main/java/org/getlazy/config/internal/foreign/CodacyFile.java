package org.getlazy.config.internal.foreign;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.config.internal.tree.Value;
import org.getlazy.config.internal.yaml.LoadContext;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/**
 * The exclusions and options of {@code .codacy.yml}. It names no image, so it enables no engine.
 */
public record CodacyFile(ForeignFile file) {
  static final List<String> NAMES = List.of(".codacy.yml", ".codacy.yaml");

  private static final String EXCLUDE = "exclude_paths";
  private static final String ENGINES = "engines";
  private static final String FOLDER = "base_sub_dir";
  private static final Set<String> READ = Set.of(EXCLUDE, "include_paths", ENGINES);

  /** The root's Codacy file, if it has one and this lazy.yaml has a Codacy engine. */
  public static Optional<CodacyFile> neededBy(LoadContext load, Value.Mapping top) {
    return codacyEnginesIn(top).isEmpty()
        ? Optional.empty()
        : ForeignFile.find(load, load.root(), NAMES).map(CodacyFile::new);
  }

  void warnOfUnreadKeys() {
    for (String key : file.values().keySet()) {
      if ("languages".equals(key)) {
        file.warn(
            key,
            "lazy tells languages by itself, so 'languages' is left out. Use 'exclude', or an engine's 'meta'.");
      } else if (!READ.contains(key)) {
        file.warnOfUnknownKey(key, READ);
      }
    }
  }

  Set<String> tools() {
    return file.mapping(file.values(), ENGINES).keySet();
  }

  /** The exclusions for the whole project, in the syntax of lazy's {@code exclude}. */
  List<String> excluded() {
    return Stream.concat(
            globs(file.values(), EXCLUDE, ""), globs(file.values(), "include_paths", "!"))
        .toList();
  }

  List<String> excludedFor(String tool) {
    return globs(settingsOf(tool), EXCLUDE, "").toList();
  }

  private Stream<String> globs(Map<String, @Nullable Object> mapping, String key, String sign) {
    return file.texts(mapping, key).stream().map(glob -> sign + PathPatterns.GLOB + glob);
  }

  private Map<String, @Nullable Object> settingsOf(String tool) {
    return file.mapping(file.mapping(file.values(), ENGINES), tool);
  }

  /** The tool's settings that apply only to an engine with {@code protocol: codacy}. */
  Map<String, @Nullable Object> keysFor(String tool) {
    Map<String, @Nullable Object> options = new LinkedHashMap<>(settingsOf(tool));
    options.keySet().removeAll(Set.of(EXCLUDE, FOLDER, "enabled"));
    return Json.object(
        FOLDER, settingsOf(tool).get(FOLDER), "options", options.isEmpty() ? null : options);
  }

  /** Adds the file's settings to each Codacy engine in a lazy.yaml, whose own settings win. */
  public Value.Mapping applyTo(Value.Mapping top) {
    warnOfUnreadKeys();
    Value.Mapping engines = (Value.Mapping) requireNonNull(top.members().get(ENGINES)).value();
    for (Value.Member engine : codacyEnginesIn(top)) {
      Value.Mapping section = (Value.Mapping) engine.value();
      Map<String, @Nullable Object> own = section.toJson();
      String byImage =
          String.valueOf(own.get("image")).replaceFirst("^(?:.*/)?(?:codacy-)?([^:@]*).*", "$1");
      String tool =
          JsonValues.asText(own.get("tool"))
              .orElse(tools().contains(engine.key()) ? engine.key() : byImage);
      Map<String, @Nullable Object> added = keysFor(tool);
      Map<String, @Nullable Object> options =
          new LinkedHashMap<>(JsonValues.asMap(added.get("options")));
      if (own.get("options") instanceof Map<?, ?> written && !options.isEmpty()) {
        options.putAll(JsonValues.copyOf(written));
        section = section.with("options", file.toValue(options, tool));
      }
      for (Map.Entry<String, @Nullable Object> key : added.entrySet()) {
        if (own.get(key.getKey()) == null) {
          section = section.with(key.getKey(), file.toValue(key.getValue(), tool));
        }
      }
      List<String> excluded =
          Stream.of(excluded(), excludedFor(tool), file.texts(own, "exclude"))
              .flatMap(List::stream)
              .toList();
      if (!excluded.isEmpty()) {
        section = section.with("exclude", file.toValue(excluded, EXCLUDE));
      }
      engines = engines.with(engine.key(), section);
    }
    return top.with(ENGINES, engines);
  }

  /** The engines of a lazy.yaml that have {@code protocol: codacy}. */
  private static List<Value.Member> codacyEnginesIn(Value.Mapping top) {
    Value.Member declared = top.members().get(ENGINES);
    if (declared == null || !(declared.value() instanceof Value.Mapping engines)) {
      return List.of();
    }
    return engines.members().values().stream().filter(CodacyFile::isCodacyEngine).toList();
  }

  private static boolean isCodacyEngine(Value.Member engine) {
    return engine.value() instanceof Value.Mapping section
        && "codacy".equalsIgnoreCase(String.valueOf(section.toJson().get("protocol")));
  }
}
