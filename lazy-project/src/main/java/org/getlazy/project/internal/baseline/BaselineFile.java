package org.getlazy.project.internal.baseline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.getlazy.core.internal.files.AtomicFiles;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.project.ProjectException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * {@code lazy-baseline.json}: sorted, with one finding to a line and no line numbers, so that it
 * changes little.
 */
public final class BaselineFile {
  private static final Logger LOG = LoggerFactory.getLogger(BaselineFile.class);
  private static final int VERSION = 1;
  private static final Pattern CONFLICT = Pattern.compile("(?m)^(?:<{7}|>{7}) ");
  private static final String REMEDY =
      " Restore it from version control, or delete it and run 'lazy baseline'.";

  private BaselineFile() {}

  private static ProjectException unusable(String problem, @Nullable Throwable cause) {
    return new ProjectException(ProjectFolder.BASELINE_FILE + " " + problem, cause);
  }

  /** Returns empty if the project has no baseline. */
  public static Optional<Baseline> read(Path root) throws ProjectException {
    Path file = root.resolve(ProjectFolder.BASELINE_FILE);
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.empty();
    } else if (!Files.isRegularFile(file)) {
      throw unusable("is no regular file." + REMEDY, null);
    }
    try {
      Optional<DecodedText> decoded =
          DecodedText.of(Files.readAllBytes(file), DecodedText.DEFAULT_FALLBACK);
      if (decoded.filter(DecodedText::assumed).isPresent()) {
        LOG.warn(
            "{} is not UTF-8, so it is read as windows-1252. Save it as UTF-8.",
            ProjectFolder.BASELINE_FILE);
      }
      String text = decoded.map(DecodedText::text).orElse("");
      if (CONFLICT.matcher(text).find()) {
        throw unusable(
            "has a merge conflict. Take either side, and then run 'lazy baseline --prune'.", null);
      }
      return Optional.of(parse(Json.parseObject(text.getBytes(UTF_8))));
    } catch (IOException e) {
      throw unusable("cannot be read: " + Words.reason(e) + ".", e);
    } catch (Json.MalformedException e) {
      throw unusable(e.getMessage() + "." + REMEDY, e);
    }
  }

  private static Baseline parse(Map<String, @Nullable Object> json) throws ProjectException {
    if (json.get("version") instanceof Integer version && version > VERSION) {
      throw unusable(
          "has version %d, which a newer lazy wrote. Upgrade lazy.".formatted(version), null);
    } else if (!Objects.equals(json.get("version"), VERSION)
        || !(json.get("files") instanceof Map)) {
      throw unusable("lacks '\"version\": 1' or 'files'." + REMEDY, null);
    }
    Map<String, List<BaselineEntry>> files = new HashMap<>();
    for (Map.Entry<String, @Nullable Object> file :
        JsonValues.asMap(json.get("files")).entrySet()) {
      List<BaselineEntry> entries =
          JsonValues.asList(file.getValue()).stream()
              .map(JsonValues::asMap)
              .<Function<String, String>>map(
                  entry -> key -> JsonValues.asText(entry.get(key)).orElse(""))
              .map(
                  field ->
                      new BaselineEntry(
                          field.apply("engine"),
                          field.apply("rule"),
                          field.apply("id"),
                          field.apply("near"),
                          field.apply("message")))
              .toList();
      if (!(file.getValue() instanceof List)
          || entries.stream().anyMatch(entry -> entry.kind().isEmpty())) {
        throw unusable(
            "has no list of findings with an 'id' for '%s'.%s".formatted(file.getKey(), REMEDY),
            null);
      }
      files.put(file.getKey(), entries);
    }
    return new Baseline(files);
  }

  /**
   * Applies a run's changes to the file as it is now, since another run may have written it
   * meanwhile. Returns what it wrote.
   *
   * @param lock is held during the write, if it can be made
   */
  public static Baseline update(Path root, Path lock, UnaryOperator<Baseline> change)
      throws ProjectException {
    Path file = root.resolve(ProjectFolder.BASELINE_FILE);
    // A file lock belongs to the whole process, and so does not keep the daemon's threads apart.
    synchronized (BaselineFile.class) {
      try (Closeable unused = lock(lock)) {
        // A run with another state folder has another lock.
        while (true) {
          String digest = Digests.content(file);
          Baseline next = change.apply(read(root).orElse(Baseline.EMPTY));
          if (AtomicFiles.replace(file, bytes(next), () -> digest.equals(Digests.content(file)))) {
            return next;
          }
        }
      } catch (IOException e) {
        throw new ProjectException(
            "Cannot write %s: %s.".formatted(ProjectFolder.BASELINE_FILE, Words.reason(e)), e);
      }
    }
  }

  private static Closeable lock(Path file) {
    try {
      Folders.createPrivate(requireNonNull(file.getParent()));
      FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      try {
        channel.lock();
      } catch (IOException e) {
        LOG.debug("{} cannot be locked", file, e);
      }
      return channel;
    } catch (IOException e) {
      LOG.debug("{} cannot be made", file, e);
      return () -> {};
    }
  }

  private static byte[] bytes(Baseline baseline) {
    String files =
        new TreeMap<>(baseline.files())
            .entrySet().stream()
                .filter(file -> !file.getValue().isEmpty())
                .map(
                    file ->
                        file.getValue().stream()
                            .sorted(BaselineEntry.ORDER)
                            .map(BaselineFile::line)
                            .collect(
                                joining(
                                    ",\n",
                                    "\n    " + Json.text(file.getKey()) + ": [\n",
                                    "\n    ]")))
                .collect(joining(","));
    return ("{\n  \"version\": " + VERSION + ",\n  \"files\": {" + files + "\n  }\n}\n")
        .getBytes(UTF_8);
  }

  private static String line(BaselineEntry entry) {
    return "      "
        + Json.text(
            Json.object(
                "engine",
                entry.engine(),
                "rule",
                entry.rule().isEmpty() ? null : entry.rule(),
                "id",
                entry.kind(),
                "near",
                entry.place(),
                "message",
                entry.message()));
  }
}
