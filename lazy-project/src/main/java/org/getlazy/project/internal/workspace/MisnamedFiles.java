package org.getlazy.project.internal.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ProjectFolder;

/**
 * Notices files in a project's root that are meant for lazy, but that it does not read under their
 * names.
 */
final class MisnamedFiles {
  /** The files that lazy reads, by the simplified form of their names. */
  private static final Map<String, List<String>> READ =
      Stream.of(
              ProjectFolder.CONFIG_FILE,
              ProjectFolder.BASELINE_FILE,
              ".codeclimate.yml",
              ".codeclimate.json",
              ".codacy.yml",
              ".codacy.yaml")
          .collect(Collectors.groupingBy(MisnamedFiles::loosely));

  private MisnamedFiles() {}

  static List<String> warnings(Path root) {
    return Stream.ofNullable(root.toFile().list())
        .flatMap(Stream::of)
        .flatMap(name -> warning(root, name).stream())
        .sorted()
        .toList();
  }

  private static Optional<String> warning(Path root, String name) {
    List<String> meant = READ.getOrDefault(loosely(name), List.of());
    // Some file systems ignore letter case. And codeclimate.json is the usual name of a report.
    if (meant.isEmpty()
        || meant.contains(name)
        || "codeclimate.json".equals(name)
        || Files.exists(root.resolve(meant.get(0)))) {
      return Optional.empty();
    }
    return Optional.of("'%s' is not read. Rename it to %s.".formatted(name, meant.get(0)));
  }

  /** Simplifies a name so that near misses match. Notepad adds ".txt". */
  private static String loosely(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replace(".txt", "")
        .replace(".yml", ".yaml")
        .replace(" ", "")
        .replace(".", "");
  }
}
