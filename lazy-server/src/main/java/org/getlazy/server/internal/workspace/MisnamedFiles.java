package org.getlazy.server.internal.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Project;

/**
 * Notices files in a project's root that are meant for lazy, but that it does not read under their
 * names.
 */
final class MisnamedFiles {
  private static final List<String> READ =
      List.of(
          Project.CONFIG_FILE,
          Project.BASELINE_FILE,
          ".codeclimate.yml",
          ".codeclimate.json",
          ".codacy.yml",
          ".codacy.yaml");

  private MisnamedFiles() {}

  static List<String> warnings(Path root) {
    List<String> present =
        Stream.ofNullable(root.toFile().list()).flatMap(Stream::of).sorted().toList();
    return present.stream()
        .filter(name -> !READ.contains(name))
        .flatMap(
            name ->
                READ.stream()
                    .filter(meant -> loosely(meant).equals(loosely(name)))
                    .limit(1)
                    // Some file systems ignore letter case.
                    .filter(meant -> !Files.exists(root.resolve(meant)))
                    .map(meant -> "'%s' is not read. Rename it to %s.".formatted(name, meant)))
        .toList();
  }

  /** Notepad adds ".txt". */
  private static String loosely(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replace(".txt", "")
        .replace(".yml", ".yaml")
        .replace(" ", "")
        .replace(".", "");
  }
}
