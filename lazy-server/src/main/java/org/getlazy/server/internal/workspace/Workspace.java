package org.getlazy.server.internal.workspace;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.getlazy.config.ConfigException;
import org.getlazy.config.internal.Config;
import org.getlazy.config.internal.ConfigLoader;
import org.getlazy.config.internal.ConfiguredEngine;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.http.HostRuntime;
import org.getlazy.core.internal.http.HttpEngine;
import org.getlazy.core.internal.pipeline.DeclaredEngine;
import org.getlazy.core.internal.pipeline.Plan;
import org.getlazy.core.internal.pipeline.Planner;
import org.getlazy.core.internal.process.ProcessRuntime;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.tool.LocalTool;
import org.getlazy.core.internal.tool.RunRuntime;
import org.getlazy.core.runtime.EngineCatalog;
import org.getlazy.docker.internal.DockerSettings;
import org.getlazy.docker.internal.ImageRuntime;
import org.getlazy.engines.BuiltinEngines;
import org.getlazy.engines.internal.github.Credentials;
import org.getlazy.server.internal.log.ConsoleLog;
import org.getlazy.server.internal.shared.SharedServer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A project and its validated config. Nothing has been started. */
public final class Workspace {
  /** The id under which the {@code ui} engine runs beside the others. */
  public static final String UI = "ui";

  private static final Logger LOG = LoggerFactory.getLogger(Workspace.class);
  private static final String TOKEN_VARIABLE = "LAZY_TOKEN";

  private final Origin origin;
  private final Config config;
  private final BuiltinEngines builtins;
  private final ImageRuntime docker;
  private final Optional<String> token;
  private final Secrets secrets;
  private final CacheSettings cache;
  private final EngineIdentities identities;
  private Optional<SharedServer> server = Optional.empty();

  private Workspace(Origin origin, Config config, BuiltinEngines builtins, ImageRuntime docker)
      throws UserException {
    Map<String, String> environment = origin.environment();
    this.origin = origin;
    this.identities = EngineIdentities.of(config, environment);
    this.cache = CacheSettings.of(environment);
    this.docker = docker;
    this.config = config;
    this.builtins = builtins;
    this.token = tokenIn(environment);
    this.secrets =
        new Secrets(
            Stream.of(
                    config.secrets().values().stream(),
                    token.stream(),
                    encodedLogins(config),
                    new Credentials(environment).secrets().stream())
                .flatMap(Function.identity())
                .toList());
  }

