package org.getlazy.project.internal.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.engines.internal.trace.ProjectTraces;
import org.getlazy.engines.internal.trace.TracedTools;
import org.getlazy.project.internal.workspace.Workspace;
import org.getlazy.tools.internal.discovery.MarkerFile;

/** Knows which files are configs of lazy or of a project's tools. */
final class ConfigFiles {
  /**
   * A config names most source files only to choose them. Taking one for a config would bring its
   * change into the merge base, where the findings that it causes would pass for old.
   */
  private static final Pattern PLAIN_SOURCE =
      Pattern.compile(
          "(?i)(?!.*(?:lint|config|rule)).*\\.(?:[cm][jt]s|pyi|go|rs|lua|vue|svelte|scss|hpp|cc|bash)");

  private static final Pattern CONFIG_NAME =
      Pattern.compile("\\..*|lazy\\.yaml|.*\\.(?:ini|cfg|toml|conf|neon)|.*config.*\\.json");

  private final Workspace workspace;
  private final Path root;
  private final List<MarkerFile> markers;
  private final Set<String> markerNames;
  private final Set<Path> referenced;
  private final Set<String> words;

  ConfigFiles(Workspace workspace) {
    this.workspace = workspace;
    this.root = workspace.config().root();
    this.words =
        new HashSet<>(
            List.of(workspace.config().printable().split("[\\s\"',\\[\\]=]+(?:\\./)?", -1)));
    ProjectTraces traces = new ProjectTraces(root);
    String config = workspace.config().printable().toLowerCase(Locale.ROOT);
    // Only the definitions of tools that may run are read.
    this.markers =
        Catalogue.names().stream()
            .filter(
                name ->
                    !traces.of(name).isEmpty()
                        || config.contains(name)
                        || TracedTools.ofEngine(name).runsUnasked())
            .flatMap(name -> Catalogue.find(name).orElseThrow().configFiles().stream())
            .toList();
    this.markerNames = markers.stream().map(MarkerFile::name).collect(Collectors.toSet());
    List<Path> known =
        Stream.of(
                workspace.config().files().stream(),
                traces.configs().values().stream().flatMap(List::stream),
                aboveRoot())
            .flatMap(Function.identity())
            .toList();
    this.referenced = Set.copyOf(ReferencedFiles.of(known, root).orElse(known));
  }

  /** The tools' configs in the folders above the project, where many tools look too. */
  private Stream<Path> aboveRoot() {
    Set<String> names = new HashSet<>(markerNames);
    names.add(".editorconfig");
    return Stream.iterate(root.getParent(), Objects::nonNull, Path::getParent)
        .flatMap(folder -> names.stream().map(folder::resolve))
        .filter(file -> file.toFile().isFile());
  }

  boolean isConfig(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.startsWith(".")
        || Set.of(ProjectFolder.CONFIG_FILE, "pmd.xml", "pmd-ruleset.xml").contains(name)
        || isNamedAsConfig(file)
        || markers.stream()
            .anyMatch(
                marker ->
                    marker.name().equals(name)
                        && (marker.text().isEmpty()
                            || ReferencedFiles.textOf(file).contains(marker.text())));
  }

  /** Like {@link #isConfig}, but from the path alone, and also true of a config's likely parts. */
  boolean mayBeConfig(Path file) {
    String name = String.valueOf(file.getFileName());
    return markerNames.contains(name)
        || CONFIG_NAME.matcher(name).matches()
        || isNamedAsConfig(file);
  }

  private boolean isNamedAsConfig(Path file) {
    String path = FileNames.relative(root, file);
    boolean named =
        words.contains(path)
            || (referenced.contains(file) && !PLAIN_SOURCE.matcher(path).matches());
    return named
        && filePatterns().noneMatch(pattern -> pattern.replaceFirst("^!?/?", "").equals(path));
  }

  private Stream<String> filePatterns() {
    return Stream.concat(
        workspace.config().exclude().stream(),
        workspace.config().engines().stream()
            .map(ConfiguredEngine::options)
            .flatMap(
                options -> Stream.concat(options.include().stream(), options.exclude().stream())));
  }

  /** The configs, and what they name, that lie outside a folder. */
  List<Path> outside(Path top) {
    return referenced.stream().filter(file -> !file.startsWith(top)).toList();
  }

  /** lazy's own config files, and the files that they name. */
  List<Path> ofLazy() {
    List<Path> own = workspace.config().files();
    Stream<Path> named =
        words.stream()
            .filter(word -> word.matches("\\w[\\w./-]*"))
            .map(word -> root.resolve(word).normalize())
            .filter(Files::isRegularFile);
    return Stream.concat(ReferencedFiles.of(own, root).orElse(own).stream(), named).toList();
  }
}
