package org.getlazy.tools.internal.install;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.tools.internal.install.ToolPackage.Ecosystem;

/**
 * The content of {@code lazy.lock}. Each tool is a paragraph of its own, in a fixed order, and
 * nothing sums the file up. So git can merge two branches that changed different tools.
 *
 * @param problem why the file cannot be read, with the remedy. It has no entries then.
 */
record LockFile(List<LockEntry> entries, Optional<String> problem) {
  static final String NAME = "lazy.lock";
  private static final String FORMAT = "format 1";
  private static final String HEAD =
      "# The exact tools of this project. 'lazy install' writes this file. Commit it.\n"
          + FORMAT
          + "\n";

  private static final FileMemo<LockFile> READ = new FileMemo<>();

  LockFile {
    entries = List.copyOf(entries);
  }

  static LockFile of(Collection<LockEntry> entries) {
    return new LockFile(
        entries.stream()
            .distinct()
            .sorted(Comparator.comparing(entry -> LockEntry.heading(entry.tool())))
            .toList(),
        Optional.empty());
  }

  /** Reads a folder's lock file, which need not exist. */
  static LockFile in(Path folder) {
    Path file = folder.resolve(NAME);
    if (!file.toFile().exists()) {
      return of(List.of());
    }
    return READ.get(
        file,
        "",
        () -> {
          String text = ReferencedFiles.textOf(file);
          return text.isEmpty() && file.toFile().length() > 0
              ? broken("cannot be read as text")
              : parse(text);
        });
  }

  static LockFile parse(String text) {
    Map<ToolPackage, List<String>> found = new LinkedHashMap<>();
    List<String> current = null;
    boolean hasFormat = false;
    int number = 0;
    for (String line : text.lines().map(String::stripTrailing).toList()) {
      number++;
      if (line.isEmpty() || line.charAt(0) == '#') {
        continue;
      }
      if (line.startsWith("<<<<<<<")) {
        return problem(
            "%s has a merge conflict in line %d. Keep either side, and run 'lazy install'."
                .formatted(NAME, number));
      } else if (!hasFormat && line.matches("format \\d+")) {
        if (!FORMAT.equals(line)) {
          return problem(
              "%s has %s, which this lazy cannot read. Upgrade lazy.".formatted(NAME, line));
        }
        hasFormat = true;
      } else if (current != null && Character.isWhitespace(line.charAt(0))) {
        current.add(line.strip());
      } else {
        Optional<ToolPackage> tool = heading(line);
        current = new ArrayList<>();
        if (!hasFormat || tool.isEmpty() || found.putIfAbsent(tool.get(), current) != null) {
          return broken("is damaged in line " + number);
        }
      }
    }
    return of(
        found.entrySet().stream().map(one -> new LockEntry(one.getKey(), one.getValue())).toList());
  }

  private static Optional<ToolPackage> heading(String line) {
    List<String> words = List.of(line.split("\\s+", -1));
    if (words.size() < 3 || (words.size() > 3 && !"with".equals(words.get(3)))) {
      return Optional.empty();
    }
    List<String> extras = words.stream().skip(4).toList();
    return Stream.of(Ecosystem.values())
        .filter(ecosystem -> ecosystem.key().equals(words.get(0)))
        .map(ecosystem -> new ToolPackage(ecosystem, words.get(1), words.get(2), extras))
        .filter(tool -> tool.problem().isEmpty())
        .findFirst();
  }

  private static LockFile broken(String how) {
    return problem(
        "%s %s. Restore it from git, or delete it and run 'lazy install'.".formatted(NAME, how));
  }

  private static LockFile problem(String sentence) {
    return new LockFile(List.of(), Optional.of(sentence));
  }

  String text() {
    return entries.stream()
        .map(entry -> "\n" + entry.text())
        .collect(Collectors.joining("", HEAD, ""));
  }

  Optional<LockEntry> find(ToolPackage exact) {
    return entries.stream().filter(entry -> entry.tool().equals(exact)).findFirst();
  }

  /** The highest, where the packages of a monorepo have several. */
  Optional<String> versionOf(ToolPackage tool) {
    return entries.stream()
        .map(LockEntry::tool)
        .filter(tool::isSameTool)
        .map(ToolPackage::version)
        .max(ToolPackage.VERSION_ORDER);
  }
}
