package org.getlazy.config.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.getlazy.config.internal.foreign.CodacyFile;
import org.getlazy.config.internal.foreign.ForeignFile;
import org.getlazy.config.internal.foreign.ImportedConfig;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.InvalidConfigException;
import org.getlazy.config.internal.reader.ConfigReader;
import org.getlazy.config.internal.reader.Section;
import org.getlazy.config.internal.secrets.SecretFinder;
import org.getlazy.config.internal.tree.ConfigLimits;
import org.getlazy.config.internal.tree.ConfigSource;
import org.getlazy.config.internal.tree.Position;
import org.getlazy.config.internal.tree.Problems;
import org.getlazy.config.internal.tree.Value.Mapping;
import org.getlazy.config.internal.tree.Value.Scalar;
import org.getlazy.config.internal.yaml.ConfigPrinter;
import org.getlazy.config.internal.yaml.LoadContext;
import org.getlazy.config.internal.yaml.TreeBuilder;
import org.getlazy.config.internal.yaml.YamlDocuments;
import org.getlazy.core.internal.http.HostRuntime;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.runtime.EngineCatalog;
import org.getlazy.core.runtime.EngineRuntime;
import org.getlazy.tools.internal.lsp.LspRuntime;
import org.getlazy.tools.internal.process.ProcessRuntime;
import org.getlazy.tools.internal.run.RunRuntime;

/**
 * Loads {@code lazy.yaml}. It starts no engine, and keeps nothing from one load to the next.
 *
 * <p>Use it from one thread at a time, since runtimes expect that.
 */
public final class ConfigLoader {
  private final List<EngineRuntime> runtimes;
  private final EngineCatalog catalog;
  private final Map<String, String> environment;
  private final Duration downloadTime;

  /** A loader that looks variables up in {@code environment}, and nowhere else. */
  public ConfigLoader(
      List<EngineRuntime> runtimes, EngineCatalog catalog, Map<String, String> environment) {
    this(runtimes, catalog, environment, ConfigLimits.DOWNLOAD_TIME);
  }

  ConfigLoader(
      List<EngineRuntime> runtimes,
      EngineCatalog catalog,
      Map<String, String> environment,
      Duration downloadTime) {
    this.runtimes = List.copyOf(runtimes);
    this.catalog = catalog;
    this.environment = Map.copyOf(environment);
    this.downloadTime = downloadTime;
  }

  /**
   * The loader that both {@code LazyYaml} and {@code LazyProject} use. It knows the kinds {@code
   * host}, {@code run}, {@code process} and {@code lsp}, these others, and the catalogue's if that
   * is a runtime.
   */
  public static ConfigLoader withStandardRuntimes(
      EngineCatalog builtins, List<EngineRuntime> others, Map<String, String> environment) {
    List<EngineRuntime> all = new ArrayList<>();
    if (builtins instanceof EngineRuntime runtime) {
      all.add(runtime);
    }
    all.add(new HostRuntime());
    all.addAll(others);
    all.add(new RunRuntime(environment));
    all.add(new ProcessRuntime(environment));
    // An embedder may have had a kind of this name before lazy did.
    if (others.stream().noneMatch(other -> "lsp".equals(other.key()))) {
      all.add(new LspRuntime(environment));
    }
    return new ConfigLoader(all, builtins, environment);
  }

  /**
   * Reads and validates a config.
   *
   * @param file if relative, then to {@code root}
   * @throws InvalidConfigException with all the mistakes
   */
  public Config load(Path root, Path file) throws InvalidConfigException {
    LoadContext load = begin(root);
    Path path = load.root().resolve(file);
    if (ImportedConfig.isForeign(path) && Files.exists(path)) {
      return read(load, ImportedConfig.of(load, requireNonNull(path.getParent())).orElseThrow());
    }
    YamlDocuments documents = new YamlDocuments(load, downloadTime);
    Mapping top =
        new TreeBuilder(load, documents)
            .build(ConfigSource.Local.of(load.root(), path))
            .orElseThrow(() -> invalid(load));
    List<Path> files = new ArrayList<>(documents.localFiles());
    Optional<CodacyFile> codacy = CodacyFile.neededBy(load, top);
    if (codacy.isPresent()) {
      files.add(codacy.get().file().path());
      top = codacy.get().applyTo(top);
    }
    return read(load, top, files, documents.downloaded());
  }

  /**
   * The config that the root's {@code .codeclimate.yml}, {@code .codeclimate.json} and {@code
   * .codacy.yml} translate to, or empty if it has none of them. Its warnings name every setting
   * that was left out.
   */
  public Optional<Config> imported(Path root) throws InvalidConfigException {
    LoadContext load = begin(root);
    Optional<ImportedConfig> found = ImportedConfig.of(load, load.root());
    return found.isEmpty() ? Optional.empty() : Optional.of(read(load, found.get()));
  }

  /**
   * The text of a {@code lazy.yaml} for what {@link #imported} gives, with its secrets unmasked.
   */
  public Optional<String> converted(Path root) {
    LoadContext load = begin(root);
    return ImportedConfig.of(load, load.root())
        .map(found -> ConfigPrinter.print(found.tree(), Secrets.none()));
  }

  private static Config read(LoadContext load, ImportedConfig found) throws InvalidConfigException {
    List<Path> files = found.files().stream().map(ForeignFile::path).toList();
    return read(load, load.secrets().conceal(found.tree()), files, false);
  }

  private static Config read(LoadContext load, Mapping top, List<Path> files, boolean includesUrls)
      throws InvalidConfigException {
    Function<Secrets, String> printer = secrets -> ConfigPrinter.print(top, secrets);
    Config config = ConfigReader.read(load, new Section(load, top), files, includesUrls, printer);
    if (load.problems().hasErrors()) {
      throw invalid(load);
    }
    return config;
  }

  private static InvalidConfigException invalid(LoadContext load) {
    return new InvalidConfigException(load.problems().sorted(load.secrets().found()));
  }

  /** The config of a project that has no {@code lazy.yaml}. It does not load the YAML parser. */
  public Config defaults(Path root) {
    LoadContext load = begin(root);
    Position nowhere = Position.startOf(new ConfigSource.Local(load.root(), "<defaults>"));
    Mapping top = Mapping.empty(nowhere).with("version", Scalar.string(nowhere, "1"));
    return ConfigReader.read(
        load, new Section(load, top), List.of(), false, secrets -> "version: 1\n");
  }

  private LoadContext begin(Path root) {
    return new LoadContext(
        root.toAbsolutePath().normalize(),
        runtimes,
        catalog,
        environment,
        new Problems(),
        new SecretFinder());
  }
}
