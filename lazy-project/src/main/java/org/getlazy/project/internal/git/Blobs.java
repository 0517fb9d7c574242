package org.getlazy.project.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.project.ProjectException;

/**
 * Gets the files of one commit or index from git, in one batch and only when they are needed.
 *
 * <p>They are as a fresh clone has them when git has no settings. So the {@code .gitattributes}
 * among them apply, but not {@code core.autocrlf}, filters or the user's own attributes.
 */
final class Blobs {
  private static final int MAX_POINTER_BYTES = 1024;
  private static final Pattern LFS_POINTER =
      Pattern.compile(
          "(?s)version https://git-lfs\\S+\n.*?oid sha256:((\\w\\w)(\\w\\w)\\w{60})\n.*");

  private final GitRepository repository;
  private final List<TreeEntry> entries;
  private final SnapshotFolder folder;
  private final Relocation relocation;
  private final LocalConversions conversions;
  private final String attributes;
  private final Set<TreeEntry> wanted = new LinkedHashSet<>();
  private Optional<Git> plainGit = Optional.empty();

  Blobs(
      GitRepository repository,
      List<TreeEntry> entries,
      SnapshotFolder folder,
      Relocation relocation,
      LocalConversions conversions) {
    this.repository = repository;
    this.entries = entries;
    this.folder = folder;
    this.relocation = relocation;
    this.conversions = conversions;
    this.attributes = digest(entries.stream().filter(entry -> entry.isNamed(".gitattributes")));
  }

  private static String digest(Stream<TreeEntry> some) {
    return Hashes.sha256(Git.join(some.map(TreeEntry::indexLine).toList())).substring(0, 16);
  }

  SnapshotEntry file(TreeEntry entry) {
    return new SnapshotEntry(
        String.join(" ", entry.mode(), entry.objectId(), attributes, conversions.version(entry)),
        () -> wanted.add(entry),
        place -> write(entry, place));
  }

  /** An index that lists the entries, with no flags. */
  SnapshotEntry index() {
    return SnapshotEntry.of(
        digest(entries.stream()), place -> Files.copy(indexOf(plainGit()), place));
  }

  /** Checks out the entries with this name into a folder of their own, and returns that. */
  Path checkOutAll(String name) throws IOException, ProjectException {
    Path top = Files.createDirectory(folder.newScratchPath());
    checkOut(plainGit(), entries.stream().filter(entry -> entry.isNamed(name)).toList(), top);
    return top;
  }

  private void write(TreeEntry entry, Path place) throws IOException, ProjectException {
    Git plain = plainGit();
    Path output = plain.top().resolveSibling("output");
    if (!wanted.isEmpty()) {
      fetch();
      Map<Boolean, List<TreeEntry>> converted =
          wanted.stream().collect(Collectors.partitioningBy(conversions::appliesTo));
      checkOut(plain, converted.getOrDefault(false, List.of()), output);
      checkOut(
          repository.git().withIndex(indexOf(plain)),
          converted.getOrDefault(true, List.of()),
          output);
      wanted.clear();
    }
    Path real = repository.git().resolve(entry.path());
    Path file = output.resolve(repository.top().relativize(real));
    if (Files.isSymbolicLink(file)) {
      Files.createSymbolicLink(place, linkTarget(real, Files.readSymbolicLink(file)));
    } else if (entry.isNamed(IgnoredFiles.COMPILE_COMMANDS)) {
      SnapshotEntry.text(relocation.text(new String(Files.readAllBytes(file), UTF_8)))
          .writer()
          .write(place);
    } else {
      Optional<Path> large = lfsObject(file);
      if (large.isPresent()) {
        Files.createSymbolicLink(place, large.get());
      } else {
        Files.copy(file, place);
      }
    }
  }

  private Path linkTarget(Path link, Path written) {
    Path absolute = link.resolveSibling(written);
    return !written.isAbsolute() && absolute.normalize().startsWith(relocation.top())
        ? written
        : relocation.target(absolute);
  }

  /** The content that a pointer of Git LFS stands for, if the repository has it. */
  private Optional<Path> lfsObject(Path file) throws IOException {
    if (Files.size(file) > MAX_POINTER_BYTES) {
      return Optional.empty();
    }
    Matcher pointer = LFS_POINTER.matcher(new String(Files.readAllBytes(file), UTF_8));
    return Optional.of(pointer)
        .filter(Matcher::matches)
        .map(id -> Path.of("lfs/objects", id.group(2), id.group(3), id.group(1)))
        .map(repository.folders().common()::resolve)
        .filter(Files::isRegularFile);
  }

  /** A partial clone downloads the objects that it lacks when it is asked about them. */
  private void fetch() throws ProjectException {
    if (Listings.of(repository.folders().common().resolve("objects/pack")).stream()
        .anyMatch(file -> file.toString().endsWith(".promisor"))) {
      String ids =
          entries.stream()
              .filter(entry -> wanted.contains(entry) || entry.isNamed(".gitattributes"))
              .map(entry -> entry.objectId() + "\n")
              .collect(joining());
      repository.git().attempt(ids, List.of("cat-file", "--batch-check"));
    }
  }

  private static void checkOut(Git git, List<TreeEntry> some, Path into) throws ProjectException {
    if (!some.isEmpty()) {
      git.feed(
          some.stream().map(TreeEntry::path).toList(),
          "checkout-index",
          "--force",
          "--prefix=" + into + "/",
          "-z",
          "--stdin");
    }
  }

  private static Path indexOf(Git plain) {
    return plain.top().resolveSibling("index");
  }

  /** A repository with these entries in its index, no settings, and an empty work tree. */
  private Git plainGit() throws IOException, ProjectException {
    if (plainGit.isEmpty()) {
      Path gitFolder = folder.newScratchPath();
      Files.createDirectories(gitFolder.resolve("refs"));
      Files.writeString(gitFolder.resolve("HEAD"), "ref: refs/heads/main\n");
      Files.writeString(gitFolder.resolve("config"), repository.formatConfig());
      Path objects = repository.folders().common().resolve("objects");
      Git git =
          repository
              .git()
              .in(Files.createDirectory(gitFolder.resolve("empty")), gitFolder)
              .withoutSettings()
              .with(Map.of("GIT_OBJECT_DIRECTORY", objects.toString()));
      git.feed(
          entries.stream().map(TreeEntry::indexLine).toList(),
          "update-index",
          "--force-write-index",
          "-z",
          "--index-info");
      plainGit = Optional.of(git);
    }
    return plainGit.get();
  }
}
