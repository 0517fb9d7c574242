package org.getlazy.core.internal.baseline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.getlazy.core.internal.files.AtomicFiles;
import org.getlazy.core.internal.files.Project;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Words;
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

  /** The file cannot be used. The message names the cause and the remedy. */
  public static final class UnusableException extends Exception {
    private static final long serialVersionUID = 1L;

    UnusableException(String problem, @Nullable Throwable cause) {
      super(Project.BASELINE_FILE + " " + problem, cause);
    }
  }

  /** Nothing if the project has none. */
  public static Optional<Baseline> read(Path root) throws UnusableException {
    Path file = root.resolve(Project.BASELINE_FILE);
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.empty();
    } else if (!Files.isRegularFile(file)) {
      throw new UnusableException("is no regular file." + REMEDY, null);
    }
    try {
      Optional<DecodedText> decoded =
          DecodedText.of(Files.readAllBytes(file), DecodedText.DEFAULT_FALLBACK);
      if (decoded.filter(DecodedText::assumed).isPresent()) {
        LOG.warn(
            "{} is not UTF-8, so it is read as windows-1252. Save it as UTF-8.",
            Project.BASELINE_FILE);
      }
      String text = decoded.map(DecodedText::text).orElse("");
      if (CONFLICT.matcher(text).find()) {
        throw new UnusableException(
            "has a merge conflict. Take either side, and then run 'lazy baseline --prune'.", null);
      }
      return Optional.of(parse(Json.parseObject(text.getBytes(UTF_8))));
    } catch (IOException e) {
      throw new UnusableException("cannot be read: " + Words.reason(e) + ".", e);
    } catch (Json.MalformedException e) {
      throw new UnusableException(e.getMessage() + "." + REMEDY, e);
    }
  }

  private static Baseline parse(Map<String, @Nullable Object> json) throws UnusableException {
    if (json.get("version") instanceof Integer version && version > VERSION) {
      throw new UnusableException(
          "has version %d, which a newer lazy wrote. Upgrade lazy.".formatted(version), null);
    } else if (!Objects.equals(json.get("version"), VERSION)
        || !(json.get("files") instanceof Map)) {
      throw new UnusableException("lacks '\"version\": 1' or 'files'." + REMEDY, null);
    }
    Map<String, List<Entry>> files = new HashMap<>();
    for (Map.Entry<String, @Nullable Object> file :
        JsonValues.asMap(json.get("files")).entrySet()) {
      List<Entry> entries =
          JsonValues.asList(file.getValue()).stream()
              .map(JsonValues::asMap)
              .<Function<String, String>>map(
                  entry -> key -> JsonValues.asText(entry.get(key)).orElse(""))
              .map(
                  field ->
                      new Entry(
                          field.apply("engine"),
                          field.apply("rule"),
                          field.apply("id"),
                          field.apply("near"),
                          field.apply("message")))
              .toList();
      if (!(file.getValue() instanceof List)
          || entries.stream().anyMatch(entry -> entry.kind().isEmpty())) {
        throw new UnusableException(
            "has no list of findings with an 'id' for '%s'.%s".formatted(file.getKey(), REMEDY),
            null);
      }
      files.put(file.getKey(), entries);
    }
    return new Baseline(files);
  }

  /** Whole or not at all. */
  public static void write(Path root, Baseline baseline) throws IOException {
    String files =
        new TreeMap<>(baseline.files())
            .entrySet().stream()
                .filter(file -> !file.getValue().isEmpty())
                .map(
                    file ->
                        file.getValue().stream()
                            .sorted(Entry.ORDER)
                            .map(BaselineFile::line)
                            .collect(
                                joining(
                                    ",\n",
                                    "\n    " + Json.text(file.getKey()) + ": [\n",
                                    "\n    ]")))
                .collect(joining(","));
    AtomicFiles.replace(
        root.resolve(Project.BASELINE_FILE),
        ("{\n  \"version\": " + VERSION + ",\n  \"files\": {" + files + "\n  }\n}\n")
            .getBytes(UTF_8),
        () -> true);
  }

  private static String line(Entry entry) {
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
