package org.getlazy.config.internal.model;

import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.pipeline.Step;
import org.getlazy.core.runtime.EngineCatalog;

/**
 * A project's validated configuration.
 *
 * @param files {@code lazy.yaml} and the local files it includes; empty for the defaults
 * @param includesUrls whether part of it was downloaded, and so can change while the files do not
 * @param exclude gitignore patterns
 * @param skip the tools that are left out on purpose
 * @param strict whether a check that did not run makes a run incomplete
 * @param encoding for source files that are not Unicode and declare no encoding
 * @param helperImages the top-level {@code helper_containers}, from id to image
 * @param engines in the order written, not yet started
 * @param printable YAML that loads as a config, with includes and variables resolved and secrets
 *     masked
 */
public record Config(
    Path root,
    List<Path> files,
    boolean includesUrls,
    String id,
    Optional<URI> serviceUrl,
    int port,
    Optional<Integer> internalPort,
    List<String> exclude,
    List<String> skip,
    boolean strict,
    Charset encoding,
    Optional<RepositoryAuth> repositoryAuth,
    LogSettings logging,
    MetricStorage metrics,
    int queue,
    Map<String, String> helperImages,
    List<ConfiguredEngine> engines,
    Optional<ConfiguredEngine> ui,
    Optional<Step> pipeline,
    List<ConfigProblem> warnings,
    Secrets secrets,
    String printable) {

  public Config {
    files = List.copyOf(files);
    exclude = List.copyOf(exclude);
    skip = List.copyOf(skip);
    helperImages = Collections.unmodifiableMap(new LinkedHashMap<>(helperImages));
    engines = List.copyOf(engines);
    warnings = List.copyOf(warnings);
  }

  /**
   * The pipeline that this config describes, ready to be built.
   *
   * @param engineFor gives the object that is to serve a declared engine
   */
  public Lazy.Builder builder(
      EngineCatalog builtins, Function<ConfiguredEngine, Engine> engineFor) {
    Lazy.Builder builder = builder().catalog(new SkippingCatalog(builtins, skip));
    pipeline.ifPresent(builder::pipeline);
    engines.forEach(
        engine -> builder.engine(engine.id(), engineFor.apply(engine), engine.options()));
    return builder;
  }

  /** A builder with the project's settings, and no engine yet. */
  public Lazy.Builder builder() {
    return Lazy.builder()
        .root(root)
        .exclude(exclude)
        .encoding(encoding)
        .secrets(secrets.values())
        // Loading the config gave the same warnings, with positions.
        .onWarning(repeated -> {});
  }

  /** Leaves out everything that may hold a secret. */
  @Override
  public String toString() {
    return secrets.redact("config " + id + " of " + root + " with " + engines);
  }
}
