package org.getlazy.core.internal.files;

import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Code Climate's {@code exclude_patterns}: Ruby's globs, from the root, applied in order. */
public record RubyGlobs(List<Rule> rules) {
  /** Matches a path, with a slash at its end if it is a folder. */
  public record Rule(boolean excludes, Pattern pattern) {
    /** Whether it matches the file, or a folder above it. */
    boolean covers(String path) {
      return Stream.concat(folders(path), Stream.of(path)).anyMatch(pattern.asMatchPredicate());
    }
  }

  /** Throws {@link PatternSyntaxException} for an unclosed bracket. */
  public static RubyGlobs of(List<String> patterns) {
    return new RubyGlobs(patterns.stream().map(RubyGlobs::rule).toList());
  }

  static Rule rule(String written) {
    String glob = written.replaceFirst("(?:/\\*\\*/\\*|/\\*\\*|/\\*)$", "");
    boolean negated = glob.startsWith("!");
    String path = ProjectFolder.normalize(negated ? glob.substring(1) : glob);
    String regex =
        path.contains("*")
            ? translate(path) + (glob.endsWith("/") ? "/" : "/?")
            : Pattern.quote(path) + "/?";
    return new Rule(!negated, Pattern.compile(regex, Pattern.DOTALL));
  }

  private static String translate(String glob) {
    StringBuilder regex = new StringBuilder();
    int braces = 0;
    int at = 0;
    while (at < glob.length()) {
      char c = glob.charAt(at);
      boolean startsName = at == 0 || glob.charAt(at - 1) == '/';
      int length = 1;
      // Wildcards pass over names that start with a dot.
      String visible = startsName ? "(?!\\.)" : "";
      if (startsName && glob.startsWith("**/", at)) {
        regex.append("(?:[^/.][^/]*/)*");
        length = 3;
      } else if (c == '*' || c == '?') {
        regex.append(visible).append(c == '*' ? "[^/]*" : "[^/]");
      } else if (c == '[' && glob.indexOf(']', at) > at + 1) {
        length = glob.indexOf(']', at) + 1 - at;
        regex
            .append(visible)
            .append('[')
            .append(
                glob.substring(at + 1, at + length - 1)
                    .replaceFirst("^!", "^")
                    .replaceAll("[\\\\\\[&]", "\\\\$0"))
            .append(']');
      } else if (c == '{' || (braces > 0 && (c == ',' || c == '}'))) {
        braces += c == '{' ? 1 : c == '}' ? -1 : 0;
        regex.append(c == '{' ? "(?:" : c == ',' ? "|" : ")");
      } else {
        regex.append(Pattern.quote(String.valueOf(c)));
      }
      at += length;
    }
    return regex.toString();
  }

  /** Returns the folders above the path, outermost first, each with a slash at its end. */
  public static Stream<String> folders(String path) {
    return IntStream.range(0, path.length())
        .filter(i -> path.charAt(i) == '/')
        .mapToObj(i -> path.substring(0, i + 1));
  }

  /** The last rule that matches the file, or a folder above it, decides. */
  public boolean excludes(String path) {
    return rules.stream()
        .filter(rule -> rule.covers(path))
        .reduce((earlier, later) -> later)
        .filter(Rule::excludes)
        .isPresent();
  }
}
