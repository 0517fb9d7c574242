package org.getlazy.project.internal.install;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.internal.cache.CacheFolder;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.tools.internal.install.StoreWriter;
import org.getlazy.tools.internal.install.ToolPackage;
import org.getlazy.tools.internal.install.ToolStore;

/** Lists and prunes what lazy's cache folder holds for all projects. */
public final class CacheContents {
  private static final String RESULTS = "results";

  /** These hold folders that their users lock. */
  private static final Set<String> OF_LOCKED_FOLDERS =
      Set.of("snapshots", "tools", "mirrors", "builds");

  private final Path folder;
  private final StoreWriter tools;

  /**
   * An installed tool, or one of the cache's other folders.
   *
   * @param version empty unless it is a tool
   */
  public record Item(String name, String version, long bytes, Instant lastUsed) {}

  private CacheContents(Path folder) {
    this.folder = folder;
    this.tools = new StoreWriter(folder.resolve(ToolStore.FOLDER));
  }

  /** The usual folder, which most needs pruning when it is full, and any that stood in for it. */
  public static List<CacheContents> all(Map<String, String> environment) {
    List<Path> all = Folders.allCaches(environment);
    return all.stream()
        .filter(one -> one.equals(all.get(0)) || Files.isDirectory(one))
        .map(CacheContents::new)
        .toList();
  }

  public Path folder() {
    return folder;
  }

  public List<Item> list() throws IOException {
    List<Item> items = new ArrayList<>();
    for (Path install : tools.folders()) {
      Optional<ToolPackage> tool = tools.toolIn(install);
      items.add(
          new Item(
              tool.map(ToolPackage::shortName).orElse("(unfinished install)"),
              tool.map(ToolPackage::version).orElse(""),
              Measure.of(install).bytes,
              date(tool.isPresent() ? install.resolve(ToolStore.RECEIPT) : install)));
    }
    for (Path part : foldersIn(folder)) {
      if (!part.endsWith(ToolStore.FOLDER)) {
        Measure measure = Measure.of(part);
        items.add(new Item(part.getFileName() + "/", "", measure.bytes, measure.newest));
      }
    }
    return items;
  }

  /**
   * Removes unfinished installs, and what has not been used for this long.
   *
   * @return the names of the tools that stay because a process is using them
   */
  public List<String> prune(Duration unusedFor) throws IOException {
    Instant limit = Instant.now().minus(unusedFor);
    List<String> inUse = new ArrayList<>();
    for (Path install : tools.folders()) {
      Optional<ToolPackage> tool = tools.toolIn(install);
      if ((tool.isEmpty() || !date(install.resolve(ToolStore.RECEIPT)).isAfter(limit))
          && !tools.remove(install)) {
        tool.map(ToolPackage::label).ifPresent(inUse::add);
      }
    }
    for (String part : OF_LOCKED_FOLDERS) {
      for (Path one : foldersIn(folder.resolve(part))) {
        if (unusedFor.isZero() || !date(Path.of(one + ".lock")).isAfter(limit)) {
          Optional<CacheFolder> held = CacheFolder.tryExclusive(one);
          held.ifPresent(any -> Folders.delete(one));
          held.ifPresent(CacheFolder::close);
        }
      }
    }
    Measure.of(folder.resolve(RESULTS)).files.stream()
        .filter(file -> !date(file).isAfter(limit))
        .forEach(Folders::delete);
    return inUse;
  }

  private static Instant date(Path file) {
    return Instant.ofEpochMilli(file.toFile().lastModified());
  }

  private static List<Path> foldersIn(Path parent) throws IOException {
    if (!Files.isDirectory(parent)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(parent)) {
      return entries
          .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
          .sorted()
          .toList();
    }
  }

  /** Walks a folder that other processes may change, and follows no link. */
  private static final class Measure extends SimpleFileVisitor<Path> {
    final List<Path> files = new ArrayList<>();
    long bytes;
    Instant newest = Instant.EPOCH;

    static Measure of(Path folder) throws IOException {
      Measure measure = new Measure();
      Files.walkFileTree(folder, measure);
      return measure;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      files.add(file);
      bytes += attributes.size();
      newest = Collections.max(List.of(newest, attributes.lastModifiedTime().toInstant()));
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException deletedMeanwhile) {
      return FileVisitResult.CONTINUE;
    }
  }
}
