package org.getlazy.tools.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.TemporaryPath;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The folder for a tool's own cache. Such caches take a file to be unchanged if its size and date
 * are, to the second. So lazy records what the tool has read, and empties the folder after an edit
 * that kept both.
 */
record ToolCacheFolder(Path folder) {
  private static final Logger LOG = LoggerFactory.getLogger(ToolCacheFolder.class);

  /** The number is the format's version. A folder without this file is emptied. */
  private static final String RECORD = "lazy-read-1.json";

  /** How far the system's clock for files may lag. */
  private static final Duration CLOCK_TICK = Duration.ofMillis(20);

  /**
   * A file as the tool last read it.
   *
   * @param sizeAndDate all that the tool compares
   * @param stamp changes with every edit, but also when the file is only copied
   * @param digest empty if the file changed during the run
   */
  private record Entry(String sizeAndDate, String stamp, String digest) {}

  /**
   * Empties the folder if the tool would miss an edit, and records the files that it is about to
   * read.
   */
  void prepare(List<Path> files) {
    Optional<Map<String, Entry>> known = load();
    if (known.isEmpty()
        || known.get().entrySet().stream()
            .anyMatch(each -> hidesEdit(Path.of(each.getKey()), each.getValue()))) {
      new TemporaryPath(folder).close();
      known = Optional.empty();
    }
    update(known.orElseGet(Map::of), files, Instant.MAX);
  }

  /** Records more files, which a run that began at that time has read. */
  void add(List<Path> files, Instant began) {
    load().ifPresent(known -> update(known, files, began.minus(CLOCK_TICK)));
  }

  private static boolean hidesEdit(Path file, Entry entry) {
    return entry.sizeAndDate.equals(sizeAndDate(file))
        && !entry.stamp.equals(Digests.stamp(file))
        && !entry.digest.equals(Digests.content(file));
  }

  private static String sizeAndDate(Path file) {
    return file.toFile().length() + " " + file.toFile().lastModified() / 1000;
  }

  private void update(Map<String, Entry> known, List<Path> files, Instant began) {
    Map<String, Entry> entries = new TreeMap<>(known);
    for (Path file : files) {
      Entry old = entries.get(file.toString());
      String stamp = Digests.stamp(file);
      if (old == null || !old.stamp.equals(stamp)) {
        boolean settled = changeTime(file).isBefore(began);
        entries.put(
            file.toString(),
            new Entry(
                sizeAndDate(file), settled ? stamp : "", settled ? Digests.content(file) : ""));
      }
    }
    if (!entries.equals(known)) {
      store(entries);
    }
  }

  private static Instant changeTime(Path file) {
    try {
      return ((FileTime) Files.getAttribute(file, "unix:ctime")).toInstant();
    } catch (IOException | UnsupportedOperationException unknown) {
      return Instant.ofEpochMilli(file.toFile().lastModified());
    }
  }

  private Optional<Map<String, Entry>> load() {
    Map<String, Entry> entries = new TreeMap<>();
    try {
      Json.parseObject(Files.readAllBytes(folder.resolve(RECORD)))
          .forEach(
              (file, value) -> {
                List<String> parts = JsonValues.asTexts(value);
                if (parts.size() == 3) {
                  entries.put(file, new Entry(parts.get(0), parts.get(1), parts.get(2)));
                }
              });
      return Optional.of(entries);
    } catch (IOException | Json.MalformedException absent) {
      return Optional.empty();
    }
  }

  private void store(Map<String, Entry> entries) {
    Map<String, List<String>> json = new TreeMap<>();
    entries.forEach(
        (file, entry) -> json.put(file, List.of(entry.sizeAndDate, entry.stamp, entry.digest)));
    try {
      Files.createDirectories(folder);
      Path draft = Files.write(Files.createTempFile(folder, "lazy-", ".tmp"), Json.bytes(json));
      Files.move(draft, folder.resolve(RECORD), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      LOG.debug("Cannot record what a tool has read in {}", folder, e);
    }
  }
}
