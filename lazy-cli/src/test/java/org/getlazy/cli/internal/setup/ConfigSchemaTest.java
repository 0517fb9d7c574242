package org.getlazy.cli.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.cli.testing.Manual;
import org.getlazy.config.internal.reader.AskedKeys;
import org.getlazy.core.internal.json.Json;
import org.getlazy.engines.BuiltinEngines;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Holds the schema to the loader, and tries it with an independent validator. */
class ConfigSchemaTest {
  private static final SchemaRegistry VALIDATOR =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);

  /** Opens every section that the loader reads only when it is there. */
  private static final String EVERY_SECTION =
      """
      version: 1
      repository_auth: {}
      helper_containers: {php: {image: php}}
      config: {logger: {elastic: {}}}
      engines:
        host: {host: localhost, meta: {}}
        process: {process: [a], meta: {}}
        image: {image: a, meta: {}}
        codeclimate: {image: a, protocol: codeclimate, meta: {}}
        codacy: {image: a, protocol: codacy, meta: {}}
        pmd-java: {builtin: pmd-java, meta: {}}
        lsp: {lsp: [a], meta: {languages: [C]}}
        regex: {run: [a, "{file}"], output: {format: regex, pattern: "(?<message>.+)"}}
        json: {run: [a, "{file}"], output: {format: json, fields: {message: m}}}
        sarif: {run: [a, "{file}"], output: {format: sarif}}
        checkstyle: {run: [a, "{file}"], output: {format: checkstyle}}
        rdjson: {run: [a, "{file}"], output: {format: rdjson}}
        lazy: {run: [a, "{file}"], output: {format: lazy}}
      """;

  private static String printed;
  private static Schema schema;

  @TempDir Path project;

  @BeforeAll
  static void print(@TempDir Path folder) throws IOException {
    // An editor needs the schema most when the config is broken.
    Cli.Result result = new Cli(folder).write("lazy.yaml", "]").run("config", "schema");
    assertThat(result.code()).isZero();
    printed = result.out();
    schema = VALIDATOR.getSchema(printed, InputFormat.JSON);
  }

  @Test
  void isAValidSchema() {
    assertThat(
            VALIDATOR
                .getSchema(SchemaLocation.of(SpecificationVersion.DRAFT_7.getDialectId()))
                .validate(printed, InputFormat.JSON))
        .isEmpty();
  }

  @Test
  void hasExactlyTheKeysThatTheLoaderReads() throws IOException {
    Set<String> asked =
        AskedKeys.in(Files.writeString(project.resolve("lazy.yaml"), EVERY_SECTION));

    assertThat(asked.stream().filter(path -> !path.matches("(engines|helper_containers)\\..*")))
        .containsExactlyInAnyOrderElementsOf(keys(ConfigSchema.source()).keySet());
    assertThat(below(asked, "helper_containers\\.php")).isEqualTo(keysOf("helper"));
    for (String kind : List.of("host", "process", "lsp", "image", "pmd-java")) {
      assertThat(below(asked, "engines\\." + kind))
          .as(kind)
          .containsExactlyElementsOf(keysOf("engine", kind));
    }
    for (String contract : List.of("codeclimate", "codacy")) {
      assertThat(below(asked, "engines\\." + contract))
          .containsAll(keysOf("batch", contract))
          .isSubsetOf(keysOf("engine", "image", "batch", contract));
    }
    assertThat(below(asked, "engines\\.(regex|json|sarif|checkstyle|rdjson|lazy)"))
        .containsExactlyElementsOf(keysOf("engine", "run"));
  }

  @Test
  void hasEveryKeyThatABuiltinReads() throws IOException {
    String engines =
        new BuiltinEngines(Map.of())
            .names().stream()
                .map(name -> "  %s: {builtin: %s}\n".formatted(name, name))
                .collect(Collectors.joining());
    Set<String> asked =
        AskedKeys.in(
            Files.writeString(project.resolve("lazy.yaml"), "version: 1\nengines:\n" + engines));

    // The keys under these two are each tool's own.
    assertThat(
            below(asked, "engines\\.[^.]+").stream()
                .filter(path -> !path.matches("(output\\.severity|language_args)\\..*")))
        .isSubsetOf(keysOf("engine", "run", "pmd-java"));
  }

  @Test
  void describesEveryKey() {
    Stream.concat(
            Stream.of(ConfigSchema.source()),
            asMap(ConfigSchema.source().get("definitions")).values().stream())
        .forEach(
            part ->
                keys(asMap(part))
                    .forEach((path, key) -> assertThat(key).as(path).containsKey("description")));
  }

  @Test
  void offersTheChoicesThatTheLoaderTakes() throws IOException {
    String err =
        new Cli(project)
            .write(
                "lazy.yaml",
                """
            version: 1
            config: {logger: {console: {level: x, format: x}}}
            engines: {a: {run: [a, "{file}"], scope: x, fails_on: x, build: {toolchain: x}, formats: x, package: {needs: x}, output: {format: x, stream: x, columns: x, line_ends: x, older: {format: x}}}}
            """)
            .run("config", "validate")
            .err();
    Stream.of(ConfigSchema.source(), definition("engine"), definition("run"))
        .flatMap(part -> keys(part).entrySet().stream())
        .filter(key -> key.getValue().containsKey("enum") && !"version".equals(key.getKey()))
        .forEach(
            key ->
                assertThat(err)
                    .containsPattern(
                        "'%s' must be one of %s(, but|\\.)"
                            .formatted(
                                key.getKey().replaceFirst(".*\\.", ""),
                                asList(key.getValue().get("enum")).stream()
                                    .map(String::valueOf)
                                    .collect(Collectors.joining(", ")))));
  }

  @Test
  void namesParametersThatTheFiltersKnow() throws IOException {
    List<String> parameters =
        keysOf("mappedStep").stream().filter(path -> path.contains(".")).toList();
    assertThat(parameters).isNotEmpty();
    for (String parameter : parameters) {
      String[] names = parameter.split("\\.", 2);
      assertThat(
              validate(
                      "version: 1\nengine_pipeline: {bundle: [{%s: {%sx: 1}}]}"
                          .formatted(names[0], names[1]))
                  .err())
          .contains("Did you mean '" + names[1] + "'?");
    }
  }

  static Stream<String> examples() throws IOException {
    List<String> examples =
        new ArrayList<>(
            List.of(EVERY_SECTION, Files.readString(Launcher.CHECKOUT.resolve("lazy.yaml"))));
    for (String page : Manual.pages().toList()) {
      // A block that starts with a file's name is a fragment for an include, or with a dot for
      // another tool.
      Manual.blocks(page, "yaml").stream()
          .filter(block -> !block.startsWith("# ."))
          .forEach(
              block ->
                  examples.add(
                      block.matches("(?s)# \\S+\\.yaml\n.*") ? "version: 1\n" + block : block));
    }
    return examples.stream();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void acceptsTheManualsExamples(String example) {
    assertThat(complaints(example)).isEmpty();
  }

  @Test
  void acceptsEveryDefinitionOfTheCatalogue() throws IOException {
    assertThat(Catalogue.names()).isNotEmpty();
    for (String name : Catalogue.names()) {
      try (InputStream in = Catalogue.class.getResourceAsStream(name + ".yaml")) {
        String definition = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        assertThat(complaints("version: 1\nengines:\n  a:\n" + definition.indent(4)))
            .as(name)
            .isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "port: '${PORT:-80}'",
        "exclude: vendor/",
        "engines:",
        "engines: {json: , yaml: {cache: off, timeout: 0.5, its_own: [1]}}",
        "engines: {a: {host: localhost, env: [A=b], output: its own}}",
        "engine_pipeline: {sequence: [{bundle: [json, {yaml: }]}, {reducer: {maxWarningsPerRule: 2}}]}"
      })
  void bothAccept(String line) throws IOException {
    assertThat(validate("version: 1\n" + line).code()).isZero();
    assertThat(complaints("version: 1\n" + line)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "engnes: {}",
        "port: 70000",
        "repository_auth: {password: a}",
        "engines: {a: {builtin: nothing}}",
        "engines: {json: {timeout: 0}}",
        "engines: {json: {cache: maybe}}",
        "engines: {a: {image: a, cpus: many}}",
        "engines: {a: {host: a, port: http}}",
        "engines: {a: {process: [a], boot_timeout: soon}}",
        "engines: {a: {builtin: pmd-java, config: {rulesets: {a: b}}}}",
        "engines: {shellcheck: {output: {first_line: 2}}}",
        "engines: {shellcheck: {output: {severity: {style: fatal}}}}",
        "engine_pipeline: [json]",
        "engine_pipeline: {bundle: [json], sequence: [json]}",
        "engine_pipeline: {bundle: [{json: , yaml: }]}",
        "engine_pipeline: {bundle: [{sequence: [{json: 1}]}]}",
        "engine_pipeline: {bundle: [{reducer: {maxWarningsPerFile: -1}}]}"
      })
  void bothRefuse(String line) throws IOException {
    assertThat(validate("version: 1\n" + line).code()).isEqualTo(2);
    assertThat(complaints("version: 1\n" + line)).isNotEmpty();
  }

  private Cli.Result validate(String config) throws IOException {
    return new Cli(project).write("lazy.yaml", config).run("config", "validate");
  }

  /** The validator's own YAML parser knows no aliases. */
  private static List<?> complaints(String yaml) {
    return schema.validate(
        Json.text(new Load(LoadSettings.builder().build()).loadFromString(yaml)), InputFormat.JSON);
  }

  private static Set<String> below(Set<String> paths, String start) {
    return paths.stream()
        .filter(path -> path.matches(start + "\\..+"))
        .map(path -> path.replaceFirst(start + "\\.", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Map<String, Object> definition(String name) {
    return asMap(asMap(ConfigSchema.source().get("definitions")).get(name));
  }

  private static Set<String> keysOf(String... definitions) {
    return Stream.of(definitions)
        .flatMap(name -> keys(definition(name)).keySet().stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Each key's schema by its dotted path. References are not followed. */
  private static Map<String, Map<String, Object>> keys(Map<String, Object> part) {
    Map<String, Map<String, Object>> keys = new TreeMap<>();
    asMap(part.get("properties"))
        .forEach(
            (name, key) -> {
              keys.put(name, asMap(key));
              keys(asMap(key)).forEach((path, nested) -> keys.put(name + "." + path, nested));
            });
    return keys;
  }
}
