package org.getlazy.engines.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;

/** The formatters that stand for pre-commit's hooks of the same names, and write the same bytes. */
final class WhitespaceFixers {
  private static final String MARK = "\uFEFF";

  /** What Python takes for whitespace in bytes. */
  private static final String WHITESPACE = " \t\n\r\f\013";

  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");
  private static final Map<String, String> ENDINGS = Map.of("lf", "\n", "crlf", "\r\n", "cr", "\r");

  private WhitespaceFixers() {}

  /**
   * One of the formatters.
   *
   * @param rewrite takes a file's name, and its text with the byte-order mark
   * @param fixes false if it only says that the file would change
   */
  private record Fixer(String message, BinaryOperator<String> rewrite, boolean fixes)
      implements Engine {
    @Override
    public EngineMeta meta() {
      return EngineMeta.allLanguages().withRole(Role.FORMATTER);
    }

    @Override
    public EngineResult analyze(EngineRequest request) {
      SourceFile file = request.file();
      if (isBinary(file)) {
        return EngineResult.unchecked("pre-commit takes it for binary");
      }
      String stored = (file.hasByteOrderMark() ? MARK : "") + file.text();
      String wanted = rewrite.apply(file.name(), stored);
      if (wanted.equals(stored) || !fixes) {
        return EngineResult.empty()
            .withFindings(
                wanted.equals(stored)
                    ? List.of()
                    : List.of(Finding.warning(message).withRule("mixed")));
      }
      EngineResult hunks = Formatting.result(file.text(), file.hasByteOrderMark(), wanted);
      return hunks.withFindings(
          hunks.findings().orElse(List.of()).stream().map(this::named).toList());
    }

    private Finding named(Finding hunk) {
      return new Finding(
          hunk.severity(),
          message,
          hunk.ruleId(),
          null,
          hunk.line(),
          hunk.column(),
          hunk.endLine(),
          hunk.endColumn(),
          null,
          hunk.fix(),
          hunk.extra());
    }
  }

  /** Whether pre-commit keeps the file from its hooks. UTF-16 and UTF-32 have zero bytes. */
  static boolean isBinary(SourceFile file) {
    return file.encoding().orElse(UTF_8).name().matches("UTF-(?:16|32).*")
        || FileTypes.isBinary(file.name(), file.text());
  }

  static Engine trailingWhitespace(Arguments arguments) throws EngineException {
    arguments.flag("--no-markdown-linebreak-ext");
    List<String> given = arguments.values("--markdown-linebreak-ext");
    List<String> extensions =
        given.stream()
            .flatMap(list -> Stream.of(list.split(",", -1)))
            .map(extension -> "." + extension.toLowerCase(Locale.ROOT).replaceFirst("^\\.+", ""))
            .toList();
    if (given.contains("") || extensions.stream().anyMatch(one -> one.matches(".+[./\\\\:].*"))) {
      throw arguments.mistake("--markdown-linebreak-ext takes extensions, such as md,mdx, or *");
    }
    String characters = arguments.value("--chars").orElse(WHITESPACE);
    return new Fixer(
        "Trailing whitespace",
        (name, text) -> {
          // A name's leading dots start no extension.
          String plain = name.toLowerCase(Locale.ROOT).replaceFirst("^\\.+", "");
          boolean markdown = given.contains("*") || extensions.stream().anyMatch(plain::endsWith);
          return Stream.of(text.split("(?<=\n)", -1))
              .map(line -> trimmed(line, characters, markdown))
              .collect(Collectors.joining());
        },
        true);
  }

  private static String trimmed(String line, String characters, boolean markdown) {
    String ending = line.endsWith("\r\n") ? "\r\n" : line.endsWith("\n") ? "\n" : "";
    String body = line.substring(0, line.length() - ending.length());
    // In Markdown, two spaces after text are a line break.
    String kept =
        markdown && body.endsWith("  ") && !stripEnd(body, WHITESPACE).isEmpty() ? "  " : "";
    return stripEnd(body.substring(0, body.length() - kept.length()), characters) + kept + ending;
  }

  static String stripEnd(String text, String characters) {
    int end = text.length();
    while (end > 0 && characters.indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return text.substring(0, end);
  }

  static Engine endOfFile() {
    return new Fixer(
        "The file must end in exactly one newline",
        (name, text) -> {
          String body = stripEnd(text, "\r\n");
          Matcher first = LINE_END.matcher(text);
          return body.isEmpty() ? "" : body + (first.find(body.length()) ? first.group() : "\n");
        },
        true);
  }

  static Engine lineEndings(Arguments arguments) throws EngineException {
    String fix = arguments.value("--fix", "-f").orElse("auto");
    Optional<String> fixed = Optional.ofNullable(ENDINGS.get(fix));
    if (fixed.isEmpty() && !List.of("auto", "no").contains(fix)) {
      throw arguments.mistake("--fix is one of auto, no, lf, crlf and cr");
    }
    return new Fixer(
        fixed.isEmpty()
            ? "Mixed line endings"
            : "Lines must end in " + fix.toUpperCase(Locale.ROOT),
        (name, text) -> {
          Map<String, Long> counts =
              LINE_END
                  .matcher(text)
                  .results()
                  .collect(Collectors.groupingBy(MatchResult::group, Collectors.counting()));
          // Of endings that are equally common, the first of these wins.
          String ending =
              fixed
                  .or(
                      () ->
                          Stream.of("\n", "\r\n", "\r")
                              .max(Comparator.comparing(one -> counts.getOrDefault(one, 0L))))
                  .orElseThrow();
          return Set.of(ending).containsAll(counts.keySet())
              ? text
              : text.lines().map(line -> line + ending).collect(Collectors.joining());
        },
        !"no".equals(fix));
  }

  static Engine byteOrderMark() {
    return new Fixer(
        "Remove the byte-order mark",
        (name, text) -> text.startsWith(MARK) ? text.substring(1) : text,
        true);
  }
}
