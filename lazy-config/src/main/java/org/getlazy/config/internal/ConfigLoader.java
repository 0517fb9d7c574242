package org.getlazy.config.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.config.ConfigException;
import org.getlazy.config.internal.Value.Mapping;
import org.getlazy.config.internal.Value.Scalar;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.runtime.EngineCatalog;
import org.getlazy.core.runtime.EngineRuntime;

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
    this(runtimes, catalog, environment, Limits.DOWNLOAD_TIME);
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
   * Reads and validates a config.
   *
   * @param file if relative, then to {@code root}
   * @throws ConfigException with all the mistakes
   */
  public Config load(Path root, Path file) throws ConfigException {
    Load load = begin(root);
    Path path = load.root().resolve(file);
    if (Import.isForeign(path) && Files.exists(path)) {
      return read(load, Import.of(load, requireNonNull(path.getParent())).orElseThrow());
    }
    Documents documents = new Documents(load, downloadTime);
    Optional<Mapping> tree =
        new TreeBuilder(load, documents).build(Source.Local.of(load.root(), path));
    List<Path> files = new ArrayList<>(documents.localFiles());
    Optional<Config> config =
        tree.map(top -> withCodacyFile(load, top, files))
            .map(
                top ->
                    ConfigReader.read(
                        load,
                        new Section(load, top),
                        files,
                        documents.downloaded(),
                        secrets -> Printer.print(top, secrets)));
    requireNoError(load);
    return config.orElseThrow();
  }

  private static Mapping withCodacyFile(Load load, Mapping top, List<Path> files) {
    List<Value.Member> engines = CodacyFile.enginesIn(top);
    Optional<Path> file =
        engines.isEmpty() ? Optional.empty() : ForeignFile.find(load.root(), CodacyFile.NAMES);
    if (file.isEmpty()) {
      return top;
    }
    files.add(file.get());
    CodacyFile codacy = new CodacyFile(ForeignFile.read(load, file.get()));
    codacy.warnOfUnreadKeys();
    return codacy.applyTo(top, engines);
  }

  /**
   * The config that the root's {@code .codeclimate.yml}, {@code .codeclimate.json} and {@code
   * .codacy.yml} stand for; nothing if it has none. Its warnings name all that was left out.
   */
  public Optional<Config> imported(Path root) throws ConfigException {
    Load load = begin(root);
    Optional<Import> found = Import.of(load, load.root());
    return found.isEmpty() ? Optional.empty() : Optional.of(read(load, found.get()));
  }

  /**
   * The text of a {@code lazy.yaml} for what {@link #imported} gives, with its secrets in the
   * clear.
   */
  public Optional<String> converted(Path root) {
    Load load = begin(root);
    return Import.of(load, load.root()).map(found -> Printer.print(found.tree(), Secrets.none()));
  }

  private static Config read(Load load, Import found) throws ConfigException {
    Mapping top = load.secrets().conceal(found.tree());
    Config config =
        ConfigReader.read(
            load,
            new Section(load, top),
            found.files().stream().map(file -> file.source().path()).toList(),
            false,
            secrets -> Printer.print(top, secrets));
    requireNoError(load);
    return config;
  }

  private static void requireNoError(Load load) throws ConfigException {
    if (load.problems().hasErrors()) {
      throw new ConfigException(load.problems().sorted(load.secrets().found()));
    }
  }

  /** The config of a project that has no {@code lazy.yaml}. It does not load the YAML parser. */
  public Config defaults(Path root) {
    Load load = begin(root);
    Position nowhere = Position.startOf(new Source.Local(load.root(), "<defaults>"));
    Mapping top = Mapping.empty(nowhere).with("version", Scalar.string(nowhere, "1"));
    return ConfigReader.read(
        load, new Section(load, top), List.of(), false, secrets -> "version: 1\n");
  }

  private Load begin(Path root) {
    return new Load(
        root.toAbsolutePath().normalize(),
        runtimes,
        catalog,
        environment,
        new Problems(),
        new SecretFinder());
  }
}
