package org.getlazy.engines.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.LineEnds;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.jspecify.annotations.Nullable;

/** Finds where one file breaks its EditorConfig properties. A rule is named after its check. */
final class EditorConfigRules {
  private static final String DIRECTIVE = "editorconfig-checker-";
  private static final Map<String, String> ENDINGS = Map.of("lf", "\n", "crlf", "\r\n", "cr", "\r");
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");
  private static final Pattern INDENT = Pattern.compile("[ \t]*+");

  /** The checker reads no further than to a line of this many bytes, as in a minified file. */
  private static final int LONGEST_LINE = 1 << 16;

  private final TargetFile file;
  private final String text;
  private final Lines ownLines;
  private final Map<String, String> properties;
  private final CheckerSettings settings;
  private final List<Finding> findings = new ArrayList<>();

  EditorConfigRules(TargetFile file, Map<String, String> properties, CheckerSettings settings) {
    this.file = file;
    this.text = file.text();
    this.ownLines = new Lines(text);
    this.properties = properties;
    this.settings = settings;
  }

  List<Finding> findings() {
    Lines lines = new Lines(text, LineEnds.LF);
    if (text.isEmpty()
        || isTooLong(lines.text(1))
        || lines.text(1).contains(DIRECTIVE + "disable-file")) {
      return List.of();
    }
    checkCharset();
    checkLineEndings();
    checkFinalNewline();
    boolean disabled = false;
    boolean skipsNext = false;
    for (int number = 1; number <= lines.count() && !isTooLong(lines.text(number)); number++) {
      String whole = lines.text(number);
      // A CR at the very end of the file is no part of the last line.
      boolean lastCr = whole.endsWith("\r") && lines.end(number) == text.length();
      String line = lastCr ? whole.substring(0, whole.length() - 1) : whole;
      disabled &= !line.contains(DIRECTIVE + "enable");
      boolean skipped = skipsNext || disabled;
      skipsNext = (skipsNext || !disabled) && line.contains(DIRECTIVE + "disable-next-line");
      if (skipped || line.contains(DIRECTIVE + "disable-line")) {
        continue;
      }
      disabled = !skipsNext && line.contains(DIRECTIVE + "disable");
      if (!disabled && !line.isEmpty()) {
        checkIndentation(line, lines.start(number));
        checkLineEnd(line, lines.start(number));
      }
    }
    return findings;
  }

  private static boolean isTooLong(String line) {
    return line.length() * 3 >= LONGEST_LINE && line.getBytes(UTF_8).length >= LONGEST_LINE;
  }

  private void checkCharset() {
    String wanted = property("charset").toLowerCase(Locale.ROOT);
    String found =
        file.charset().name().toLowerCase(Locale.ROOT)
            + (file.isUtf8() && file.marked() ? "-bom" : "");
    boolean legacy = !file.isUtf8() && !file.isWide();
    boolean ascii = "utf-8".equals(found) && ownLines.areAscii(0, text.length());
    // The checker lets Latin-1 pass for UTF-8 too.
    boolean matches =
        switch (wanted) {
          case "", "unset" -> true;
          case "latin1" -> ascii || legacy;
          case "utf-8" ->
              wanted.equals(found) || (legacy && text.chars().allMatch(code -> code <= 0xFF));
          default -> wanted.equals(found);
        };
    if (!matches) {
      add("charset", "The encoding is %s, and must be %s".formatted(found, wanted), 0, 0, null);
    }
  }

  private void checkLineEndings() {
    String wanted = ENDINGS.get(property("end_of_line"));
    List<MatchResult> wrong =
        wanted == null
            ? List.of()
            : LINE_END.matcher(text).results().filter(end -> !end.group().equals(wanted)).toList();
    if (!wrong.isEmpty()) {
      int from = wrong.get(0).start();
      int to = wrong.get(wrong.size() - 1).end();
      Fix fix = new Fix(from, to, LINE_END.matcher(text.substring(from, to)).replaceAll(wanted));
      add(
          "end-of-line",
          "Lines must end in " + property("end_of_line").toUpperCase(Locale.ROOT),
          from,
          from,
          fix);
    }
  }

  private void checkFinalNewline() {
    String wanted = property("insert_final_newline");
    int end = text.length();
    int body = WhitespaceFixers.stripEnd(text, "\r\n").length();
    Matcher first = LINE_END.matcher(text);
    String ending =
        property("end_of_line").isEmpty() && first.find()
            ? first.group()
            : ENDINGS.getOrDefault(property("end_of_line"), "\n");
    String rule = "insert-final-newline";
    if ("false".equals(wanted) && body < end) {
      add(rule, "The file must not end in a newline", body, body, new Fix(body, end, ""));
    } else if ("true".equals(wanted) && body == end) {
      add(rule, "The file must end in a newline", end, end, new Fix(end, end, ending));
    } else if ("true".equals(wanted)
        && !property("end_of_line").isEmpty()
        && (!text.endsWith(ending) || ("\n".equals(ending) && text.endsWith("\r\n")))) {
      add(rule, "The file ends in the wrong kind of newline", body, body, null);
    }
  }

  private void checkIndentation(String line, int start) {
    Matcher match = INDENT.matcher(line);
    String indent = match.lookingAt() ? match.group() : "";
    int end = start + indent.length();
    // The lines of a block comment have one more space, before their star.
    String plain =
        indent.endsWith(" ") && line.startsWith("*", indent.length())
            ? indent.substring(0, indent.length() - 1)
            : indent;
    int size = number("indent_size").orElse(0);
    if (!settings.checks("indentation")) {
      return;
    }
    if ("space".equals(property("indent_style"))) {
      if (indent.contains("\t")) {
        add("indentation", "Indent with spaces, not tabs", start, end, null);
      } else if (size > 0 && indent.length() % size != 0 && plain.length() % size != 0) {
        add("indent-size", "Indent by a multiple of %d spaces".formatted(size), start, end, null);
      }
    } else if ("tab".equals(property("indent_style"))) {
      boolean right =
          settings.spacesAfterTabs()
              ? indent.length() < line.length() && indent.matches("\t++ *+| ?")
              : !plain.contains(" ");
      if (!right) {
        add("indentation", "Indent with tabs, not spaces", start, end, null);
      }
    }
  }

  private void checkLineEnd(String line, int start) {
    int end = start + line.length();
    int body = start + WhitespaceFixers.stripEnd(line, " \t").length();
    if (body < end && "true".equals(property("trim_trailing_whitespace"))) {
      add("trim-trailing-whitespace", "Trailing whitespace", body, end, new Fix(body, end, ""));
    }
    // The checker counts bytes unless it is told that they are UTF-8.
    int length =
        property("charset").startsWith("utf-8")
            ? line.codePointCount(0, line.length())
            : line.getBytes(UTF_8).length;
    number("max_line_length")
        .filter(limit -> length > limit)
        .ifPresent(
            limit ->
                add(
                    "max-line-length",
                    "The line has %d characters, and the limit is %d".formatted(length, limit),
                    start,
                    end,
                    null));
  }

  private String property(String name) {
    return properties.getOrDefault(name, "");
  }

  private Optional<Integer> number(String name) {
    String value = property(name);
    return value.isEmpty() || value.length() > 9 || !value.chars().allMatch(Character::isDigit)
        ? Optional.empty()
        : Optional.of(Integer.valueOf(value));
  }

  private void add(String rule, String message, int from, int to, @Nullable Fix fix) {
    if (settings.checks(rule)) {
      Finding finding = ownLines.place(Finding.warning(message).withRule(rule), from, to);
      findings.add(fix == null ? finding : finding.withFix(fix));
    }
  }
}