  public static Optional<String> tokenIn(Map<String, String> environment) {
    return Optional.ofNullable(environment.get(TOKEN_VARIABLE))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  private static Stream<String> encodedLogins(Config config) {
    return Stream.concat(config.engines().stream(), config.ui().stream())
        .flatMap(
            configured ->
                configured.engine() instanceof HttpEngine http
                    ? http.authorizations().stream()
                    : Stream.empty())
        .map(header -> header.substring(header.indexOf(' ') + 1));
  }

  /** Finds the project around a folder, loads its config, and prints the config's warnings. */
  public static Workspace load(
      Path workingFolder,
      Optional<Path> configFile,
      Map<String, String> environment,
      ConsoleLog log)
      throws UserException {
    Workspace workspace = read(Origin.of(workingFolder, configFile, environment));
    workspace.announce(log);
    return workspace;
  }

  /** Loads the config and prints nothing. */
  public static Workspace read(Origin origin) throws UserException {
    Map<String, String> environment = origin.environment();

    BuiltinEngines builtins = new BuiltinEngines(environment);
    ImageRuntime docker = new ImageRuntime(environment);
    ConfigLoader loader =
        new ConfigLoader(
            List.of(
                builtins,
                new HostRuntime(),
                docker,
                new RunRuntime(environment),
                new ProcessRuntime(environment)),
            builtins,
            environment);
    boolean hasConfig =
        origin.configFile().isPresent() || Files.exists(origin.file(), LinkOption.NOFOLLOW_LINKS);
    try {
      Workspace workspace =
          new Workspace(
              origin,
              hasConfig
                  ? loader.load(origin.root(), origin.file())
                  : loader.imported(origin.root()).orElseGet(() -> loader.defaults(origin.root())),
              builtins,
              docker);
      workspace.servedAt(URI.create("http://127.0.0.1:" + workspace.config.port()));
      return workspace;
    } catch (ConfigException e) {
      throw new UserException(e);
    }
  }

  /** Makes pipelines opened from now on leave all analysis to that server, if there is one. */
  public Workspace servedBy(Optional<SharedServer> shared) {
    this.server = shared;
    return this;
  }

  public Optional<SharedServer> server() {
    return server;
  }

  public Workspace readAgain() throws UserException {
    return read(origin);
  }

  /** Sets the log's sinks and secrets, and prints the config's warnings. */
  public void announce(ConsoleLog log) {
    log.configure(config.logging(), secrets);
    if (origin.configFile().isEmpty()) {
      MisnamedFiles.warnings(config.root()).forEach(warning -> LOG.warn("{}", warning));
    }
    warnings().forEach(log::printWarning);
  }

  /** The config's warnings, as lines to print. The defaults have no position to name. */
  public List<String> warnings() {
    return config.warnings().stream()
        .map(
            warning ->
                secrets.redact(
                    config.files().isEmpty()
                        ? "warning: " + warning.message()
                        : warning.toString()))
        .toList();
  }

  /** Tells containers that start from now on where the server is, unless the config says. */
  public void servedAt(URI url) {
    Optional<DockerSettings.Login> login =
        config
            .repositoryAuth()
            .map(
                auth ->
                    new DockerSettings.Login(
                        auth.username(), auth.password(), auth.email(), auth.token()));
    docker.configure(
        new DockerSettings(
            config.id(),
            config.serviceUrl().orElse(url),
            config.internalPort(),
            login,
            config.helperImages()));
  }

  public Config config() {
    return config;
  }

  public EngineCatalog builtins() {
    return builtins;
  }

  /** What clients of the server must present. */
  public Optional<String> token() {
    return token;
  }

  public Secrets secrets() {
    return secrets;
  }

  /** The lazy.yaml that the project's Code Climate and Codacy files stand for, if it has any. */
  public Optional<String> converted() {
    return new ConfigLoader(List.of(), builtins, origin.environment()).converted(config.root());
  }

  public Origin origin() {
    return origin;
  }

  /** The project's pipeline. Call this once: it hands over the engines. */
  public Lazy open() {
    return builder(false, (identity, fresh) -> fresh).cache(cache.open()).build();
  }

  /** Like {@link #open}, and also runs the {@code ui} engine, outside the pipeline. */
  public Lazy openWithUi() {
    return builder(true, (identity, fresh) -> fresh).build();
  }

  /** The pipeline with every name looked up, for commands that describe it. */
  public Plan plan() {
    return Planner.plan(config.root(), declared(), config.pipeline(), builtins);
  }

  private List<DeclaredEngine> declared() {
    return config.engines().stream()
        .map(engine -> new DeclaredEngine(engine.id(), engine.engine(), engine.options()))
        .toList();
  }

  CacheSettings cache() {
    return cache;
  }

  /** Those that were read, and the one that would be if it appeared. */
  List<Path> configFiles() {
    return Stream.concat(Stream.of(origin.file()), config.files().stream()).distinct().toList();
  }

  boolean isSameAs(Workspace other) {
    return config.printable().equals(other.config.printable())
        && secrets.values().equals(other.secrets.values())
        && warnings().equals(other.warnings());
  }

  boolean sharesDockerWith(Workspace other) {
    return identities.docker().equals(other.identities.docker());
  }

  void continueFrom(Workspace earlier) {
    docker.continueFrom(earlier.docker);
  }

  String identity(ConfiguredEngine declared) {
    return identities.of(
        declared.id(), declared.kind(), declared.engine(), declared.options().cacheKey());
  }

  /**
   * The pipeline, all but built.
   *
   * @param withUi whether the {@code ui} engine runs too, outside the pipeline
   * @param warm gets each engine's identity and the new engine, and gives the one to use
   */
  Lazy.Builder builder(boolean withUi, BiFunction<String, Engine, Engine> warm) {
    Lazy.Builder builder = config.builder().secrets(secrets.values()).catalog(catalog(warm));
    if (server.isPresent()) {
      return server.get().addTo(builder);
    }
    config.pipeline().ifPresent(builder::pipeline);
    Optional<ConfiguredEngine> ui = config.ui().filter(any -> withUi);
    if (ui.isPresent()) {
      builder.pipeline(plan().root());
    }
    Stream.concat(config.engines().stream(), ui.stream())
        .forEach(
            engine ->
                builder.engine(
                    engine.id(), warm.apply(identity(engine), engine.engine()), engine.options()));
    return builder;
  }

  private EngineCatalog catalog(BiFunction<String, Engine, Engine> warm) {
    return new EngineCatalog() {
      @Override
      public Set<String> names() {
        return builtins.names();
      }

      @Override
      public List<String> defaults(Path root) {
        return builtins.defaults(root);
      }

      @Override
      public Engine create(String name, Path root) throws EngineException {
        Engine fresh = builtins.create(name, root);
        // A tool that lazy chose reads only the files that its config governs.
        boolean chosenByLazy =
            fresh instanceof LocalTool && config.engines().isEmpty() && config.pipeline().isEmpty();
        return warm.apply(
            identities.of(name, "builtin", fresh, String.valueOf(chosenByLazy)), fresh);
      }
    };
  }
}
