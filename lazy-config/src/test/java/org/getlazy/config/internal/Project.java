package org.getlazy.config.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.ConfigProblem;
import org.getlazy.config.internal.model.InvalidConfigException;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.runtime.EngineCatalog;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;
import org.getlazy.core.runtime.Settings;

/** A folder with a config, loaded with two small runtimes and a small catalogue. */
final class Project {
  final Map<String, String> environment = new HashMap<>();
  final Map<String, EngineDefinition> definitions = new HashMap<>();
  final List<EngineRuntime> runtimes = new ArrayList<>();
  private final Path root;

  Project(Path root) {
    this.root = root;
    runtime("builtin", settings -> settings.string("builtin").map(FakeEngine::new));
    runtime(
        "host",
        settings -> {
          settings.integer("port", 1, 65_535);
          Optional<String> host = settings.string("host");
          if (host.isEmpty()) {
            settings.error("host", "Name a host.");
          }
          return host.map(FakeEngine::new);
        });
  }

  void runtime(String key, Function<Settings, Optional<Engine>> create) {
    runtimes.add(
        new EngineRuntime() {
          @Override
          public String key() {
            return key;
          }

          @Override
          public Optional<Engine> create(EngineDefinition definition) {
            definitions.put(definition.id(), definition);
            return create.apply(definition.settings());
          }
        });
  }

  Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] bytes) {
    try {
      Path file = root.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  ConfigLoader loader() {
    return new ConfigLoader(runtimes, new FakeCatalog(), environment);
  }

  /** Loads a config of {@code version: 1} and then these lines, so they start at line 2. */
  Config load(String lines) throws InvalidConfigException {
    return loadFile("version: 1\n" + lines);
  }

  Config loadFile(String yaml) throws InvalidConfigException {
    return loader().load(root, write("lazy.yaml", yaml));
  }

  /** The problems of a config that must not load. The lines start at line 2. */
  List<String> problems(String lines) {
    return problemsOfFile("version: 1\n" + lines);
  }

  List<String> problemsOfFile(String yaml) {
    return texts(assertThrows(InvalidConfigException.class, () -> loadFile(yaml)).problems());
  }

  /** The problem of a config that must have exactly one. */
  String problem(String lines) {
    List<String> problems = problems(lines);
    assertThat(problems).hasSize(1);
    return problems.get(0);
  }

  /** Loads a config whose one engine has this {@code config}, which starts at line 5. */
  Config loadEngineConfig(String yaml) throws InvalidConfigException {
    return load("engines:\n  yaml:\n    config:\n" + yaml.indent(6));
  }

  static Map<String, Object> engineConfig(Config config) {
    return JsonValues.asMap(config.engines().get(0).section().get("config"));
  }

  static List<String> texts(List<ConfigProblem> problems) {
    return problems.stream().map(ConfigProblem::toString).toList();
  }

  /** Refuses the parameter {@code bad}. Those named {@code lint…} are linters. */
  record FakeEngine(String name) implements Engine {
    @Override
    public EngineResult analyze(EngineRequest request) {
      return EngineResult.empty();
    }

    @Override
    public EngineMeta meta() {
      return name.startsWith("lint") ? EngineMeta.linter() : EngineMeta.allLanguages();
    }

    @Override
    public void validate(Map<String, Object> parameters) throws EngineException {
      if (parameters.containsKey("bad")) {
        throw new EngineException("'bad' cannot be " + parameters.get("bad") + ".");
      }
    }
  }

  /** Has {@code absent} among its defaults, whose tool is not installed. */
  static final class FakeCatalog implements EngineCatalog {
    @Override
    public Set<String> names() {
      return Set.of("yaml", "lint-a", "lint-b", "absent", "postprocessor", "reducer");
    }

    @Override
    public List<String> defaults(Path root) {
      return Files.exists(root.resolve(".absentrc")) ? List.of("yaml", "absent") : List.of("yaml");
    }

    @Override
    public Engine create(String name, Path root) throws EngineException {
      if ("absent".equals(name)) {
        throw new EngineException("install it.");
      }
      return new FakeEngine(name);
    }
  }
}
