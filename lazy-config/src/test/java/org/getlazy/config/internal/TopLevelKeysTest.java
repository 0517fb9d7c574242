package org.getlazy.config.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.config.internal.model.ElasticSettings;
import org.getlazy.config.internal.model.InvalidConfigException;
import org.getlazy.config.internal.model.LogFormat;
import org.getlazy.config.internal.model.LogLevel;
import org.getlazy.config.internal.model.LogSettings;
import org.getlazy.config.internal.model.RepositoryAuth;
import org.getlazy.core.internal.plan.Planner;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.pipeline.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopLevelKeysTest extends ProjectTestBase {

  @Test
  void everyKeyHasADefault() throws Exception {
    for (Config config : List.of(project.load("engines:\n"), project.loader().defaults(root))) {
      assertThat(config.root()).isEqualTo(root);
      assertThat(config.id()).isEqualTo("default");
      assertThat(config.serviceUrl()).isEmpty();
      assertThat(config.port()).isEqualTo(16_827);
      assertThat(config.internalPort()).isEmpty();
      assertThat(config.exclude()).isEmpty();
      assertThat(config.encoding()).isEqualTo(DecodedText.DEFAULT_FALLBACK);
      assertThat(config.repositoryAuth()).isEmpty();
      assertThat(config.logging())
          .isEqualTo(new LogSettings(LogLevel.INFO, LogFormat.TEXT, Optional.empty()));
      assertThat(config.helperImages()).isEmpty();
      assertThat(config.engines()).isEmpty();
      assertThat(config.ui()).isEmpty();
      assertThat(config.pipeline()).isEmpty();
      assertThat(config.warnings()).isEmpty();
      assertThat(config.secrets().values()).isEmpty();
      assertThat(config.printable()).startsWith("version: 1\n");
    }
  }

  @Test
  void everyKeyCanBeSet() throws Exception {
    project.environment.putAll(Map.of("U", "builder", "P", "pull-pass", "E", "ci@example.com"));
    Config config =
        project.load(
            """
            id: team-1
            service_url: https://lint.example.com
            port: 8000
            internal_port: "8001"
            exclude: [vendor/, "*.min.js"]
            encoding: shift_jis
            repository_auth: {username_env: U, password_env: P, email_env: E, token: pull-token}
            config:
              logger:
                console: {level: Debug, format: json}
                elastic:
                  level: metric
                  indexPrefix: team
                  clientOpts: {host: "log_store:9200", apiVersion: 5.0}
            helper_containers:
              tidy: {image: "acme/tidy:5"}
            ui: {host: dashboard}
            """);
    assertThat(config.files()).containsExactly(root.resolve("lazy.yaml"));
    assertThat(config.id()).isEqualTo("team-1");
    assertThat(config.serviceUrl()).contains(URI.create("https://lint.example.com"));
    assertThat(config.port()).isEqualTo(8000);
    assertThat(config.internalPort()).contains(8001);
    assertThat(config.exclude()).containsExactly("vendor/", "*.min.js");
    assertThat(config.encoding()).isEqualTo(Charset.forName("Shift_JIS"));
    assertThat(config.repositoryAuth())
        .contains(
            new RepositoryAuth(
                Optional.of("builder"),
                Optional.of("pull-pass"),
                Optional.of("ci@example.com"),
                Optional.of("pull-token")));
    assertThat(config.logging().consoleLevel()).isEqualTo(LogLevel.DEBUG);
    assertThat(config.logging().consoleFormat()).isEqualTo(LogFormat.JSON);
    assertThat(config.logging().elastic())
        .contains(
            new ElasticSettings(
                LogLevel.METRIC, "team", URI.create("http://log_store:9200"), Optional.of("5.0")));
    assertThat(config.helperImages()).containsExactly(entry("tidy", "acme/tidy:5"));
    assertThat(config.ui().map(ConfiguredEngine::id)).contains("ui");
    assertThat(config.engines()).isEmpty();
    assertThat(config.warnings()).isEmpty();
  }

  @Test
  void elasticHasDefaults() throws Exception {
    assertThat(project.load("config: {logger: {elastic: {}}}").logging().elastic())
        .contains(
            new ElasticSettings(
                LogLevel.INFO, "logs", URI.create("http://localhost:9200"), Optional.empty()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          port: 70000 | 2:7: error: 'port' must be a whole number from 1 to 65535, but it is '70000'.
          port: [1] | 2:7: error: 'port' must be a whole number from 1 to 65535, but it is a list.
          internal_port: 16827 | 2:16: error: 'internal_port' and 'port' are both 16827.
          id: ../up | 2:5: error: 'id' must be up to 64
          service_url: ftp://files | 2:14: error: 'service_url' must be a URL
          encoding: klingon | 2:11: error: 'encoding' must be the name of an encoding
          exclude: {a: b} | 2:10: error: 'exclude' must be a list
          exclude: [a, [b]] | 2:14: error: Each item of 'exclude' must be a single value
          engins: {} | 2:1: error: Unknown key 'engins'. Did you mean 'engines'?
          colour: red | 2:1: error: Unknown key 'colour'. The keys here are version, id,
          engines: [yaml] | 2:10: error: 'engines' must be a mapping
          helper_containers: {tidy: {}} | 2:21: error: The helper 'tidy' has no image.
          helper_containers: {tidy: acme} | 2:27: error: 'tidy' must be a mapping
          config: {logger: {console: {level: loud}}} | 2:36: error: 'level' must be one of error, warn, info, metric, verbose, debug, silly
          config: {logger: {elastic: {indexPrefix: Logs}}} | 2:42: error: 'indexPrefix' must be up to 200 lower-case
          repository_auth: {username: me} | 2:29: error: 'username' cannot be written in the config.
          repository_auth: {password: mine} | 2:29: error: 'password' cannot be written in the config.
          repository_auth: {password_env: a b} | 2:33: error: 'password_env' takes the name of a variable
          repository_auth: {tokn: x} | 2:19: error: Unknown key 'tokn'. Did you mean 'token'?
          """)
  void oneMistakeIsOneError(String line, String expected) {
    assertThat(project.problem(line)).startsWith("lazy.yaml:" + expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `` | The file is empty.
          `# only a comment` | The file is empty.
          --- | The file is empty.
          id: a | 'version' is missing.
          version: 2 | 'version' must be 1
          verison: 1 | Did you mean 'version'?
          - version | A config must be a mapping
          version:1 | A config must be a mapping
          """)
  void versionIsRequired(String yaml, String expected) {
    assertThat(project.problemsOfFile(yaml)).singleElement().asString().contains(expected);
  }

  @Test
  void allProblemsComeTogetherInOrder() {
    project.write("a.yaml", "encoding: '?'\n");
    InvalidConfigException thrown =
        assertThrows(
            InvalidConfigException.class,
            () ->
                project.load(
                    """
                ~include: a.yaml
                engine_pipeline: {bundle: [yml]}
                colour: red
                port: many
                """));
    assertThat(thrown.problems())
        .extracting(problem -> problem.source() + ":" + problem.line() + " " + problem.error())
        .containsExactly(
            "lazy.yaml:3 false", "lazy.yaml:4 true", "lazy.yaml:5 true", "a.yaml:1 true");
    assertThat(thrown.getMessage().lines())
        .containsExactlyElementsOf(Project.texts(thrown.problems()));
  }

  @Test
  void aConfigOfTheFirstLazyLoads() throws Exception {
    project.runtime("image", settings -> settings.string("image").map(Project.FakeEngine::new));
    project.write("cheers.yaml", "woohoos: [Well done.]\n");
    Config config =
        project.load(
            """
            service_url: https://lint.example.com
            repository_auth:
              username_env: REGISTRY_USER
            config:
              max_warnings_per_rule: 3
              logger:
                elastic:
                  flushInterval: 500
                  clientOpts: {host: "logs:9200", sniffOnStart: true}
            engines:
              house_style:
                image: acme/style:1
                command: node main.js
                volumes:
                  - "style:/app"
                labels:
                  com.example.notes.json: "{\\"a\\":1}"
                env:
                  - AUTH_RETURN_PATH=/signed-in
                boot_timeout: 90
            engine_pipeline:
              sequence:
              - bundle:
                - house_style:
                - never_declared:
              - postprocessor:
                  ~include: cheers.yaml
                  ignore-always:
                    - some/rule
            """);
    assertThat(config.engines().get(0).section()).containsEntry("boot_timeout", 90);
    assertThat(config.secrets().values()).isEmpty();
    assertThat(config.pipeline())
        .contains(
            Step.sequence(
                Step.bundle(Step.engine("house_style"), Step.engine("never_declared")),
                Step.engine(
                    "postprocessor",
                    Map.of(
                        "woohoos", List.of("Well done."), "ignore-always", List.of("some/rule")))));
    assertThat(config.warnings())
        .satisfiesExactly(
            warning -> assertThat(warning.message()).contains("REGISTRY_USER is not set"),
            warning -> assertThat(warning.message()).contains("'maxWarningsPerRule'"),
            warning -> assertThat(warning.message()).contains("'never_declared' is neither"));
  }

  @Test
  void defaultsCarryThePlannersWarnings() {
    project.write(".absentrc", "");
    Config config = project.loader().defaults(root);
    assertThat(config.files()).isEmpty();
    assertThat(Project.texts(config.warnings()))
        .containsExactly("<defaults>:1:1: warning: 'absent' is skipped: install it.");
  }

  @Test
  void defaultsNeedNoYamlParser() throws Exception {
    URL[] withoutYaml =
        Stream.of(ConfigLoader.class, Planner.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader classes =
        new URLClassLoader(withoutYaml, ClassLoader.getPlatformClassLoader())) {
      Class<?> loaderType = classes.loadClass(ConfigLoader.class.getName());
      Object catalog = classes.loadClass(Planner.class.getName()).getField("NO_CATALOG").get(null);
      Object loader = loaderType.getConstructors()[0].newInstance(List.of(), catalog, Map.of());
      assertThat(loaderType.getMethod("defaults", Path.class).invoke(loader, root))
          .asString()
          .startsWith("config default");
    }
  }
}
