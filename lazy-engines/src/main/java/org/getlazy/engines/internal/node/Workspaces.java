package org.getlazy.engines.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/**
 * Tells a monorepo's packages, which are linted one by one, from folders that only have a config of
 * their own.
 */
final class Workspaces {
  /**
   * An item of a YAML list, such as those under {@code packages} in {@code pnpm-workspace.yaml}.
   */
  private static final Pattern ITEM =
      Pattern.compile("(?m)(?:^\\s*-|[\\[,])\\s*[\"']?([^\"'\\s,\\]#]+)");

  private static final Pattern PACKAGES = Pattern.compile("(?ms)^packages:(.*?)(?=^\\w|\\z)");

  private Workspaces() {}

  /**
   * Whether the folder is a package of a workspace at or above {@code from}, or a project of Nx.
   */
  static boolean isMember(Path folder, Path from, Path top) {
    return Files.exists(folder.resolve("project.json"))
        || ProjectFolder.foldersUp(from, top)
            .anyMatch(
                level -> {
                  List<String> patterns = patterns(level);
                  Path relative = level.relativize(folder);
                  return patterns.stream().anyMatch(pattern -> matches(pattern, relative))
                      && patterns.stream()
                          .noneMatch(
                              pattern ->
                                  pattern.startsWith("!")
                                      && matches(pattern.substring(1), relative));
                });
  }

  static boolean isRoot(Path folder) {
    return !patterns(folder).isEmpty();
  }

  /** The packages that a manifest needs installed. */
  static List<String> dependencies(Path manifest) {
    return Stream.of("dependencies", "devDependencies")
        .flatMap(key -> JsonValues.asMap(field(manifest, key)).keySet().stream())
        .toList();
  }

  private static boolean matches(String pattern, Path relative) {
    try {
      return relative
          .getFileSystem()
          .getPathMatcher("glob:" + pattern.replaceAll("^\\./|/$", ""))
          .matches(relative);
    } catch (PatternSyntaxException unknown) {
      return false;
    }
  }

  private static List<String> patterns(Path folder) {
    Object workspaces = field(folder.resolve("package.json"), "workspaces");
    List<String> patterns =
        new ArrayList<>(
            JsonValues.asTexts(
                workspaces instanceof Map<?, ?> yarn ? yarn.get("packages") : workspaces));
    patterns.addAll(JsonValues.asTexts(field(folder.resolve("lerna.json"), "packages")));
    Matcher pnpm = PACKAGES.matcher(ReferencedFiles.textOf(folder.resolve("pnpm-workspace.yaml")));
    if (pnpm.find()) {
      ITEM.matcher(pnpm.group(1)).results().forEach(item -> patterns.add(item.group(1)));
    }
    return patterns;
  }

  private static @Nullable Object field(Path file, String key) {
    try {
      return Json.parseObject(ReferencedFiles.textOf(file).getBytes(UTF_8)).get(key);
    } catch (Json.MalformedException absentOrBroken) {
      return null;
    }
  }
}
