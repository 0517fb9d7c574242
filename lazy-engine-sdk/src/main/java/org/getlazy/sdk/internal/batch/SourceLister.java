package org.getlazy.sdk.internal.batch;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.text.Words;

/** Lists the files that a job names. Whoever wrote the job has applied the exclusions. */
final class SourceLister extends SimpleFileVisitor<Path> {
  private final Path root;
  private final SortedMap<String, Path> files = new TreeMap<>();
  private final SortedMap<String, String> problems = new TreeMap<>();

  private SourceLister(Path root) {
    this.root = root;
  }

  /** Both by path relative to the sources; {@code problems} are what could not be listed. */
  record Listing(SortedMap<String, Path> files, SortedMap<String, String> problems) {}

  static Listing list(BatchJob job) throws EngineException, IOException {
    if (!Files.isDirectory(job.sources())) {
      throw new EngineException(
          "There is no folder %s. Mount the sources there.".formatted(job.sources()));
    }
    SourceLister sources = new SourceLister(job.sources().toRealPath());
    for (String path : job.paths()) {
      Optional<Path> location = sources.locate(path, job.sources());
      if (location.isPresent()) {
        Files.walkFileTree(location.get(), sources);
      } else {
        sources.problems.put(
            path,
            "is not a path inside %s. Give it relative to that folder.".formatted(job.sources()));
      }
    }
    return new Listing(sources.files, sources.problems);
  }

  private Optional<Path> locate(String path, Path mount) {
    String relative =
        path.startsWith(mount + "/") ? path.substring(mount.toString().length() + 1) : path;
    if (relative.startsWith("/") || relative.contains("\0")) {
      return Optional.empty();
    }
    // Under a container's ASCII locale, only a URI can name a file with other letters.
    String escaped =
        Stream.of(relative.split("/", -1))
            .filter(name -> !name.isEmpty())
            .map(name -> URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20"))
            .collect(Collectors.joining("/"));
    return Optional.of(Path.of(URI.create(root.toUri() + escaped)).normalize())
        .filter(location -> location.startsWith(root));
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    return ProjectFolder.VERSION_CONTROL.contains(String.valueOf(folder.getFileName()))
        ? FileVisitResult.SKIP_SUBTREE
        : FileVisitResult.CONTINUE;
  }

  /** As in lazy, a link to a file is read and a link to a folder is not entered. */
  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    if (Files.isRegularFile(file)) {
      files.put(FileNames.relative(root, file), file);
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException error) throws IOException {
    if (file.equals(root)) {
      throw error;
    }
    problems.put(
        FileNames.relative(root, file),
        "cannot be read: %s. Make it readable, or exclude it.".formatted(Words.reason(error)));
    return FileVisitResult.CONTINUE;
  }
}
