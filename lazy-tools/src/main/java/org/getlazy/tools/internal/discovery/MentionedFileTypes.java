package org.getlazy.tools.internal.discovery;

import static java.util.stream.Collectors.joining;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ReferencedFiles;

/**
 * Tells whether the config that governs a file mentions its extension, its name or all of its
 * folder, so that the tool may read it although it is not in the tool's languages. It reads each
 * config once, and so serves one run. Thread-safe.
 */
public final class MentionedFileTypes implements Predicate<String> {
  private static final Pattern EXTENSION = Pattern.compile("[.,{|] ?(\\w+)");

  /** The last part of a path, or a folder with a wildcard for all that is in it. */
  private static final Pattern NAME =
      Pattern.compile("([\\w.-]++(?:/(?:\\*\\*/)?\\*++)?)(?![/.\\w*])");

  private final Path root;
  private final Function<Path, Optional<Path>> configOf;
  private final Pattern setting;
  private final Map<String, Optional<Path>> configs = new ConcurrentHashMap<>();
  private final Map<Path, Set<String>> mentioned = new ConcurrentHashMap<>();

  /**
   * Makes the test.
   *
   * @param configOf gives the config for a folder, if the tool can run there
   * @param key only what follows this word in a config counts, up to the next section
   */
  public MentionedFileTypes(Path root, Function<Path, Optional<Path>> configOf, String key) {
    this.root = root;
    this.configOf = configOf;
    this.setting =
        Pattern.compile(
            "(?ms)(?<![\\w-])(?:extend-)?"
                + Pattern.quote(key)
                + "\\b(.*?)(?=^\\[+[\\w.:-]+]+$|\\z)");
  }

  /** Takes a path from the root. */
  @Override
  public boolean test(String path) {
    Set<String> words =
        config(path)
            .map(config -> mentioned.computeIfAbsent(config, this::mentionedIn))
            .orElse(Set.of());
    if (words.isEmpty()) {
      return false;
    }
    List<String> names = List.of(path.split("/", -1));
    String name = names.get(names.size() - 1);
    return words.contains(name)
        || (name.indexOf('.') >= 0 && words.contains("*" + name.substring(name.lastIndexOf('.'))))
        || names.subList(0, names.size() - 1).stream()
            .anyMatch(folder -> words.contains(folder + "/"));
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

  /** Returns words such as {@code *.hql}, {@code Taskfile} and {@code script/}. */
  private Set<String> mentionedIn(Path config) {
    String text =
        setting
            .matcher(ReferencedFiles.textOf(config))
            .results()
            .map(found -> found.group(1))
            .collect(joining("\n"));
    return Stream.concat(
            EXTENSION.matcher(text).results().map(found -> "*." + found.group(1)),
            NAME.matcher(text).results().map(found -> found.group(1).replaceFirst("/.*", "/")))
        .collect(Collectors.toSet());
  }
}
