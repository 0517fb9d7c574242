package org.getlazy.tools.internal.run;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.tools.internal.output.InterruptibleText;

/** Says what a command-line linter's answer depends on, besides the file. Thread-safe. */
final class ToolCacheKeys {
  private final Tool tool;

  /** What the tool said of its version, by the program and the packages at that time. */
  private final Map<String, String> versions = new ConcurrentHashMap<>();

  /**
   * What the files of one folder share.
   *
   * @param readsMore whether the tool is set up to read other source files
   */
  private record Setting(String key, boolean readsMore) {}

  ToolCacheKeys(Tool tool) {
    this.tool = tool;
  }

  void forgetVersions() {
    versions.clear();
  }

  List<Optional<String>> of(List<TargetFile> targets) throws InterruptedException {
    ToolDefinition.Cache cache = tool.definition().cache();
    Map<Path, Optional<Setting>> settings = new HashMap<>();
    Map<Object, Optional<Setting>> byConfigs = new HashMap<>();
    List<Optional<String>> keys = new ArrayList<>();
    for (TargetFile target : targets) {
      if (!settings.containsKey(target.folder())) {
        boolean allowed = cache.declared().orElse(true);
        settings.put(
            target.folder(), allowed ? settingOf(target.folder(), byConfigs) : Optional.empty());
      }
      boolean mayInclude =
          tool.definition().inclusions().map(found -> found.anyIn(target)).orElse(true);
      keys.add(
          requireNonNull(settings.get(target.folder()))
              .filter(
                  setting -> cache.declared().isPresent() || !(setting.readsMore() && mayInclude))
              .map(Setting::key));
    }
    return keys;
  }

  private Optional<Setting> settingOf(Path folder, Map<Object, Optional<Setting>> known)
      throws InterruptedException {
    try {
      Tool.Site site = tool.siteOf(folder);
      Object situation = List.of(site, tool.configsFor(folder, site.program()));
      if (!known.containsKey(situation)) {
        known.put(situation, settingOf(site, ToolInputs.of(tool, site, folder)));
      }
      return requireNonNull(known.get(situation));
    } catch (EngineException runSaysWhy) {
      return Optional.empty();
    }
  }

  private Optional<Setting> settingOf(Tool.Site site, ToolInputs inputs)
      throws EngineException, InterruptedException {
    Path root = tool.root();
    Optional<List<Path>> read = ReferencedFiles.of(inputs.configs(), root);
    if (read.isEmpty()) {
      return Optional.empty();
    }
    String packages =
        InstalledPackages.describe(site.program(), site.workingFolder(), root, tool.environment());
    String key =
        String.join(
            "\0",
            packages,
            version(site, packages),
            inputs.words(),
            root.relativize(site.workingFolder()).toString(),
            Digests.contents(inputs.named(), root),
            Digests.contents(read.get(), root));
    Optional<Pattern> unless = tool.definition().cache().unless();
    boolean readsMore =
        site.template().contains(Tool.COMPILE_FLAGS)
            || (unless.isPresent()
                && inputs.mention(
                    text -> unless.get().matcher(new InterruptibleText(text)).find(), read.get()));
    return Optional.of(new Setting(Hashes.sha256(key), readsMore));
  }

  /** Asked only where the files cannot tell, as behind a version manager's shim. */
  private String version(Tool.Site site, String packages)
      throws EngineException, InterruptedException {
    Path program = site.program();
    if (!tool.definition().cache().asksVersion() && !program.toString().contains("/shims/")) {
      return "";
    }
    String version = versions.get(program + packages);
    if (version == null) {
      version = tool.askVersion(site).toString();
      versions.put(program + packages, version);
    }
    return version;
  }
}
