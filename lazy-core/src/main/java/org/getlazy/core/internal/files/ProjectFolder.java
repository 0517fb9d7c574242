package org.getlazy.core.internal.files;

import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of files to analyse.
 *
 * @param root absolute and normalised
 * @param encoding for files that are not Unicode and name none
 */
public record ProjectFolder(Path root, PathPatterns exclude, Charset encoding) {
  public static final String CONFIG_FILE = "lazy.yaml";
  public static final String BASELINE_FILE = "lazy-baseline.json";

  /** The folders that no walk enters. */
  public static final Set<String> VERSION_CONTROL = Set.of(".git", ".hg", ".svn", ".jj");

  private static final Pattern ABSOLUTE = Pattern.compile("^(?:[A-Za-z]:)?/+");

  /** The folder and those above it, as far as {@code top}. */
  public static Stream<Path> foldersUp(Path folder, Path top) {
    return Stream.iterate(folder, level -> level != null && level.startsWith(top), Path::getParent);
  }

  /**
   * The path to match patterns against. A client's path may come from another machine, so this
   * works on the text alone and never touches the disk.
   */
  public static String relativize(Path root, String path, Map<String, @Nullable Object> context) {
    String slashed = path.replace('\\', '/');
    Matcher absolute = ABSOLUTE.matcher(slashed);
    if (!absolute.find()) {
      return normalize(slashed);
    }
    String rootPrefix = FileNames.text(root).replaceFirst("/?$", "/");
    if (slashed.startsWith(rootPrefix)) {
      return normalize(slashed.substring(rootPrefix.length()));
    }
    Object inRepository =
        asMap(asMap(context.get("repositoryInformation")).get("fileInfo")).get("relativePath");
    return normalize(
        inRepository instanceof String given
            ? given.replace('\\', '/')
            : slashed.substring(absolute.end()));
  }

  /** Without "." and "..", as far as the text allows. */
  public static String normalize(String path) {
    Deque<String> names = new ArrayDeque<>();
    for (String name : path.split("/", -1)) {
      if ("..".equals(name) && !names.isEmpty() && !"..".equals(names.getLast())) {
        names.removeLast();
      } else if (!name.isEmpty() && !".".equals(name)) {
        names.add(name);
      }
    }
    return String.join("/", names);
  }
}
