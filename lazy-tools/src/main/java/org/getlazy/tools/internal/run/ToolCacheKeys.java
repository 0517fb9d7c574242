package org.getlazy.tools.internal.run;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.tools.internal.output.Patterns;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolDefinition;
import org.getlazy.tools.internal.tool.ToolInputs;

/** Computes a command-line linter's cache keys from its version and configs. Thread-safe. */
final class ToolCacheKeys {
  private final Tool tool;
  private final Predicate<Tool.RunContext> passesWithWarnings;

  /** The tool's version output, keyed by its program and installed packages. */
  private final Map<String, String> versions = new ConcurrentHashMap<>();

  /**
   * The cache key that the files of one folder share.
   *
   * @param readsOtherFiles whether the tool is set up to read other source files
   */
  private record FolderKey(String key, boolean readsOtherFiles) {}

  ToolCacheKeys(Tool tool, Predicate<Tool.RunContext> passesWithWarnings) {
    this.tool = tool;
    this.passesWithWarnings = passesWithWarnings;
  }

  void forgetVersions() {
    versions.clear();
  }

  List<Optional<String>> of(List<TargetFile> targets, RunContexts contexts)
      throws InterruptedException {
    ToolDefinition.Cache cache = tool.definition().cache();
    Map<Object, Optional<FolderKey>> known = new HashMap<>();
    List<Optional<String>> keys = new ArrayList<>();
    for (TargetFile target : targets) {
      Optional<FolderKey> shared =
          cache.declared().orElse(true) ? folderKey(target, contexts, known) : Optional.empty();
      boolean mayInclude =
          tool.definition().inclusions().map(found -> found.anyIn(target)).orElse(true);
      keys.add(
          shared
              .filter(key -> cache.declared().isPresent() || !(key.readsOtherFiles() && mayInclude))
              .map(key -> key.key() + target.describeBytes() + contexts.leavingOut(target)));
    }
    return keys;
  }

  /** Remembers each key under its folder, and under its configs, which other folders share. */
  private Optional<FolderKey> folderKey(
      TargetFile target, RunContexts contexts, Map<Object, Optional<FolderKey>> known)
      throws InterruptedException {
    try {
      Tool.RunContext context = contexts.of(target);
      Object folder = List.of(context, target.folder());
      if (!known.containsKey(folder)) {
        Object configs = List.of(context, tool.configsFor(target.folder(), context.program()));
        if (!known.containsKey(configs)) {
          known.put(configs, folderKey(context, ToolInputs.of(tool, context, target.folder())));
        }
        known.put(folder, known.get(configs));
      }
      return requireNonNull(known.get(folder));
    } catch (EngineException reportedByTheRun) {
      return Optional.empty();
    }
  }

  private Optional<FolderKey> folderKey(Tool.RunContext context, ToolInputs inputs)
      throws EngineException, InterruptedException {
    Path root = tool.root();
    Optional<List<Path>> read = ReferencedFiles.of(inputs.configs(), root);
    if (read.isEmpty()) {
      return Optional.empty();
    }
    String packages =
        InstalledPackages.describe(
            context.program(), context.workingFolder(), root, tool.environment());
    String key =
        String.join(
            "\0",
            packages,
            version(context, packages),
            inputs.arguments() + context.scriptedPaths(),
            String.valueOf(passesWithWarnings.test(context)),
            root.relativize(context.workingFolder()).toString(),
            Digests.contents(inputs.named(), root),
            Digests.contents(read.get(), root));
    Optional<Pattern> unless = tool.definition().cache().unless();
    boolean readsOtherFiles =
        context.template().contains(Tool.COMPILE_FLAGS)
            || (unless.isPresent()
                && inputs.anyMatch(text -> Patterns.finds(unless, text), read.get()));
    return Optional.of(new FolderKey(Hashes.sha256(key), readsOtherFiles));
  }

  /** Runs the tool for its version only if its files cannot tell, as with a version shim. */
  private String version(Tool.RunContext context, String packages)
      throws EngineException, InterruptedException {
    Path program = context.program();
    if (!tool.definition().cache().asksVersion() && !program.toString().contains("/shims/")) {
      return "";
    }
    String version = versions.get(program + packages);
    if (version == null) {
      version = tool.askVersion(context).toString();
      versions.put(program + packages, version);
    }
    return version;
  }
}
