package org.getlazy.core.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lists the files under some paths, honouring {@code .gitignore} and the project's {@code exclude}.
 */
public final class ProjectWalker {
  private static final Logger LOG = LoggerFactory.getLogger(ProjectWalker.class);

  private final ProjectFolder project;
  private final SortedMap<String, ProjectFile> found = new TreeMap<>();
  private final Set<Path> cleanedUp = new HashSet<>();

  private ProjectWalker(ProjectFolder project) {
    this.project = project;
  }

  /**
   * The files, each once and sorted by path. A path that is named is taken even if git ignores it.
   *
   * @param paths absolute or relative to the root; empty for the root itself
   */
  public static List<ProjectFile> list(ProjectFolder project, List<Path> paths)
      throws NoSuchFileException {
    ProjectWalker walker = new ProjectWalker(project);
    for (Path path : paths.isEmpty() ? List.of(project.root()) : paths) {
      walker.addNamed(locate(project.root(), path));
    }
    // The baseline quotes findings, which would be reported again.
    walker.found.remove(ProjectFolder.BASELINE_FILE);
    return List.copyOf(walker.found.values());
  }

  /** A path that reaches the project through a link gets the name it has inside the project. */
  public static Path locate(Path root, Path given) throws NoSuchFileException {
    Path path = withoutDots(root.resolve(given));
    if (Files.notExists(path) || (Files.isSymbolicLink(path) && !Files.exists(path))) {
      throw new NoSuchFileException(FileNames.text(path));
    }
    if (path.startsWith(root)) {
      return path;
    }
    try {
      Path real = path.toRealPath();
      Path realRoot = root.toRealPath();
      return real.startsWith(realRoot) ? root.resolve(realRoot.relativize(real)) : path;
    } catch (IOException unreadable) {
      // Reading it will fail too, and name the reason.
      return path;
    }
  }

  /** Resolves "." and "..". After a link, ".." means the parent of the link's target. */
  private static Path withoutDots(Path path) throws NoSuchFileException {
    Path resolved = requireNonNull(path.getRoot());
    for (Path name : path) {
      try {
        boolean leavesLink = name.endsWith("..") && Files.isSymbolicLink(resolved);
        resolved = (leavesLink ? resolved.toRealPath() : resolved).resolve(name).normalize();
      } catch (IOException e) {
        NoSuchFileException missing = new NoSuchFileException(FileNames.text(path));
        missing.initCause(e);
        throw missing;
      }
    }
    return resolved;
  }

  private void addNamed(Path path) {
    String name = FileNames.relative(project.root(), path);
    boolean folder = Files.isDirectory(path);
    boolean excluded = !name.isEmpty() && project.exclude().excludes(folder ? name + "/" : name);
    if (excluded) {
      LOG.warn("{} is not checked: it matches 'exclude' in lazy.yaml.", name);
    }
    if (!folder) {
      if (cleanedUp.add(requireNonNull(path.getParent()))) {
        Drafts.cleanUpBeside(path);
      }
      // Opening a pipe or a device could wait for ever.
      boolean special = Files.exists(path) && !Files.isRegularFile(path);
      Optional<ProjectFile.Content> known =
          excluded || special ? Optional.of(new ProjectFile.Skipped()) : Optional.empty();
      found.put(name, new ProjectFile(name, path, true, known));
    } else if (!excluded) {
      walk(path, name, GitIgnores.above(path, project.root()));
    }
  }

  private void walk(Path folder, String name, GitIgnores inherited) {
    GitIgnores ignores = inherited.entering(folder);
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      listing.forEach(entries::add);
    } catch (IOException e) {
      addUnreadable(folder, name.isEmpty() ? "." : name, e);
    } catch (DirectoryIteratorException e) {
      addUnreadable(folder, name.isEmpty() ? "." : name, requireNonNull(e.getCause()));
    }
    for (Path entry : entries) {
      String absolute = FileNames.text(entry);
      String fileName = absolute.substring(absolute.lastIndexOf('/') + 1);
      String path = name.isEmpty() ? fileName : name + "/" + fileName;
      boolean isFolder = Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
      if (ProjectFolder.VERSION_CONTROL.contains(fileName)
          || (isFolder && isVirtualEnvironment(entry, fileName))
          || Drafts.cleanUp(entry)
          || ignores.ignores(absolute, isFolder)
          || project.exclude().decide(path, isFolder).orElse(false)) {
        continue;
      }
      if (isFolder) {
        walk(entry, path, ignores);
      } else {
        addFile(entry, path);
      }
    }
  }

  /** Before Python 3.13, a virtual environment does not tell git to ignore it. */
  private static boolean isVirtualEnvironment(Path folder, String name) {
    return name.contains("env") && Files.isRegularFile(folder.resolve("pyvenv.cfg"));
  }

  /** Like git, the walk never enters a linked folder, so a loop of links cannot trap it. */
  private void addFile(Path entry, String path) {
    try {
      if (Files.readAttributes(entry, BasicFileAttributes.class).isRegularFile()) {
        add(new ProjectFile(path, entry, false, Optional.empty()));
      }
    } catch (AccessDeniedException e) {
      addUnreadable(entry, path, e);
    } catch (IOException e) {
      if (Files.isSymbolicLink(entry)) {
        LOG.warn("{} is skipped: the link leads nowhere.", path);
      } else {
        addUnreadable(entry, path, e);
      }
    }
  }

  private void addUnreadable(Path location, String path, IOException e) {
    add(new ProjectFile(path, location, false, Optional.of(ProjectFile.unreadable(e))));
  }

  /** Adds the file. Names that are not valid UTF-8 can decode alike, and both must be kept. */
  private void add(ProjectFile file) {
    ProjectFile other = found.putIfAbsent(file.path(), file);
    if (other != null && !other.location().equals(file.location())) {
      found.putIfAbsent(file.path() + "\0" + file.location().toUri(), file);
    }
  }
}
