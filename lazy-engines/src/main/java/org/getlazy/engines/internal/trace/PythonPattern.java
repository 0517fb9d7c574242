package org.getlazy.engines.internal.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Compiles the regular expressions of Python's {@code re}, in which pre-commit's files are written.
 */
final class PythonPattern {
  private static final Pattern FLAGS = Pattern.compile("\\(\\?([aiLmsux]*)(?:-([imsx]+))?([:)])");
  private static final Pattern NAMED_GROUP = Pattern.compile("\\(\\?P(?:<(\\w+)>|=(\\w+)\\))");
  private static final Pattern COMMENT = Pattern.compile("\\(\\?#[^)]*\\)");
  private static final Pattern REPEAT = Pattern.compile("\\{(?:\\d+|\\d*,\\d*)}");
  private static final Pattern OCTAL = Pattern.compile("\\\\(0[0-7]{0,2}|[0-3][0-7]{2})");
  private static final String BOUNDARY = "(?:(?<=\\w)(?!\\w)|(?<!\\w)(?=\\w))";

  private final String source;

  @SuppressWarnings("PMD.AvoidStringBufferField") // An instance lives for one translation.
  private final StringBuilder out = new StringBuilder();

  /** For each open group, whether blanks and comments were ignored outside it. */
  private final Deque<Boolean> outerVerbose = new ArrayDeque<>();

  private boolean verbose;
  private int at;

  private PythonPattern(String source) {
    this.source = source;
  }

  /**
   * Compiles a pattern for text.
   *
   * @throws PatternSyntaxException if it is malformed, or uses what Java lacks
   */
  static Pattern compile(String python) {
    return compile(python, Pattern.UNICODE_CHARACTER_CLASS);
  }

  /** Compiles a pattern for bytes, each of which the text to search has as one character. */
  static Pattern compileForBytes(String python, int flags) {
    return compile(new String(python.getBytes(UTF_8), ISO_8859_1), flags);
  }

  private static Pattern compile(String python, int flags) {
    return Pattern.compile(new PythonPattern(python).translate(), flags | Pattern.UNIX_LINES);
  }

  private String translate() {
    while (at < source.length()) {
      char next = source.charAt(at);
      if (verbose && next == '#') {
        int end = source.indexOf('\n', at);
        at = end < 0 ? source.length() : end;
      } else if (verbose && " \t\n\r\f\u000B".indexOf(next) >= 0) {
        at++;
      } else {
        switch (next) {
          case '\\' -> escape(false);
          case '[' -> characterClass();
          case '(' -> openGroup();
          case '{' ->
              out.append(
                  take(REPEAT)
                      .map(found -> found.group().replace("{,", "{0,"))
                      .orElseGet(() -> "\\" + take()));
          case ')' -> {
            verbose = outerVerbose.isEmpty() ? verbose : outerVerbose.pop();
            out.append(take());
          }
          default -> out.append(take());
        }
      }
    }
    return out.toString();
  }

  private void openGroup() {
    if (take(COMMENT).isPresent()) {
      return;
    }
    Optional<MatchResult> flags = take(FLAGS);
    if (flags.isPresent()) {
      setFlags(flags.get());
      return;
    }
    // Java allows no underscore in a group's name.
    String opening =
        take(NAMED_GROUP)
            .map(
                name ->
                    (name.group(1) == null ? "\\k<g" + name.group(2) : "(?<g" + name.group(1))
                            .replace("_", "0U")
                        + ">")
            .orElseGet(this::take);
    if (opening.startsWith("(")) {
      outerVerbose.push(verbose);
    }
    out.append(opening);
  }

  private void setFlags(MatchResult flags) {
    String on = flags.group(1);
    String off = requireNonNullElse(flags.group(2), "");
    if (":".equals(flags.group(3))) {
      outerVerbose.push(verbose);
    }
    verbose = on.contains("x") || (verbose && !off.contains("x"));
    out.append("(?")
        .append(on.replaceAll("[aLux]", ""))
        .append('-')
        .append(off.replace("x", ""))
        .append(on.contains("a") ? "U" : "")
        .append(flags.group(3));
  }

  /** Python keeps blanks in a class, and knows neither nested classes nor intersections. */
  private void characterClass() {
    out.append(take());
    if (source.startsWith("^", at)) {
      out.append(take());
    }
    int first = at;
    while (at < source.length() && (at == first || source.charAt(at) != ']')) {
      if (source.charAt(at) == '\\') {
        escape(true);
      } else {
        out.append("[]&".indexOf(source.charAt(at)) >= 0 ? "\\" : "").append(take());
      }
    }
    out.append(take());
  }

  private void escape(boolean inClass) {
    Optional<MatchResult> octal = take(OCTAL);
    if (octal.isPresent()) {
      out.append("\\0").append(Integer.toOctalString(Integer.parseInt(octal.get().group(1), 8)));
      return;
    }
    String escape = take() + take();
    out.append(
        switch (escape) {
          case "\\Z" -> "\\z";
          case "\\v" -> "\\x0B";
          // Java's own boundary takes every letter for part of a word, even in bytes.
          case "\\b" -> inClass ? "\\x08" : BOUNDARY;
          case "\\B" -> "(?!" + BOUNDARY + ")";
          default -> escape;
        });
  }

  private String take() {
    at++;
    return at > source.length() ? "" : source.substring(at - 1, at);
  }

  private Optional<MatchResult> take(Pattern token) {
    Matcher matcher = token.matcher(source).region(at, source.length());
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    at = matcher.end();
    return Optional.of(matcher.toMatchResult());
  }
}
