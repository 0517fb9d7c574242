package org.getlazy.tools.internal.run;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Severity;
import org.getlazy.tools.internal.output.Patterns;

/**
 * Tells whether a project makes a tool fail for warnings, which it lets pass by default. That takes
 * a flag, so it stands in the project's scripts and not in the tool's config. Thread-safe.
 */
public final class StrictMode {
  /** Where projects write their lint commands. */
  private static final List<String> SCRIPTS =
      List.of(
          "package.json",
          "project.json",
          "angular.json",
          "turbo.json",
          "Makefile",
          "justfile",
          "Taskfile.yml",
          "tox.ini",
          "noxfile.py",
          "pyproject.toml",
          "mise.toml",
          ".pre-commit-config.yaml",
          "lefthook.yml",
          "lint-staged.config.js",
          "lint-staged.config.mjs",
          ".lintstagedrc",
          ".lintstagedrc.js",
          ".lintstagedrc.json",
          ".gitlab-ci.yml",
          ".circleci/config.yml",
          "azure-pipelines.yml",
          "Jenkinsfile");

  private static final List<String> SCRIPT_FOLDERS =
      List.of(".github/workflows", ".husky", "script", "scripts");
  private static final int MAX_FILES_IN_FOLDER = 100;
  private static final int MAX_CACHED = 5_000;

  private final Optional<Pattern> flag;

  /** Whether a file has the flag, keyed by its stamp. */
  private final Map<String, Boolean> known = new ConcurrentHashMap<>();

  /** Takes the pattern that matches the flag in a script or a config. */
  public StrictMode(Optional<Pattern> flag) {
    this.flag = flag;
  }

  boolean isIn(String command) {
    return Patterns.finds(flag, command);
  }

  /** Whether the flag is in one of the configs, or in a script of the folder or of one above it. */
  public boolean isOn(Path folder, Path root, List<Path> configs) {
    if (known.size() > MAX_CACHED) {
      known.clear();
    }
    return flag.isPresent()
        && Stream.concat(
                configs.stream(),
                ProjectFolder.foldersUp(folder, ProjectRoot.ofGit(root).orElse(root))
                    .flatMap(StrictMode::scriptsIn))
            .filter(file -> file.toFile().isFile())
            .anyMatch(
                file ->
                    known.computeIfAbsent(
                        Digests.stamp(file), stamp -> isIn(ReferencedFiles.textOf(file))));
  }

  private static Stream<Path> scriptsIn(Path folder) {
    Stream<Path> listed =
        SCRIPT_FOLDERS.stream()
            .map(folder::resolve)
            .flatMap(
                scripts ->
                    Stream.of(requireNonNullElse(scripts.toFile().list(), new String[0]))
                        .filter(name -> name.indexOf('\uFFFD') < 0)
                        .sorted()
                        .limit(MAX_FILES_IN_FOLDER)
                        .map(scripts::resolve));
    return Stream.concat(SCRIPTS.stream().map(folder::resolve), listed);
  }

  /** Marks the result's warnings as ones that the tool does not fail for. */
  public static EngineResult lettingWarningsPass(EngineResult result) {
    return result
        .findings()
        .map(
            findings ->
                result.withFindings(
                    findings.stream()
                        .map(
                            finding ->
                                finding.severity() == Severity.WARNING
                                    ? Notices.asAdvisory(finding)
                                    : finding)
                        .toList()))
        .orElse(result);
  }
}
