package org.getlazy.tools.internal.discovery;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads a C or C++ file's flags from the project's {@code compile_commands.json}. */
public final class CompileCommands {
  private static final List<MarkerFile> DATABASES =
      MarkerFile.parseAll(List.of("compile_commands.json", "build/compile_commands.json"));

  /** Only flags that change how the source reads. Others could write files or load plug-ins. */
  private static final Pattern WITH_PATH =
      Pattern.compile(
          "(-I|-isystem|-iquote|-idirafter|-include|-imacros|-isysroot|--sysroot=?)(.*)");

  private static final Pattern WITH_VALUE = Pattern.compile("(?s)(-D|-U|-x)(.*)");
  private static final Pattern STANDALONE =
      Pattern.compile(
          "--?std=.*|-ansi|-pedantic(?:-errors)?|-pthread|-nostdinc.*|-w|-W[\\w=+-]*|-O\\w*|-m(?:32|64|arch=.*|sse.*|avx.*)"
              + "|-f(?:no-)?(?:exceptions|rtti|(?:un)?signed-char|ms-extensions|openmp|blocks|objc-arc|freestanding|builtin|char8_t|coroutines|permissive)");
  private static final Pattern WORD =
      Pattern.compile("(?:[^\\s\"'\\\\]++|\\\\.|\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+')++");
  private static final Pattern QUOTING =
      Pattern.compile("\\\\(.)|'([^']*)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"");

  /** Caches the last database, since it can be large and a project usually has only one. */
  private static final AtomicReference<@Nullable Database> LAST = new AtomicReference<>();

  private record Entry(Path folder, Path file, Map<String, @Nullable Object> json) {}

  private record Database(String stamp, List<Entry> entries) {}

  private CompileCommands() {}

  /** A file with no entry, such as a header, borrows the flags of the nearest that has one. */
  public static List<String> flagsFor(TargetFile target, Path root) throws EngineException {
    List<String> flags = new ArrayList<>(flagsFor(target.file(), root));
    String name = String.valueOf(target.file().getFileName());
    // Compilers take every .h file for C.
    if (name.endsWith(".h")
        && !flags.contains("c++-header")
        && Languages.detect(name, target.text()).filter("C++"::equals).isPresent()) {
      flags.removeIf(flag -> flag.matches("--?std=.*|-x.*"));
      flags.addAll(List.of("-x", "c++-header"));
    }
    return flags;
  }

  private static List<String> flagsFor(Path source, Path root) throws EngineException {
    Optional<Path> database =
        MarkerFile.nearest(requireNonNull(source.getParent()), root, DATABASES);
    if (database.isEmpty()) {
      return List.of();
    }
    char[] name = source.toString().toCharArray();
    Optional<Entry> nearest =
        entries(database.get()).stream()
            .max(
                Comparator.<Entry, Boolean>comparing(entry -> entry.file().equals(source))
                    .thenComparing(
                        entry -> Arrays.mismatch(entry.file().toString().toCharArray(), name)));
    if (nearest.isEmpty()) {
      return List.of();
    }
    List<String> flags = flags(nearest.get());
    boolean cpp = isCpp(nearest.get().file());
    if (source.toString().endsWith(".h") && cpp) {
      flags.addAll(List.of("-x", "c++-header"));
    } else if (isCpp(source) != cpp) {
      flags.removeIf(flag -> flag.matches("--?std=.*|-x.*"));
    }
    return flags;
  }

  private static boolean isCpp(Path file) {
    return !file.toString().matches(".*\\.[chm]");
  }

  private static List<Entry> entries(Path file) throws EngineException {
    try {
      Database last = LAST.get();
      String stamp = Digests.stamp(file);
      if (last == null || !last.stamp().equals(stamp)) {
        List<Entry> entries = new ArrayList<>();
        for (Object item : Json.parseList(Files.readAllBytes(file))) {
          Map<String, @Nullable Object> json = JsonValues.asMap(item);
          Path folder = file.resolveSibling(asText(json.get("directory")).orElse("."));
          Path source = folder.resolve(asText(json.get("file")).orElse("")).normalize();
          entries.add(new Entry(folder, source, json));
        }
        last = new Database(stamp, entries);
        LAST.set(last);
      }
      return last.entries();
    } catch (IOException e) {
      throw new EngineException("%s cannot be read: %s.".formatted(file, Words.reason(e)), e);
    } catch (Json.MalformedException e) {
      throw new EngineException("%s %s. Generate it again.".formatted(file, e.getMessage()), e);
    }
  }

  private static List<String> flags(Entry entry) {
    Iterator<String> given =
        (entry.json().containsKey("arguments")
                ? JsonValues.asTexts(entry.json().get("arguments")).stream()
                : words(asText(entry.json().get("command")).orElse("")))
            .flatMap(
                word ->
                    word.startsWith("@")
                        ? words(ReferencedFiles.textOf(entry.folder().resolve(word.substring(1))))
                        : Stream.of(word))
            .iterator();
    List<String> flags = new ArrayList<>();
    while (given.hasNext()) {
      String flag = given.next();
      Matcher path = WITH_PATH.matcher(flag);
      Matcher value = WITH_VALUE.matcher(flag);
      if (Set.of("-Xclang", "-include-pch", "-o").contains(flag)) {
        valueOf("", given);
      } else if (path.matches()) {
        flags.add(path.group(1).replace("=", ""));
        flags.add(entry.folder().resolve(valueOf(path.group(2), given)).toString());
      } else if (value.matches()) {
        flags.add(value.group(1) + valueOf(value.group(2), given));
      } else if (STANDALONE.matcher(flag).matches()) {
        flags.add(flag);
      }
    }
    return flags;
  }

  /** Splits a command line, or the text of an "@" response file, into arguments. */
  private static Stream<String> words(String line) {
    return WORD.matcher(line).results().map(word -> unquote(word.group()));
  }

  private static String valueOf(String attached, Iterator<String> rest) {
    return attached.isEmpty() && rest.hasNext() ? rest.next() : attached;
  }

  private static String unquote(String word) {
    return QUOTING
        .matcher(word)
        .replaceAll(
            part ->
                Matcher.quoteReplacement(
                    part.group(3) != null
                        ? part.group(3).replaceAll("\\\\([\"\\\\])", "$1")
                        : requireNonNullElse(part.group(1), part.group(2))));
  }
}
