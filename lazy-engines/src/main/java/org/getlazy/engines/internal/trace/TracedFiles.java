package org.getlazy.engines.internal.trace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.getlazy.core.internal.files.ReferencedFiles;

/**
 * Tells which files a project's traces are about. It reads each folder once, and so serves one run.
 * Thread-safe.
 */
public final class TracedFiles {
  private final Path root;
  private final Supplier<ProjectTraces> project;
  private final Map<String, Boolean> hooked = new ConcurrentHashMap<>();
  private final Map<String, List<Trace>> byFolder = new ConcurrentHashMap<>();
  private final Map<List<String>, List<Trace>> byEngineAndFolder = new ConcurrentHashMap<>();

  public TracedFiles(Path root, Supplier<ProjectTraces> project) {
    this.root = root;
    this.project = project;
  }

  /**
   * Why the engine is not to read a file. A config stands for all files below it, unless hooks say
   * how the tool is run.
   *
   * @param needsTrace whether the engine runs only where the project sets it up
   */
  public Optional<String> leavesOut(String engine, boolean needsTrace, String path) {
    if (!needsTrace
        && !hooked.computeIfAbsent(engine, name -> !Traces.hooks(root, name).isEmpty())) {
      return Optional.empty();
    }
    List<Trace> traces = above(engine, path.substring(0, path.lastIndexOf('/') + 1));
    if (traces.stream().noneMatch(trace -> trace.kind() == Trace.Kind.HOOK)) {
      return needsTrace ? whyNotSetUp(engine, traces, path) : Optional.empty();
    }

    return traces.stream()
            .anyMatch(
                trace ->
                    trace.kind() != Trace.Kind.CONFIG
                        && trace.hook().map(hook -> hook.reaches(root, path)).orElse(true))
        ? Optional.empty()
        : Optional.of("its pre-commit hook is for other files");
  }

  private Optional<String> whyNotSetUp(String engine, List<Trace> traces, String path) {
    if (traces.isEmpty()) {
      return Optional.of("none of the tool's config files governs it");
    }
    return traces.get(0).tool().texts("named_only").stream()
        .filter(extension -> path.endsWith("." + extension))
        .filter(
            extension ->
                project.get().of(engine).stream()
                    .noneMatch(
                        found ->
                            ReferencedFiles.textOf(root.resolve(found.source()))
                                .contains(extension)))
        .findFirst()
        .map("no config or script gives .%s files to the tool"::formatted);
  }

  private List<Trace> above(String engine, String folder) {
    return byEngineAndFolder.computeIfAbsent(
        List.of(engine, folder),
        key ->
            Traces.foldersAbove(folder)
                .flatMap(
                    above ->
                        byFolder.computeIfAbsent(above, path -> Traces.in(root, path)).stream()
                            .filter(trace -> trace.tool().engine().equals(engine))
                            .filter(
                                trace ->
                                    trace.kind() != Trace.Kind.COMMAND
                                        || !project.get().namesAConfiguredFolder(trace, above)))
                .toList());
  }
}
