package org.getlazy.tools.internal.run;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.getlazy.core.internal.files.ReferencedFiles;

/**
 * Tells whether the config that governs a file mentions its extension, so that the tool may read it
 * although it is not in the tool's languages. It reads each config once, and so serves one run.
 * Thread-safe.
 */
public final class MentionedFileTypes implements Predicate<String> {
  private static final Pattern EXTENSION = Pattern.compile("[.,{|] ?(\\w+)");

  private final Path root;
  private final Function<Path, Optional<Path>> configOf;
  private final String key;
  private final Map<String, Optional<Path>> configs = new ConcurrentHashMap<>();
  private final Map<Path, Set<String>> extensions = new ConcurrentHashMap<>();

  /**
   * Makes the test.
   *
   * @param configOf gives the config for a folder, if the tool can run there
   * @param key only what follows this word in a config counts
   */
  public MentionedFileTypes(Path root, Function<Path, Optional<Path>> configOf, String key) {
    this.root = root;
    this.configOf = configOf;
    this.key = key;
  }

  /** Takes a path from the root. */
  @Override
  public boolean test(String path) {
    String extension = path.substring(path.lastIndexOf('.') + 1);
    return config(path)
        .filter(config -> extensions.computeIfAbsent(config, this::mentionedIn).contains(extension))
        .isPresent();
  }

  public Optional<Path> config(String path) {
    return configs.computeIfAbsent(
        path.substring(0, path.lastIndexOf('/') + 1),
        folder -> {
          try {
            return Optional.of(root.resolve(folder).normalize())
                .filter(inside -> inside.startsWith(root))
                .flatMap(configOf);
          } catch (InvalidPathException onlyALabel) {
            return Optional.empty();
          }
        });
  }

  private Set<String> mentionedIn(Path config) {
    String text = ReferencedFiles.textOf(config);
    int start = text.indexOf(key);
    return start < 0
        ? Set.of()
        : EXTENSION
            .matcher(text.substring(start))
            .results()
            .map(found -> found.group(1))
            .collect(Collectors.toSet());
  }
}
