package org.getlazy.config;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import org.getlazy.config.internal.ConfigLoader;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.ConfigProblem;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.config.internal.model.InvalidConfigException;
import org.getlazy.core.Lazy;
import org.getlazy.core.runtime.EngineCatalog;
import org.getlazy.core.runtime.EngineRuntime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Builds the pipeline that a {@code lazy.yaml} describes.
 *
 * <pre>{@code
 * try (Lazy lazy = LazyYaml.load(Path.of("lazy.yaml"), new BuiltinEngines()).build()) {
 *   Analysis analysis = lazy.analyze(SourceFile.of("src/App.java", text));
 * }
 * }</pre>
 */
public final class LazyYaml {
  private static final Logger LOG = LoggerFactory.getLogger(LazyYaml.class);

  private LazyYaml() {}

  /**
   * Reads the file, with this process's variables, and logs its warnings. Its folder is the
   * project's root. No engine is started. Keys that only the command and the server use have no
   * effect.
   *
   * @param builtins the engines that a pipeline may name undeclared; it also serves as a runtime,
   *     if it is one
   * @param runtimes the kinds of engine besides {@code host}, {@code run} and {@code process}
   * @throws ConfigException with all the mistakes
   */
  public static Lazy.Builder load(Path file, EngineCatalog builtins, EngineRuntime... runtimes)
      throws ConfigException {
    Path absolute = file.toAbsolutePath();
    try {
      Config config =
          ConfigLoader.withStandardRuntimes(builtins, List.of(runtimes), System.getenv())
              .load(requireNonNullElse(absolute.getParent(), absolute), absolute);
      config
          .warnings()
          .forEach(warning -> LOG.warn("{}", config.secrets().redact(warning.toString())));
      return config.builder(builtins, ConfiguredEngine::engine);
    } catch (InvalidConfigException e) {
      throw (ConfigException)
          new ConfigException(e.problems().stream().map(LazyYaml::published).toList()).initCause(e);
    }
  }

  private static Problem published(ConfigProblem problem) {
    return new Problem(
        problem.error(), problem.source(), problem.line(), problem.column(), problem.message());
  }
}
