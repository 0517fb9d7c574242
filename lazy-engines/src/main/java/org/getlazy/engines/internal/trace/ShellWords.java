package org.getlazy.engines.internal.trace;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits a script into its simple commands, and those into words. It is no shell parser: it must
 * get through the mix of shell, Make and CI templates that scripts are, and never fail.
 */
final class ShellWords {

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<comment>(?<![^\\s;])#[^\\n]*+)"
              + "|(?<heredoc>(?<!<)<<-?[ \\t]*+['\"]?(?<end>[A-Za-z_]\\w*+)['\"]?)"
              + "|(?<separator>[\\n;&|()`]|\\$\\()"
              + "|(?<blank>[ \\t\\r]++)"
              + "|'(?<single>[^'\\n]*+)'"
              + "|\"(?<double>(?:[^\"\\\\]++|\\\\.)*+)\""
              + "|\\\\?.",
          Pattern.DOTALL);

  private static final Pattern SUBSTITUTION = Pattern.compile("\\$\\(([^()]*+)");

  /** The word that stands for the output of a command in another's arguments. */
  static final String OUTPUT = "$OUTPUT";

  private ShellWords() {}

  static List<List<String>> commands(String script) {
    String text =
        script
            .replaceAll("\\\\\\r?\\n", " ")
            .replaceAll("\\$?\\{\\{[^{}\\n]*+}}", "\\$TEMPLATE")
            .replaceAll("\\$\\(([A-Z_][A-Z0-9_]*+)\\)", "\\${$1}");
    List<List<String>> commands = new ArrayList<>();
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    Matcher token = TOKEN.matcher(text + "\n");
    String heredocEnd = "";
    int at = 0;
    boolean inBackticks = false;
    while (at <= text.length() && token.find(at)) {
      at = token.end();
      boolean separates = token.group("separator") != null;
      inBackticks ^= "`".equals(token.group());
      if ("$(".equals(token.group()) || ("`".equals(token.group()) && inBackticks)) {
        word.append(OUTPUT);
      }
      if (token.group("heredoc") != null) {
        heredocEnd = token.group("end");
      } else if (token.group("double") != null) {
        word.append(token.group("double"));
        SUBSTITUTION
            .matcher(token.group("double"))
            .results()
            .forEach(inner -> commands.addAll(commands(inner.group(1))));
      } else if (separates || token.group("blank") != null) {
        if (!word.isEmpty()) {
          words.add(word.toString());
          word.setLength(0);
        }
      } else if (token.group("comment") == null) {
        word.append(requireNonNullElse(token.group("single"), token.group()));
      }
      if (separates && !words.isEmpty()) {
        commands.add(List.copyOf(words));
        words.clear();
      }
      if (!heredocEnd.isEmpty() && "\n".equals(token.group())) {
        at = after(heredocEnd, text, at);
        heredocEnd = "";
      }
    }
    return commands;
  }

  /** Skips a here-document, which is text and not commands. */
  private static int after(String marker, String text, int from) {
    Matcher end = Pattern.compile("(?m)^[ \\t]*+" + marker + "$").matcher(text);
    return from <= text.length() && end.find(from) ? end.end() : from;
  }
}
