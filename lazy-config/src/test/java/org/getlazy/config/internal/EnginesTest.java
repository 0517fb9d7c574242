package org.getlazy.config.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.runtime.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnginesTest extends ProjectTestBase {

  @Test
  void commonKeysHaveDefaults() throws Exception {
    ConfiguredEngine engine = project.load("engines: {Far: {host: far}}").engines().get(0);
    assertThat(engine)
        .isEqualTo(
            new ConfiguredEngine(
                "Far",
                "host",
                new Project.FakeEngine("far"),
                EngineOptions.defaults().withCacheKey(engine.options().cacheKey()),
                Map.of("host", "far")));
    assertThat(project.definitions.get("Far").environment()).isEmpty();
    assertThat(project.definitions.get("Far").root()).isEqualTo(root);
  }

  @Test
  void commonKeysCanBeSet() throws Exception {
    project.environment.putAll(Map.of("REGION", "north", "MODE", "slow", "OTHER", "unshared"));
    Config config =
        project.load(
            """
            engines:
              far:
                host: far
                include: src/
                exclude: [a/, b/]
                timeout: 1.5
                scope: Project
                cache: off
                meta: {languages: [Java], vendor: acme}
                env: [MODE=fast, SUM=a=b, EMPTY=]
                import_env: [REGION, MODE]
                config: anything
            """);
    ConfiguredEngine engine = config.engines().get(0);
    assertThat(engine.options())
        .isEqualTo(
            EngineOptions.defaults()
                .withCache(false)
                .withCacheKey(engine.options().cacheKey())
                .withInclude(List.of("src/"))
                .withExclude(List.of("a/", "b/"))
                .withTimeout(Duration.ofMillis(1500))
                .withScope(Scope.PROJECT)
                .withMeta(
                    new EngineMeta(
                        List.of("Java"), Role.LINTER, Scope.FILE, Map.of("vendor", "acme"))));
    assertThat(engine.section()).containsEntry("config", "anything");
    assertThat(project.definitions.get("far").environment())
        .isEqualTo(Map.of("REGION", "north", "MODE", "fast", "SUM", "a=b", "EMPTY", ""));
    assertThat(config.warnings()).isEmpty();
  }

  @Test
  void metaWithoutLanguagesGivesNoRole() throws Exception {
    assertThat(project.load("engines: {a: {host: a, meta: {}}}").engines().get(0).options().meta())
        .contains(EngineMeta.allLanguages());
  }

  @Test
  void envMayBeAMapAndAnUnsetImportIsAWarning() throws Exception {
    Config config = project.load("engines: {yaml: {env: {A: 1.10, B: true}, import_env: GONE}}");
    assertThat(project.definitions.get("yaml").environment())
        .isEqualTo(Map.of("A", "1.10", "B", "true"));
    assertThat(config.warnings()).singleElement().asString().contains("GONE is not set");
  }

  @Test
  void theIdOfABuiltInNeedsNoKind() throws Exception {
    Config config =
        project.load("engines:\n  YAML:\n  lint-a: {timeout: 5}\n  lint-b: {host: far}");
    assertThat(config.engines())
        .extracting(ConfiguredEngine::kind)
        .containsExactly("builtin", "builtin", "host");
    assertThat(config.engines().get(0).engine()).isEqualTo(new Project.FakeEngine("yaml"));
    assertThat(config.engines().get(1).section())
        .isEqualTo(Map.of("builtin", "lint-a", "timeout", 5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a: {} | 2:11: error: The engine 'a' does not say how it runs. Give it one of these keys: builtin, host.
          a: {hots: far} | Is 'hots' meant to be 'host'?
          yml: null | Did you mean the built-in 'yaml'?
          a: {host: far, builtin: yaml} | has 'builtin' and 'host'
          a: far | 'a' must be a mapping
          a: {host: [far]} | 'host' must be a single value
          a: {host: 'x${GONE}'} | GONE is not set
          a: {host: x}, A: {host: y} | 2:25: error: 'A' and 'a' differ only in letter case
          a/b: {host: x} | cannot be part of a URL
          ..: {host: x} | cannot be part of a URL
          nul: {host: x} | cannot be part of a URL
          Bundle: {host: x} | has its own meaning
          yaml: {timeout: 0} | 'timeout' must be a number of seconds
          yaml: {timeout: 30s} | 'timeout' must be a number of seconds
          yaml: {timeout: 1e30} | 'timeout' must be a number of seconds
          yaml: {cache: maybe} | 'cache' must be true or false
          yaml: {scope: all} | 'scope' must be one of file, project
          yaml: {meta: [Java]} | 'meta' must be a mapping
          yaml: {env: [HOME]} | must read NAME=value
          yaml: {env: [=x]} | cannot be empty
          yaml: {env: {A: [1]}} | 'A' must be a single value
          yaml: {import_env: [A=1]} | takes only names
          """)
  void oneMistakeIsOneError(String engines, String expected) {
    assertThat(project.problem("engines: {" + engines + "}")).contains(expected);
  }

  @Test
  void theUiEngineOwnsItsId() {
    assertThat(project.problem("engines: {UI: {host: a}}\nui: {host: b}"))
        .contains("has the id 'ui'");
  }

  @Test
  void unknownKeysGoToTheEngineAndTyposAreNamed() throws Exception {
    project.runtime(
        "run",
        settings -> {
          settings.section("output").string("format");
          settings.section("output").string("pattern");
          return Optional.of(new Project.FakeEngine("run"));
        });
    Config config =
        project.load(
            """
            engines:
              a:
                run: x
                flavour: mint
                timeuot: 5
                confg: {}
                output: {fromat: regex, other: 1}
            """);
    assertThat(config.engines().get(0).section()).containsKeys("flavour", "timeuot");
    assertThat(Project.texts(config.warnings()))
        .containsExactly(
            "lazy.yaml:6:5: warning: lazy does not know the key 'timeuot'. Did you mean 'timeout'?",
            "lazy.yaml:7:5: warning: lazy does not know the key 'confg'. Did you mean 'config'?",
            "lazy.yaml:8:14: warning: lazy does not know the key 'fromat'. Did you mean 'format'?");
  }

  @Test
  void aRuntimeReadsTypedValues() throws Exception {
    project.write("shared/part.yaml", "rules: r.xml\n");
    project.load(
        "engines: {yaml: {~include: shared/part.yaml, none: null, loud: YES, size: 0x10, style: TABS, list: [1, no]}}");
    Settings settings = project.definitions.get("yaml").settings();
    assertThat(settings.keys())
        .containsExactly("rules", "loud", "size", "style", "list", "builtin");
    assertThat(settings.has("none")).isFalse();
    assertThat(settings.bool("loud")).contains(true);
    assertThat(settings.integer("size", 0, 16)).contains(16);
    assertThat(settings.string("size")).contains("0x10");
    assertThat(settings.choice("style", List.of("Spaces", "Tabs"))).contains("Tabs");
    assertThat(settings.strings("list")).containsExactly("1", "no");
    assertThat(settings.value("list")).contains(List.of(1, "no"));
    assertThat(settings.section("none").toMap()).isEmpty();
    assertThat(settings.folder("rules")).isEqualTo(root.resolve("shared"));
    assertThat(settings.folder("size")).isEqualTo(root);
    assertThat(settings.folder("none")).isEqualTo(root);
  }

  @Test
  void aRuntimesProblemsGetPositions() {
    project.runtime(
        "run",
        settings -> {
          settings.error("output", "Missing.");
          settings.error("run", "First.");
          settings.warn("run", "Second.");
          return Optional.empty();
        });
    assertThat(project.problems("engines:\n  a:\n    run: x"))
        .containsExactly(
            "lazy.yaml:3:3: error: Missing.",
            "lazy.yaml:4:10: error: First.",
            "lazy.yaml:4:10: warning: Second.");
  }

  @Test
  void aRuntimeThatGivesNoEngineFailsTheLoad() {
    project.runtime("silent", settings -> Optional.empty());
    project.runtime(
        "pattern",
        settings ->
            settings
                .string("pattern")
                .map(Pattern::compile)
                .map(Pattern::pattern)
                .map(Project.FakeEngine::new));
    assertThat(project.problem("engines: {a: {silent: x}}")).contains("Cannot make the engine 'a'");
    assertThat(project.problem("engines: {a: {pattern: (}}"))
        .contains("Unclosed group")
        .hasLineCount(1);
  }
}
