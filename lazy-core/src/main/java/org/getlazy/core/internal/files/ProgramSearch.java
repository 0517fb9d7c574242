package org.getlazy.core.internal.files;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Looks for one program from many folders of a project. It remembers what each folder and the PATH
 * have, and so serves one call.
 */
public final class ProgramSearch {
  /** Where package managers put a project's own tools. */
  private static final List<String> PROJECT_FOLDERS =
      List.of("node_modules/.bin", ".venv/bin", "venv/bin");

  private final String name;
  private final Path root;
  private final Path top;
  private final Map<String, String> environment;
  private final Map<Path, Optional<Path>> inFolder = new HashMap<>();
  private final Map<String, Optional<Path>> outside = new HashMap<>();
  private final Map<Path, Boolean> own = new HashMap<>();

  public ProgramSearch(String name, Path root, Map<String, String> environment) {
    this.name = name;
    this.root = root;
    this.top = ProjectRoot.ofGit(root).orElse(root);
    this.environment = environment;
  }

  /** As {@link Programs#find} does. */
  public Optional<Path> find(Path base, Path folder) {
    if (name.contains("/")) {
      return Programs.find(name, base, folder, root, environment);
    }
    return ProjectFolder.foldersUp(folder, top)
        .flatMap(level -> inFolder.computeIfAbsent(level, this::in).stream())
        .findFirst()
        .or(() -> outside.computeIfAbsent(name, any -> Programs.outsideProject(name, environment)));
  }

  private Optional<Path> in(Path level) {
    return PROJECT_FOLDERS.stream()
        .map(tools -> level.resolve(tools).resolve(name))
        .filter(Programs::isProgram)
        .findFirst();
  }

  /** As {@link Programs#isOwn} does. */
  public boolean isOwn(Path program) {
    return own.computeIfAbsent(program, any -> Programs.isOwn(program, root, environment));
  }
}
