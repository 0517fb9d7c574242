package org.getlazy.cli.internal.lsp;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.getlazy.core.internal.comment.CommentSyntax;
import org.getlazy.core.internal.comment.Directives;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;

/** Writes directives into a text, in its language's comments. */
record IgnoreComments(DocumentText text, String language) {
  /** Lines that work only at the very top of a file. */
  private static final Pattern PROLOGUE =
      Pattern.compile(
          "(?i)#!.*|<\\?xml.*|<!doctype.*|@charset.*|#.*coding[:=].*|#\\s*(?:syntax|escape|check)\\s*=.*|<\\?php\\s*");

  /** Other tools' directives, which must stay right above their line. */
  private static final Pattern FOR_NEXT_LINE =
      Pattern.compile(
          "disable-next|@ts-(?:ignore|expect-error)|(?:prettier|biome)-ignore|NOLINTNEXTLINE|cppcheck-suppress|yamllint disable-line");

  private static final Pattern JSX_LANGUAGE = Pattern.compile("JavaScript|JSX|TSX|TypeScript");
  private static final Pattern ENDS_TAG = Pattern.compile("<.*(?<!=)>|/?>");

  /** Hides this one finding. Nothing where no comment can stand. */
  Optional<Fix> here(Finding finding) {
    int line = finding.line();
    Lines lines = text.lines();
    if (line == 0
        || line > lines.count()
        || isContinued(line - 1)
        || isPrologue(line)
        || mayBeJsxChild(line)
        || isInsideValue(line)) {
      return Optional.empty();
    }
    if (finding.ruleId() == null) {
      return after(line, "lazy ignore");
    }
    boolean spokenFor = line > 1 && FOR_NEXT_LINE.matcher(lines.text(line - 1)).find();
    return rule(finding)
        .map(rule -> "lazy ignore-once " + rule)
        .flatMap(directive -> spokenFor ? after(line, directive) : above(line, directive));
  }

  private Optional<Fix> after(int line, String directive) {
    int end = text.lines().end(line);
    return isContinued(line) || isJsxChild(line + 1)
        ? Optional.empty()
        : comment(end, directive)
            .map(comment -> new Fix(end, end, " " + comment))
            .filter(this::addsDirective);
  }

  /** A comment would end a Markdown table, or a YAML value that spans lines. */
  private boolean isInsideValue(int line) {
    String code = text.lines().text(line).strip();
    return "Markdown".equals(language)
        ? code.contains("|")
        : "YAML".equals(language) && !code.matches("(?:[-#?].*|.*:(?:\\s.*)?)");
  }

  /** Hides the finding's rule in the whole file. */
  Optional<Fix> inFile(Finding finding) {
    int line = 1;
    while (line < text.lines().count() && isPrologue(line)) {
      line++;
    }
    if ("Markdown".equals(language) && "---".equals(text.lines().text(1))) {
      line =
          IntStream.range(2, text.lines().count())
                  .filter(end -> "---".equals(text.lines().text(end)))
                  .findFirst()
                  .orElse(0)
              + 1;
    }
    int top = line;
    return isPrologue(top)
        ? Optional.empty()
        : rule(finding).flatMap(rule -> above(top, "lazy ignore " + rule));
  }

  private static Optional<String> rule(Finding finding) {
    return Optional.ofNullable(finding.ruleId()).filter(id -> id.matches("[^\\s,;*]+"));
  }

  private Optional<Fix> above(int line, String directive) {
    int start = text.lines().start(line);
    String code = text.lines().text(line);
    String indent = code.substring(0, code.length() - code.stripLeading().length());
    return (isJsxChild(line) ? Optional.of("{/* " + directive + " */}") : comment(start, directive))
        .map(comment -> new Fix(start, start, indent + comment + text.lineEnding()))
        .filter(this::addsDirective);
  }

  private Optional<String> comment(int offset, String body) {
    return CommentSyntax.of(language).writeAt(text.content(), offset, body);
  }

  private boolean isPrologue(int line) {
    return line <= 3 && PROLOGUE.matcher(text.lines().text(line)).matches();
  }

  private boolean isContinued(int line) {
    return line > 0 && text.lines().text(line).endsWith("\\");
  }

  /** Between tags, a line comment would be text on the page. */
  private boolean isJsxChild(int line) {
    int earlier = line - 1;
    while (earlier > 1 && text.lines().text(earlier).isBlank()) {
      earlier--;
    }
    String before = earlier > 0 ? text.lines().text(earlier).strip() : "";
    String code = text.lines().text(line).strip();
    return JSX_LANGUAGE.matcher(language).matches()
        && !code.matches("[)}\\]:].*")
        && (ENDS_TAG.matcher(before).matches()
            || (code.startsWith("<")
                && before.matches(".*[\\w}.!]")
                && !before.endsWith("return")));
  }

  /** After a tag that ends a line of code, it takes a parser to tell. */
  private boolean mayBeJsxChild(int line) {
    return JSX_LANGUAGE.matcher(language).matches()
        && line > 1
        && !isJsxChild(line)
        && text.lines().text(line - 1).matches(".*[\\s(]<\\w.*(?<!=)>\\s*");
  }

  /** Inside a string or a here-document, the comment would change the program instead. */
  private boolean addsDirective(Fix fix) {
    String changed =
        text.content().substring(0, fix.from()) + fix.text() + text.content().substring(fix.to());
    return Directives.find(changed, language).stream()
        .anyMatch(
            directive ->
                directive.start() >= fix.from()
                    && directive.start() < fix.from() + fix.text().length());
  }
}
