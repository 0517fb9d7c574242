package org.getlazy.project.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * Plans a snapshot's {@code node_modules}, as npm, Yarn and pnpm lay them out. The project's own
 * packages must resolve to the snapshot, whether they were linked or copied there. Imports are
 * resolved from a file's real place. {@link StartupHooks} moves that for Node.js, but cannot reach
 * a native resolver, so an installed package that depends on one of them is also copied.
 */
final class NodeModules {
  static final String MANIFEST = "package.json";

  private static final String NAME = "node_modules";
  private static final List<String> DEPENDENCIES =
      List.of("dependencies", "optionalDependencies", "peerDependencies");

  private final SnapshotPlan plan;
  private final Relocation relocation;
  private final IgnoredFiles ignored;

  /** The real folders of the packages that the snapshot has its own version of. */
  private final Set<Path> own = new HashSet<>();

  /** The names under which those are imported. */
  private final Set<String> ownNames = new HashSet<>();

  NodeModules(SnapshotPlan plan, Relocation relocation, IgnoredFiles ignored) {
    this.plan = plan;
    this.relocation = relocation;
    this.ignored = ignored;
  }

  static boolean isOne(Path path) {
    return path.endsWith(NAME);
  }

  /** Reads a package's manifest. One that is missing or broken is empty. */
  static Map<String, @Nullable Object> manifestOf(Path folder) {
    return parse(ReferencedFiles.textOf(folder.resolve(MANIFEST)));
  }

  private static Map<String, @Nullable Object> parse(String manifest) {
    try {
      return manifest.isEmpty() ? Map.of() : Json.parseObject(manifest.getBytes(UTF_8));
    } catch (Json.MalformedException broken) {
      return Map.of();
    }
  }

  void plan(List<Path> installs) throws IOException {
    if (installs.isEmpty()) {
      return;
    }
    installs.forEach(this::findLinks);
    installs.stream().flatMap(NodeModules::storeOf).forEach(this::findLinks);
    replaceCopies();
    if (own.isEmpty()) {
      return;
    }
    Map<Path, String> manifests = new LinkedHashMap<>();
    for (Path install : installs) {
      open(install);
      open(install.resolve(".pnpm/" + NAME));
      findPackages(install, manifests);
      storeOf(install).forEach(stored -> findPackages(stored, manifests));
    }
    for (List<Path> next = dependents(manifests); !next.isEmpty(); next = dependents(manifests)) {
      for (Path dependent : next) {
        manifests.remove(dependent);
        addOwn(dependent, FileNames.real(dependent));
        copy(dependent);
      }
    }
  }

  /** The folders in which pnpm keeps each package beside links to its dependencies. */
  private static Stream<Path> storeOf(Path install) {
    return Listings.of(install.resolve(".pnpm")).stream()
        .map(stored -> isOne(stored) ? stored : stored.resolve(NAME));
  }

  /** The packages in a folder, also those in scopes, and its programs. */
  private static List<Path> entriesOf(Path install) {
    return Listings.of(install).stream()
        .flatMap(
            entry ->
                isGroup(entry)
                    ? Listings.of(entry).stream()
                    : Stream.of(entry).filter(any -> !Listings.name(entry).startsWith(".")))
        .toList();
  }

  private static boolean isGroup(Path entry) {
    return (entry.endsWith(".bin") || Listings.name(entry).startsWith("@"))
        && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
  }

  private void findLinks(Path install) {
    for (Path entry : entriesOf(install)) {
      if (Files.isSymbolicLink(entry)) {
        try {
          // The target may be gone from the work tree, and still be in the snapshot.
          Path target = FileNames.realPrefix(Relocation.read(entry));
          if (isSource(target)) {
            addOwn(entry, target);
            plan.addFolder(requireNonNull(entry.getParent()));
          }
        } catch (IOException removedMeanwhile) {
          ignored.leaveOut(entry);
        }
      }
    }
  }

  private boolean isSource(Path real) {
    return real.startsWith(relocation.top())
        && !("/" + FileNames.relative(relocation.top(), real)).contains("/" + NAME + "/");
  }

  private void addOwn(Path installed, Path real) {
    own.add(real);
    ownNames.add(installed.toString().replaceFirst("(?s).*/" + NAME + "/", ""));
  }

