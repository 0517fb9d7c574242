package org.getlazy.core.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.jspecify.annotations.Nullable;

/**
 * Patterns in gitignore syntax, matched against relative paths with forward slashes. Thread-safe.
 */
public final class PathPatterns {
  /**
   * Starts a pattern in Java's glob syntax, as Codacy has it. It is matched against a file's whole
   * path.
   */
  public static final String GLOB = "glob:";

  /** Starts a pattern in Code Climate's syntax, which {@link RubyGlobs} describes. */
  public static final String RUBY_GLOB = "ruby-glob:";

  private static final PathPatterns NONE = new PathPatterns(null, List.of());

  private final @Nullable IgnoreNode rules;

  private final List<Glob> globs;

  private record Glob(boolean matches, Predicate<String> file) {}

  private PathPatterns(@Nullable IgnoreNode rules, List<Glob> globs) {
    this.rules = rules;
    this.globs = globs;
  }

  /**
   * Parses patterns from lazy's own config, which may include {@link #GLOB} and {@link #RUBY_GLOB}
   * patterns.
   */
  public static PathPatterns of(List<String> lines) {
    PathPatterns plain = ofGitIgnore(lines.stream().filter(line -> !isGlob(line)).toList());
    return new PathPatterns(
        plain.rules, lines.stream().filter(PathPatterns::isGlob).map(PathPatterns::glob).toList());
  }

  private static boolean isGlob(String line) {
    int start = line.startsWith("!") ? 1 : 0;
    return line.startsWith(GLOB, start) || line.startsWith(RUBY_GLOB, start);
  }

  private static Glob glob(String line) {
    boolean matches = !line.startsWith("!");
    String pattern = line.replaceFirst("^!", "");
    if (pattern.startsWith(RUBY_GLOB)) {
      return new Glob(matches, RubyGlobs.rule(pattern.substring(RUBY_GLOB.length()))::covers);
    }
    PathMatcher matcher = FileSystems.getDefault().getPathMatcher(pattern);
    return new Glob(
        matches, path -> matcher.matches(Path.of(path.replaceAll("[\\x00\\uFFFD]", "_"))));
  }

  /** Parses patterns from another program's file, where no prefix has a meaning. */
  public static PathPatterns ofGitIgnore(List<String> lines) {
    if (lines.isEmpty()) {
      return NONE;
    }
    IgnoreNode rules = new IgnoreNode();
    try {
      rules.parse(new ByteArrayInputStream(String.join("\n", lines).getBytes(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new PathPatterns(rules, List.of());
  }

  /** Whether the line is meant as a pattern, but can match nothing. */
  public static boolean isMalformed(String line) {
    if (isGlob(line)) {
      try {
        glob(line);
        return false;
      } catch (PatternSyntaxException e) {
        return true;
      }
    }
    return !line.isBlank() && !line.startsWith("#") && new FastIgnoreRule(line).isEmpty();
  }

  public boolean isEmpty() {
    return rules == null && globs.isEmpty();
  }

  /** Returns true if the last pattern to match this exact path is positive, false if negated. */
  Optional<Boolean> decide(String path, boolean folder) {
    for (int i = globs.size() - 1; i >= 0 && !folder; i--) {
      if (globs.get(i).file().test(path)) {
        return Optional.of(globs.get(i).matches());
      }
    }
    return rules == null ? Optional.empty() : Optional.ofNullable(rules.checkIgnored(path, folder));
  }

  /**
   * Whether the file or a folder above it matches. As in git, a file in an excluded folder cannot
   * be included again.
   */
  public boolean excludes(String file) {
    return !isEmpty() && decisions(file).contains(true);
  }

  /**
   * Whether the file matches, where a pattern for a deeper level overrules one for a folder above.
   */
  public boolean selects(String file) {
    List<Boolean> decisions = decisions(file);
    return !decisions.isEmpty() && decisions.get(decisions.size() - 1);
  }

  private List<Boolean> decisions(String file) {
    List<Boolean> decisions = new ArrayList<>();
    for (int slash = file.indexOf('/'); slash >= 0; slash = file.indexOf('/', slash + 1)) {
      decide(file.substring(0, slash), true).ifPresent(decisions::add);
    }
    decide(file, false).ifPresent(decisions::add);
    return decisions;
  }
}
