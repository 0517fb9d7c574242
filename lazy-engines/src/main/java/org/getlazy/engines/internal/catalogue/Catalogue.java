package org.getlazy.engines.internal.catalogue;

import static java.util.Objects.requireNonNull;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.Settings;
import org.getlazy.engines.internal.jvm.JvmEngine;
import org.getlazy.engines.internal.node.NodeTool;
import org.getlazy.tools.internal.discovery.MarkerFile;
import org.getlazy.tools.internal.run.RunRuntime;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Reads the tools' definitions, each when it is first needed. Thread-safe. */
public final class Catalogue {
  private static final String SUFFIX = ".yaml";
  private static final Set<String> NAMES = list();
  private static final Map<String, KnownTool> TOOLS = new ConcurrentHashMap<>();
  private static final Set<String> IN_JVM = ConcurrentHashMap.newKeySet();

  private Catalogue() {}

  /** What of the build's check a JVM tool leaves out in or below a folder, with the remedy. */
  public static Optional<String> obstacle(
      String name, Path root, Path folder, Map<String, String> environment) {
    EngineDefinition shipped =
        new EngineDefinition(name, root, new PlainSettings(Map.of(), root), Map.of());
    return find(name)
        .filter(any -> IN_JVM.contains(name))
        .flatMap(tool -> tool.factory().create(shipped, environment, false))
        .flatMap(engine -> engine.obstacle(folder));
  }

  /** In alphabetical order. */
  public static Set<String> names() {
    return NAMES;
  }

  public static Optional<KnownTool> find(String name) {
    return NAMES.contains(name)
        ? Optional.of(TOOLS.computeIfAbsent(name, Catalogue::read))
        : Optional.empty();
  }

  private static KnownTool read(String name) {
    Map<String, @Nullable Object> data =
        asMap(
            new Load(LoadSettings.builder().build())
                .loadFromString(Resources.text(Catalogue.class, name + SUFFIX)));
    Settings shipped = new PlainSettings(data, Path.of(""));
    if (shipped.has("jvm")) {
      IN_JVM.add(name);
    }
    return new KnownTool(
        name,
        shipped.section("meta").strings("languages"),
        MarkerFile.parseAll(shipped.strings("config_files")),
        shipped.section("scripts"),
        shipped.has("project"),
        (definition, environment, onlyWithConfig, scripts) -> {
          Map<String, String> variables = new LinkedHashMap<>();
          asMap(data.get("env")).forEach((key, value) -> variables.put(key, String.valueOf(value)));
          variables.putAll(definition.environment());
          Map<String, @Nullable Object> defaults = new HashMap<>(data);
          if (definition.settings().has("run")) {
            // The fallbacks replace only the shipped command, not one that the user wrote.
            defaults.remove("fallbacks");
            // The shipped fixer would lack the user's options, and so apply rules that are off.
            defaults.remove("rewrite");
          }
          Settings settings =
              new LayeredSettings(
                  definition.settings(), new PlainSettings(defaults, definition.root()));
          EngineDefinition layered =
              new EngineDefinition(definition.id(), definition.root(), settings, variables);
          if (shipped.has("jvm")) {
            return JvmEngine.create(
                layered,
                shipped.section("jvm"),
                !definition.settings().has("run"),
                environment,
                onlyWithConfig,
                scripts);
          }
          return shipped.has("worker")
              ? NodeTool.read(name, shipped).create(layered, environment, onlyWithConfig, scripts)
              : new RunRuntime(environment).create(layered, onlyWithConfig, scripts);
        });
  }

  private static Set<String> list() {
    String folder = Catalogue.class.getPackageName().replace('.', '/') + "/";
    // Look up a known file, since a class loader may be unable to look up a folder.
    URL known = requireNonNull(Catalogue.class.getResource("shellcheck" + SUFFIX));
    try (Stream<String> files =
        known.openConnection() instanceof JarURLConnection jar
            ? jar.getJarFile().stream()
                .map(ZipEntry::getName)
                .filter(entry -> entry.startsWith(folder))
                .map(entry -> entry.substring(folder.length()))
            : Files.list(requireNonNull(Path.of(known.toURI()).getParent()))
                .map(file -> String.valueOf(file.getFileName()))) {
      return files
          .filter(file -> file.endsWith(SUFFIX))
          .map(file -> file.substring(0, file.length() - SUFFIX.length()))
          .collect(
              Collectors.collectingAndThen(
                  Collectors.toCollection(TreeSet::new), Collections::unmodifiableSet));
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("lazy's own files cannot be listed", e);
    }
  }
}
