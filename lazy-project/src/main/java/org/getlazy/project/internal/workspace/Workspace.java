package org.getlazy.project.internal.workspace;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.getlazy.config.internal.ConfigLoader;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.config.internal.model.InvalidConfigException;
import org.getlazy.config.internal.model.SkippingCatalog;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.http.HttpEngine;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.internal.plan.Planner;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.runtime.EngineCatalog;
import org.getlazy.core.runtime.EngineRuntime;
import org.getlazy.docker.internal.ImageRuntime;
import org.getlazy.docker.internal.settings.DockerSettings;
import org.getlazy.engines.BuiltinEngines;
import org.getlazy.engines.internal.github.Credentials;
import org.getlazy.engines.internal.trace.Hook;
import org.getlazy.engines.internal.trace.Traces;
import org.getlazy.project.ProjectException;

/** A project and its validated config. Nothing has been started. */
public final class Workspace {
  /** The id under which the {@code ui} engine runs beside the others. */
  public static final String UI = "ui";

  private static final String TOKEN_VARIABLE = "LAZY_TOKEN";

  private final ProjectSource source;
  private final Config config;
  private final BuiltinEngines builtins;
  private final ImageRuntime docker;
  private final Optional<String> token;
  private final Secrets secrets;
  private final CacheSettings cache;
  private final EngineIdentities identities;
  private Optional<SharedServer> server = Optional.empty();

  private Workspace(
      ProjectSource source, Config config, BuiltinEngines builtins, ImageRuntime docker)
      throws ProjectException {
    Map<String, String> environment = source.environment();
    this.source = source;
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

  /** Loads the config and prints nothing. */
  public static Workspace read(ProjectSource source) throws ProjectException {
    Map<String, String> environment = source.environment();

    BuiltinEngines builtins = new BuiltinEngines(environment);
    ImageRuntime docker = new ImageRuntime(environment);
    List<EngineRuntime> runtimes = new ArrayList<>(source.runtimes());
    runtimes.add(docker);
    ConfigLoader loader = ConfigLoader.withStandardRuntimes(builtins, runtimes, environment);
    boolean hasConfig =
        source.configFile().isPresent() || Files.exists(source.file(), LinkOption.NOFOLLOW_LINKS);
    try {
      Workspace workspace =
          new Workspace(
              source,
              hasConfig
                  ? loader.load(source.root(), source.file())
                  : loader.imported(source.root()).orElseGet(() -> loader.defaults(source.root())),
              builtins,
              docker);
      workspace.servedAt(URI.create("http://127.0.0.1:" + workspace.config.port()));
      return workspace;
    } catch (InvalidConfigException e) {
      throw new ProjectException(
          e.problems().stream().map(problem -> TerminalText.paragraph(problem.toString())).toList(),
          e);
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

  public Workspace readAgain() throws ProjectException {
    return read(source);
  }

  /** Warnings of files that are meant for lazy, but that it does not read under their names. */
  public List<String> misnamedFiles() {
    return source.configFile().isEmpty() ? MisnamedFiles.warnings(config.root()) : List.of();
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

  /** The warnings but those of traced tools that are missing, which are skipped checks too. */
  public List<String> warningsBesideMissingTools() {
    return warnings().stream()
        .filter(line -> !line.contains("' is skipped: the project has "))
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

  /** The token that clients of the server must present. */
  public Optional<String> token() {
    return token;
  }

  public Secrets secrets() {
    return secrets;
  }

  /** The lazy.yaml that the project's Code Climate and Codacy files stand for, if it has any. */
  public Optional<String> converted() {
    return new ConfigLoader(List.of(), builtins, source.environment()).converted(config.root());
  }

  public ProjectSource source() {
    return source;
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
    return Planner.plan(
        config.root(), declared(), config.pipeline(), new SkippingCatalog(builtins, config.skip()));
  }

  private List<DeclaredEngine> declared() {
    return config.engines().stream()
        .map(engine -> new DeclaredEngine(engine.id(), engine.engine(), engine.options()))
        .toList();
  }

  public CacheSettings cache() {
    return cache;
  }

  /** The config files that were read, and the one that would be read if it appeared. */
  public List<Path> configFiles() {
    return Stream.concat(Stream.of(source.file()), config.files().stream()).distinct().toList();
  }

  public boolean isSameAs(Workspace other) {
    return config.printable().equals(other.config.printable())
        && secrets.values().equals(other.secrets.values())
        && warnings().equals(other.warnings());
  }

  public boolean sharesDockerWith(Workspace other) {
    return identities.docker().equals(other.identities.docker());
  }

  public void continueFrom(Workspace earlier) {
    docker.continueFrom(earlier.docker);
  }

  public String identity(ConfiguredEngine declared) {
    return identities.of(
        declared.id(), declared.kind(), declared.engine(), declared.options().cacheKey());
  }

  /**
   * A builder with the whole pipeline.
   *
   * @param withUi whether the {@code ui} engine runs too, outside the pipeline
   * @param warm gets each engine's identity and the new engine, and gives the one to use
   */
  public Lazy.Builder builder(boolean withUi, BiFunction<String, Engine, Engine> warm) {
    if (server.isPresent()) {
      return server
          .get()
          .addTo(config.builder().secrets(secrets.values()).catalog(catalog(withUi, warm)));
    }
    Function<ConfiguredEngine, Engine> engineFor =
        engine -> warm.apply(identity(engine), engine.engine());
    Lazy.Builder builder =
        config.builder(catalog(withUi, warm), engineFor).secrets(secrets.values());
    config
        .ui()
        .filter(any -> withUi)
        .ifPresent(
            ui ->
                builder.pipeline(plan().root()).engine(ui.id(), engineFor.apply(ui), ui.options()));
    return builder;
  }

  private EngineCatalog catalog(boolean served, BiFunction<String, Engine, Engine> warm) {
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
        if (served
            && Traces.hooks(root, name).stream()
                .flatMap(trace -> trace.hook().stream())
                .anyMatch(Hook::isOwnCommand)) {
          // A client could send the very script that the hook runs.
          throw new EngineException("a server runs a hook's command only if lazy.yaml declares it");
        }
        Engine fresh = builtins.create(name, root);
        // Some tools that lazy chose read only the files that their configs govern.
        boolean chosenByLazy =
            fresh.readsEnvironment() && config.engines().isEmpty() && config.pipeline().isEmpty();
        return warm.apply(
            identities.of(name, "builtin", fresh, String.valueOf(chosenByLazy)), fresh);
      }

      @Override
      public Selection selection() {
        return builtins.selection();
      }
    };
  }
}