  /** Yarn and pnpm install a {@code file:} or an injected package as a copy of its folder. */
  private void replaceCopies() {
    Map<Path, Map<String, @Nullable Object>> projects = new LinkedHashMap<>();
    Map<String, Path> byName = new HashMap<>();
    for (Path file : plan.entries().keySet()) {
      if (file.endsWith(MANIFEST) && isSource(file)) {
        Path folder = requireNonNull(file.getParent());
        Map<String, @Nullable Object> manifest = manifestOf(folder);
        projects.put(folder, manifest);
        asText(manifest.get("name")).ifPresent(name -> byName.putIfAbsent(name, folder));
      }
    }
    projects.forEach(
        (folder, manifest) -> {
          for (String section :
              List.of("dependencies", "devDependencies", "optionalDependencies")) {
            asMap(manifest.get(section))
                .forEach(
                    (name, version) ->
                        sourceOf(folder, String.valueOf(version), byName.get(name))
                            .ifPresent(
                                source ->
                                    resolve(folder, name)
                                        .ifPresent(copy -> replaceCopy(copy, source))));
          }
        });
  }

  private Optional<Path> sourceOf(Path folder, String version, @Nullable Path ofThatName) {
    if (version.startsWith("workspace:")) {
      return Optional.ofNullable(ofThatName);
    }
    return Optional.of(version)
        .filter(any -> version.matches("(?:file:|\\.{0,2}/)[^\\x00]*"))
        .flatMap(path -> relocation.moving(folder.resolve(path.replaceFirst("^file:", ""))))
        .filter(plan::isFolder);
  }

  private void replaceCopy(Path copy, Path source) {
    if (isSource(copy) || own.contains(copy) || !copy.startsWith(relocation.top())) {
      return;
    }
    addOwn(copy, copy);
    for (Map.Entry<Path, SnapshotEntry> entry : List.copyOf(plan.entries().entrySet())) {
      Path path = entry.getKey();
      if (path.startsWith(source) && !isOne(path) && isSource(path)) {
        plan.add(copy.resolve(source.relativize(path)), entry.getValue());
      }
    }
    Listings.of(copy).stream().filter(child -> !isOne(child)).forEach(ignored::leaveOut);
    openAround(copy);
  }

  /** The real folder that an import of a package leads to. */
  private static Optional<Path> resolve(Path from, String name) {
    return Stream.iterate(from, Objects::nonNull, Path::getParent)
        .filter(any -> name.matches("[@\\w][\\w./-]*"))
        .map(folder -> folder.resolve(NAME).resolve(name))
        .filter(Files::isDirectory)
        .findFirst()
        .map(FileNames::real);
  }

  private void findPackages(Path install, Map<Path, String> manifests) {
    for (Path entry : entriesOf(install)) {
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        if (!own.contains(entry)) {
          manifests.put(entry, ReferencedFiles.textOf(entry.resolve(MANIFEST)));
        }
        Path nested = entry.resolve(NAME);
        if (Files.isDirectory(nested, LinkOption.NOFOLLOW_LINKS)) {
          findLinks(nested);
          findPackages(nested, manifests);
        }
      }
    }
  }

  private List<Path> dependents(Map<Path, String> manifests) {
    List<Path> found = new ArrayList<>();
    manifests.forEach(
        (folder, text) -> {
          // Searching the text first saves parsing a thousand manifests.
          List<String> named =
              ownNames.stream().filter(name -> text.contains("\"" + name + "\"")).toList();
          Map<String, @Nullable Object> manifest = named.isEmpty() ? Map.of() : parse(text);
          if (named.stream()
              .filter(
                  name ->
                      DEPENDENCIES.stream()
                          .anyMatch(section -> asMap(manifest.get(section)).containsKey(name)))
              .flatMap(name -> resolve(FileNames.real(folder), name).stream())
              .anyMatch(own::contains)) {
            found.add(folder);
          }
        });
    return found;
  }

  private void copy(Path installed) {
    Queue<Path> queue = new ArrayDeque<>(Listings.of(installed));
    while (!queue.isEmpty()) {
      Path path = queue.remove();
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) && !isOne(path)) {
        queue.addAll(Listings.of(path));
      } else if (!Files.isSymbolicLink(path) && IgnoredFiles.isReadableFile(path)) {
        plan.add(path, SnapshotEntry.copy(path));
      }
    }
    openAround(installed);
  }

  /** Opens the folders where a package finds its dependencies: its own, and the one it is in. */
  private void openAround(Path installed) {
    open(installed.resolve(NAME));
    Stream.iterate(installed, Objects::nonNull, Path::getParent)
        .filter(NodeModules::isOne)
        .findFirst()
        .ifPresent(this::open);
  }

  /** Makes a folder a real one, so that the links and scripts in it lead into the snapshot. */
  private void open(Path install) {
    for (Path entry : Listings.of(install)) {
      plan.addFolder(isGroup(entry) ? entry : install);
    }
    for (Path program : Listings.of(install.resolve(".bin"))) {
      // pnpm writes scripts there, which set NODE_PATH and find their package from their own place.
      String script = Files.isSymbolicLink(program) ? "" : ReferencedFiles.textOf(program);
      if (script.startsWith("#!")) {
        plan.add(program, SnapshotEntry.script(relocation.text(script)));
      }
    }
  }
}
