package org.getlazy.tools.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.output.ReportedFinding.Span;
import org.jspecify.annotations.Nullable;

/** Findings as the matches of a pattern with named groups. */
record RegexFormat(Pattern pattern, Set<String> groups) implements OutputFormat {
  private static final Pattern GROUP = Pattern.compile("\\(\\?<([a-zA-Z]\\w*)>");
  private static final List<String> KNOWN =
      List.of(
          "path", "line", "column", "endLine", "endColumn", "severity", "rule", "message", "url");

  static Optional<OutputFormat> read(Settings settings) {
    // Python's way to name a group is the same but for the P.
    String written = settings.string("pattern").orElse("").replace("(?P<", "(?<");
    Set<String> groups =
        GROUP.matcher(written).results().map(group -> group.group(1)).collect(Collectors.toSet());
    Optional<String> unknown = groups.stream().filter(group -> !KNOWN.contains(group)).findFirst();
    if (unknown.isPresent()) {
      settings.error(
          "pattern",
          "The group '%s' means nothing to lazy. The groups are %s."
              .formatted(unknown.get(), String.join(", ", KNOWN)));
    } else if (!groups.contains("message")) {
      settings.error("pattern", "The format regex needs a 'pattern' with a group (?<message>.+).");
    } else {
      try {
        return Optional.of(
            new RegexFormat(
                Pattern.compile(written, Pattern.MULTILINE | Pattern.UNIX_LINES), groups));
      } catch (PatternSyntaxException e) {
        settings.error(
            "pattern",
            "'pattern' is no regular expression: %s, near character %d."
                .formatted(e.getDescription(), e.getIndex() + 1));
      }
    }
    return Optional.empty();
  }

  @Override
  public List<ReportedFinding> parse(String output) {
    Matcher match = pattern.matcher(new InterruptibleText(output.replace("\r\n", "\n")));
    Function<String, @Nullable String> group =
        name -> groups.contains(name) ? match.group(name) : null;
    List<ReportedFinding> reports = new ArrayList<>();
    while (match.find()) {
      reports.add(
          ReportedFinding.of(
              group.apply("path"),
              group.apply("severity"),
              group.apply("message"),
              group.apply("rule"),
              group.apply("url"),
              Span.of(
                  group.apply("line"),
                  group.apply("column"),
                  group.apply("endLine"),
                  group.apply("endColumn"))));
    }
    return reports;
  }
}
