package org.getlazy.engines.internal.trace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.tools.internal.discovery.TopFolders;

/**
 * The traces in the first levels of a project, which say what runs there with no {@code lazy.yaml}.
 * Deeper folders are left out, so that the cost does not grow with the project.
 */
public final class ProjectTraces {
  private final Path root;

  /** By the name of the built-in that would run the tool, the topmost first. */
  private final Map<String, List<Found>> byEngine = new LinkedHashMap<>();

  /**
   * A trace and its place.
   *
   * @param folder from the root: empty, or with a slash at its end
   */
  public record Found(String folder, Trace trace) {
    /** The file that shows it, from the root. */
    public String source() {
      return folder + trace.source();
    }
  }

  public ProjectTraces(Path root) {
    this.root = root;
    TopFolders.visit(
        root,
        (folder, entries) -> {
          String path = folder.equals(root) ? "" : FileNames.relative(root, folder) + "/";
          for (Trace trace : Traces.in(root, path, entries)) {
            byEngine
                .computeIfAbsent(trace.tool().engine(), name -> new ArrayList<>())
                .add(new Found(path, trace));
          }
        });
  }

  /** The built-ins that would run the traced tools. lazy need not have them. */
  public Set<String> engines() {
    return Collections.unmodifiableSet(byEngine.keySet());
  }

  /** The names of the hooks that lazy runs as engines of their own. */
  public List<String> ownHooks() {
    return engines().stream()
        .filter(name -> of(name).get(0).trace().hook().filter(Hook::isOwnEngine).isPresent())
        .toList();
  }

  /** The tool's hook if that is manual, and nothing but a config speaks for running the tool. */
  public Optional<Trace> manualHook(String engine) {
    return of(engine).stream().allMatch(found -> found.trace().kind() == Trace.Kind.CONFIG)
        ? Traces.manualHook(root, engine)
        : Optional.empty();
  }

  public List<Found> of(String engine) {
    return byEngine.getOrDefault(engine, List.of());
  }

  /** The config files of each tool that lazy can drive, the topmost first and one for a folder. */
  public Map<String, List<Path>> configs() {
    Map<String, List<Path>> configs = new TreeMap<>();
    for (String engine : Catalogue.names()) {
      Set<String> folders = new HashSet<>();
      of(engine).stream()
          .filter(found -> found.trace().kind() == Trace.Kind.CONFIG && folders.add(found.folder()))
          .forEach(
              found ->
                  configs
                      .computeIfAbsent(engine, name -> new ArrayList<>())
                      .add(root.resolve(found.source())));
    }
    return configs;
  }

  /** A script that names the folder with the tool's config most likely runs the tool only there. */
  public boolean namesAConfiguredFolder(Trace trace, String folder) {
    return trace.kind() == Trace.Kind.COMMAND
        && of(trace.tool().engine()).stream()
            .filter(found -> found.trace().kind() == Trace.Kind.CONFIG)
            .map(Found::folder)
            .filter(inner -> inner.startsWith(folder) && !inner.equals(folder))
            .map(inner -> inner.substring(folder.length()).split("/", 2)[0])
            .anyMatch(
                name ->
                    ReferencedFiles.textOf(root.resolve(folder + trace.source())).contains(name));
  }

  /**
   * Puts engines into the order in which their fixes apply: import sorters first and whitespace
   * fixers last. Formatters that hooks run swap places until they are in the hooks' order.
   */
  public List<String> inOrder(Collection<String> engines) {
    List<String> sorted =
        engines.stream().sorted(Comparator.comparingInt(KnownFormatters::stageOf)).toList();
    List<String> hooked =
        Traces.hooks(root).stream()
            .map(hook -> hook.tool().engine())
            .distinct()
            .filter(name -> engines.contains(name) && KnownFormatters.has(name))
            .toList();
    Iterator<String> next = hooked.iterator();
    return sorted.stream().map(name -> hooked.contains(name) ? next.next() : name).toList();
  }
}
