package org.getlazy.config;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.getlazy.config.internal.Config;
import org.getlazy.config.internal.ConfigLoader;
import org.getlazy.core.Lazy;
import org.getlazy.core.internal.http.HostRuntime;
import org.getlazy.core.internal.process.ProcessRuntime;
import org.getlazy.core.internal.tool.RunRuntime;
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
    Map<String, String> environment = System.getenv();
    List<EngineRuntime> all =
        new ArrayList<>(
            List.of(
                new HostRuntime(), new RunRuntime(environment), new ProcessRuntime(environment)));
    if (builtins instanceof EngineRuntime runtime) {
      all.add(runtime);
    }
    all.addAll(List.of(runtimes));
    Path absolute = file.toAbsolutePath();
    Config config =
        new ConfigLoader(all, builtins, environment)
            .load(requireNonNullElse(absolute.getParent(), absolute), absolute);
    config
        .warnings()
        .forEach(warning -> LOG.warn("{}", config.secrets().redact(warning.toString())));
    Lazy.Builder builder = config.builder().catalog(builtins);
    config.pipeline().ifPresent(builder::pipeline);
    config
        .engines()
        .forEach(engine -> builder.engine(engine.id(), engine.engine(), engine.options()));
    return builder;
  }
}
