package org.getlazy.engines.internal.maven;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.codehaus.plexus.util.MatchPatterns;

/** The files below a folder that a build's Ant patterns choose. */
public record FileSet(Path folder, MatchPatterns includes, MatchPatterns excludes) {
  /** A pattern may be several, with commas between them. */
  public static FileSet of(Path folder, List<String> includes, List<String> excludes) {
    return new FileSet(folder, compile(includes), compile(excludes));
  }

  private static MatchPatterns compile(List<String> patterns) {
    return MatchPatterns.from(
        patterns.stream()
            .flatMap(pattern -> Stream.of(pattern.split(",")))
            .map(
                pattern ->
                    pattern
                        .strip()
                        .replaceAll("(?<!^%regex\\[.{0,999})\\\\+/?", "/")
                        .replaceFirst("/$", "/**"))
            .toList());
  }

  public boolean contains(Path file) {
    if (!file.startsWith(folder)) {
      return false;
    }
    String path = folder.relativize(file).toString();
    return includes.matches(path, true) && !excludes.matches(path, true);
  }
}
