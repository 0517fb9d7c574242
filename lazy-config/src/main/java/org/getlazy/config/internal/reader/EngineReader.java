package org.getlazy.config.internal.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.config.internal.tree.Position;
import org.getlazy.config.internal.tree.Problems;
import org.getlazy.config.internal.tree.Value.Member;
import org.getlazy.config.internal.yaml.LoadContext;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.internal.text.Suggestions;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;
import org.jspecify.annotations.Nullable;

/** Reads the keys that all engines share, and leaves the others to the engine's runtime. */
final class EngineReader {
  private static final String BUILTIN = "builtin";
  private static final String UI = "ui";

  private final LoadContext load;
  private final Problems problems;
  private final Map<String, EngineRuntime> runtimes = new LinkedHashMap<>();

  /** The ids read so far, as they were written, by their case-insensitive form. */
  private final Map<String, String> ids = new HashMap<>();

  EngineReader(LoadContext load) {
    this.load = load;
    this.problems = load.problems();
    load.runtimes().forEach(runtime -> runtimes.put(runtime.key(), runtime));
  }

  /** Returns the engines that could be created, and reports an error for each of the others. */
  List<ConfiguredEngine> readAll(Section engines) {
    List<ConfiguredEngine> configured = new ArrayList<>();
    for (Member member : engines.members()) {
      checkId(member.key(), member.keyPosition());
      read(member.key(), engines.section(member.key())).ifPresent(configured::add);
    }
    return configured;
  }

  Optional<ConfiguredEngine> readUi(Section top) {
    if (!top.has(UI)) {
      return Optional.empty();
    }
    Section section = top.section(UI);
    if (ids.containsKey(UI)) {
      problems.error(
          section.position(),
          "This engine has the id 'ui', and so has one under 'engines'. Rename that one.");
    }
    return read(UI, section);
  }

  private void checkId(String id, Position position) {
    String earlier = ids.putIfAbsent(DeclaredEngine.key(id), id);
    if (!IdRules.isValid(id)) {
      problems.error(
          position,
          "'%s' cannot be part of a URL and a folder name. An engine's id must be %s."
              .formatted(id, IdRules.RULE));
    } else if (PipelineReader.isGroup(id)) {
      problems.error(
          position, "'" + id + "' has its own meaning in a pipeline. Give the engine another id.");
    } else if (earlier != null) {
      problems.error(
          position,
          "'%s' and '%s' differ only in letter case, so they are one id. Rename one of them."
              .formatted(id, earlier));
    }
  }

  private Optional<ConfiguredEngine> read(String id, Section written) {
    String name = DeclaredEngine.key(id);
    boolean impliesBuiltin =
        kindsIn(written).isEmpty()
            && !written.isIncomplete()
            && runtimes.containsKey(BUILTIN)
            && load.catalog().names().contains(name);
    Section section = impliesBuiltin ? written.with(BUILTIN, name) : written;
    EngineOptions options = options(section);

    Map<String, String> environment = EnvironmentReader.read(load, section);
    // The engine validates its own 'config'. Looking the key up here marks it as known.
    section.find("config");
    EngineDefinition definition = new EngineDefinition(id, load.root(), section, environment);
    Optional<EngineRuntime> runtime = runtimeOf(id, section);
    Optional<Engine> engine = runtime.flatMap(chosen -> create(chosen, definition, section));
    if (engine.isEmpty()) {
      return Optional.empty();
    }
    EngineOptions keyed = options.withCacheKey(identity(section, environment));
    return Optional.of(
        new ConfiguredEngine(id, runtime.get().key(), engine.get(), keyed, section.toMap()));
  }

  /** Equal for two sections that make the same engine, wherever the project lies. */
  private String identity(Section section, Map<String, String> environment) {
    List<String> folders =
        section.keys().stream()
            .map(key -> load.root().relativize(section.folder(key)).toString())
            .distinct()
            .toList();
    return Hashes.sha256(Json.text(List.of(section.toMap(), environment, folders)));
  }

  private Optional<Engine> create(
      EngineRuntime runtime, EngineDefinition definition, Section section) {
    String refusal = "Cannot make the engine '" + definition.id() + "'";
    try {
      Optional<Engine> engine = runtime.create(definition);
      section.warnOfTypos();
      // An engine must never drop out of a config that loads, even if its runtime gave no reason.
      if (engine.isEmpty() && !problems.hasErrors()) {
        section.error(runtime.key(), refusal + ". Check its keys.");
      }
      return engine;
    } catch (IllegalArgumentException badValue) {
      // What the JDK throws for a bad path, URL or pattern that the runtime did not check.
      section.error(runtime.key(), refusal + ": " + badValue.getMessage() + ". Check its keys.");
      return Optional.empty();
    }
  }

  private List<String> kindsIn(Section section) {
    // Beside 'builtin', 'run' replaces that tool's command.
    return runtimes.keySet().stream()
        .filter(section::has)
        .filter(kind -> !("run".equals(kind) && section.has(BUILTIN)))
        .toList();
  }

  private Optional<EngineRuntime> runtimeOf(String id, Section section) {
    List<String> kinds = kindsIn(section);
    if (kinds.size() == 1) {
      return Optional.ofNullable(runtimes.get(kinds.get(0)));
    }
    if (!kinds.isEmpty()) {
      problems.error(
          section.position(),
          "The engine '%s' has '%s', but can be of only one kind. Keep one of these keys."
              .formatted(id, String.join("' and '", kinds)));
    } else if (!section.isIncomplete()) {
      problems.error(
          section.position(),
          "The engine '%s' does not say how it runs. Give it one of these keys: %s.%s"
              .formatted(id, String.join(", ", runtimes.keySet()), hint(id, section)));
    }
    return Optional.empty();
  }

  private String hint(String id, Section section) {
    return section.keys().stream()
        .flatMap(
            key ->
                Suggestions.typoOf(key, runtimes.keySet())
                    .map(kind -> " Is '" + key + "' meant to be '" + kind + "'?")
                    .stream())
        .findFirst()
        .or(
            () ->
                Suggestions.typoOf(id, load.catalog().names())
                    .map(name -> " Did you mean the built-in '" + name + "'?"))
        .orElse("");
  }

  private static EngineOptions options(Section section) {
    return new EngineOptions(
        patterns(section, "include"),
        patterns(section, "exclude"),
        section.seconds("timeout"),
        section.choice("scope", Scope.class),
        section.has("meta") ? Optional.of(meta(section.section("meta"))) : Optional.empty(),
        section.integer("concurrency", 1, 1024),
        section.bool("cache"),
        "");
  }

  /** A list in gitignore syntax. */
  static List<String> patterns(Section section, String key) {
    List<String> patterns = section.strings(key);
    Optional<String> bad = patterns.stream().filter(PathPatterns::isMalformed).findFirst();
    if (bad.isPresent()) {
      section.error(
          key,
          "'%s' is no gitignore pattern. Close each '[', or escape it with a backslash."
              .formatted(bad.get()));
    }
    return patterns;
  }

  private static EngineMeta meta(Section meta) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>(meta.toMap());
    json.put("languages", meta.strings("languages"));
    meta.value("role").ifPresent(role -> json.put("role", role));
    return EngineWire.readMeta(json);
  }
}
