package org.getlazy.engines.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.Resources;

/**
 * The tags by which a pre-commit hook chooses among text files, such as "python" or "executable".
 */
final class FileTypes {
  private static final int SHEBANG_BYTES = 256;
  private static final Pattern INTERPRETER =
      Pattern.compile("#![ \\t]*(?:/usr/bin/env[ \\t]+(?:-S[ \\t]+)?)?(?:\\S*/)?(\\S+)");

  /** By extension, file name and interpreter, as {@code file-types.txt} writes them. */
  private static final Map<String, Set<String>> TAGS = new HashMap<>();

  private static final Set<String> KNOWN =
      new HashSet<>(Set.of("file", "executable", "non-executable"));

  static {
    String table = Resources.text(FileTypes.class, "file-types.txt");
    for (String entry : table.replaceAll("(?m)^#.*\\n", "").strip().split("\\s+", -1)) {
      String[] parts = entry.split("[=,]", -1);
      KNOWN.add(parts[0]);
      for (int i = 1; i < parts.length; i++) {
        TAGS.computeIfAbsent(parts[i], key -> new HashSet<>()).add(parts[0]);
      }
    }
  }

  private FileTypes() {}

  /** Whether a text file can have the tag. */
  static boolean isKnown(String tag) {
    return KNOWN.contains(tag);
  }

  /** The tags of a text file, which need not be saved yet. */
  static Set<String> of(Path file) {
    if (Files.isSymbolicLink(file)) {
      return Set.of("symlink");
    }
    String name = String.valueOf(file.getFileName());
    Set<String> tags = new HashSet<>();
    // Any part of the name counts, as in "Dockerfile.test".
    Stream.concat(Stream.of(name), Stream.of(name.split("\\.", -1)))
        .filter(TAGS::containsKey)
        .findFirst()
        .ifPresent(part -> tags.addAll(TAGS.get(part)));
    if (name.matches("(?s)\\.*[^.].*\\..*")) {
      String extension = name.substring(name.lastIndexOf('.')).toLowerCase(Locale.ROOT);
      tags.addAll(TAGS.getOrDefault("*" + extension, Set.of()));
    }
    boolean executable = Files.isExecutable(file);
    if (tags.isEmpty() && executable) {
      tags.addAll(ofInterpreter(file));
    }
    tags.addAll(List.of("file", "text", executable ? "executable" : "non-executable"));
    return tags;
  }

  private static Set<String> ofInterpreter(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      Matcher shebang = INTERPRETER.matcher(new String(in.readNBytes(SHEBANG_BYTES), UTF_8));
      return shebang.lookingAt()
          ? TAGS.getOrDefault("#!" + shebang.group(1).replaceFirst("\\..*", ""), Set.of())
          : Set.of();
    } catch (IOException unreadable) {
      return Set.of();
    }
  }
}
