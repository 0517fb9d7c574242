package org.getlazy.engines.internal.text;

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

/** The tags by which a pre-commit hook chooses among files, such as "python" or "executable". */
public final class FileTypes {
  private static final String BINARY = "binary";
  private static final int START_BYTES = 1024;

  /** At the start of a file whose name says nothing, one of these makes it binary. */
  private static final Pattern CONTROL =
      Pattern.compile("[\\x00-\\x06\\x0E-\\x1A\\x1C-\\x1F\\x7F]");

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
  public static boolean isKnown(String tag) {
    return KNOWN.contains(tag) && !BINARY.equals(tag);
  }

  /** The tags of a file, which need not be saved yet. */
  public static Set<String> of(Path file) {
    if (Files.isSymbolicLink(file)) {
      return Set.of("symlink");
    }
    Set<String> tags = ofName(String.valueOf(file.getFileName()));
    boolean executable = Files.isExecutable(file);
    if (tags.isEmpty()) {
      String start = startOf(file);
      Matcher shebang = INTERPRETER.matcher(start);
      if (executable && shebang.lookingAt()) {
        tags.addAll(TAGS.getOrDefault("#!" + shebang.group(1).replaceFirst("\\..*", ""), Set.of()));
      }
      tags.add(CONTROL.matcher(start).find() ? BINARY : "text");
    } else if (!tags.contains(BINARY)) {
      tags.add("text");
    }
    tags.addAll(List.of("file", executable ? "executable" : "non-executable"));
    return tags;
  }

  /** Whether a file's name gives it the tag. */
  public static boolean has(String name, String tag) {
    return ofName(name).contains(tag);
  }

  /** Whether pre-commit takes a file for binary, which it may though lazy can read it as text. */
  static boolean isBinary(String name, String text) {
    Set<String> tags = ofName(name);
    return tags.isEmpty()
        ? CONTROL.matcher(text).region(0, Math.min(text.length(), START_BYTES)).find()
        : tags.contains(BINARY);
  }

  private static Set<String> ofName(String name) {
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
    return tags;
  }

  private static String startOf(Path file) {
    // Opening a named pipe would block.
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(START_BYTES), UTF_8);
    } catch (IOException unreadable) {
      return "";
    }
  }
}
