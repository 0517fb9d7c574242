package org.getlazy.tools.internal.build;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells a crate's code from the files that it only holds as data. Dep-info lists both alike. */
final class RustSources {
  /** The last literal in the macro's call, which may join several. */
  private static final Pattern DATA =
      Pattern.compile(
          "include_(?:str|bytes)!\\s*+[(\\[{][^;\\]]{0,300}?\"(?:[^\"]*/)?([^\"/]+\\.rs)\"");

  private RustSources() {}

  /**
   * Returns the inputs that are code. Data is known by its name alone, so in doubt a file is left
   * out.
   *
   * @param inputs as the compiler lists them, with the crate's root first
   */
  static List<Path> compiled(List<Path> inputs, Function<Path, String> textOf) {
    List<Path> sources = inputs.stream().filter(file -> file.toString().endsWith(".rs")).toList();
    List<String> texts = sources.stream().map(textOf).toList();
    Set<String> data =
        texts.stream()
            .filter(text -> text.contains("include_"))
            .flatMap(text -> DATA.matcher(text).results())
            .map(found -> found.group(1))
            .collect(Collectors.toSet());
    return inputs.stream()
        .filter(
            file ->
                !data.contains(String.valueOf(file.getFileName()))
                    || file.equals(inputs.get(0))
                    || isModule(file, sources, texts))
        .toList();
  }

  /** Whether a source declares the file as a module, and no other file could be the one meant. */
  private static boolean isModule(Path file, List<Path> sources, List<String> texts) {
    String name = String.valueOf(file.getFileName());
    Pattern declaration =
        Pattern.compile("\\bmod\\s++" + Pattern.quote(name.replaceFirst("\\.rs$", "")) + "\\s*+;");
    return sources.stream()
                .filter(other -> other.endsWith(name))
                .map(Path::normalize)
                .distinct()
                .count()
            == 1
        && texts.stream().anyMatch(text -> declaration.matcher(text).find());
  }
}
