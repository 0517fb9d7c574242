package org.getlazy.tools.internal.copy;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.files.TemporaryPath;
import org.getlazy.tools.internal.discovery.MarkerFile;

/**
 * A view of the project in which some files have other text, in a temporary folder. The folders on
 * the way to those files are real, and all else in them is a link to the original. So a tool finds
 * its config, its ignore rules and the file's neighbours as it would after a save.
 */
public record OverlayFolder(TemporaryPath top) implements AutoCloseable {

  /**
   * Builds the view.
   *
   * @param changed the files that get other text
   * @param configs are copied, since a tool may resolve a link and then match patterns from there
   * @param hidden tells which other files to leave out
   */
  public static OverlayFolder of(
      Path root, List<TargetFile> changed, List<MarkerFile> configs, Predicate<Path> hidden)
      throws IOException {
    OverlayFolder overlay =
        new OverlayFolder(
            new TemporaryPath(
                Files.createTempDirectory(Folders.temporary(), "lazy-buffer").toRealPath()));
    try {
      Set<Path> folders = new HashSet<>();
      for (TargetFile target : changed) {
        Path copy = overlay.toOverlayPath(target.file());
        Files.createDirectories(requireNonNull(copy.getParent()));
        byte[] bytes = target.bytes();
        Files.write(copy, bytes);
        // The date depends on the text, since tools' caches compare only size and date.
        Files.setLastModifiedTime(
            copy, FileTime.from(Arrays.hashCode(bytes) & 0x3FFFFFFF, TimeUnit.SECONDS));
        Stream.iterate(target.folder(), Objects::nonNull, Path::getParent).forEach(folders::add);
      }
      Set<String> copied = configs.stream().map(MarkerFile::name).collect(Collectors.toSet());
      for (Path folder : folders) {
        overlay.linkEntries(folder, folder.startsWith(root), copied, hidden);
      }
      return overlay;
    } catch (IOException e) {
      overlay.close();
      throw e;
    }
  }

  /** Links a folder's entries. Outside the project, where folders can be huge, only configs. */
  private void linkEntries(
      Path folder, boolean inProject, Set<String> copied, Predicate<Path> hidden)
      throws IOException {
    if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
      return;
    }
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        boolean wanted =
            inProject
                || name.startsWith(".")
                || copied.contains(name)
                || "node_modules".equals(name);
        if (!wanted
            || (!copied.contains(name) && hidden.test(entry))
            || Files.exists(toOverlayPath(entry), LinkOption.NOFOLLOW_LINKS)) {
          continue;
        }
        if (copied.contains(name) && Files.isRegularFile(entry) && Files.isReadable(entry)) {
          Files.copy(entry, toOverlayPath(entry));
        } else {
          Files.createSymbolicLink(toOverlayPath(entry), entry);
        }
      }
    }
  }

  /** Returns the overlay's path for a real one. */
  public Path toOverlayPath(Path real) {
    return top.path().resolve(requireNonNull(real.getRoot()).relativize(real));
  }

  /** The text with this view's paths turned into the real ones. */
  public String restorePaths(String output) {
    String prefix = top.path().toString();
    return output.replace(prefix, "").replace(prefix.replace("/", "\\/"), "");
  }

  @Override
  public void close() {
    top.close();
  }
}
