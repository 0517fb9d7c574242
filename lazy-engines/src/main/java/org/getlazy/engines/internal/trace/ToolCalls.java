package org.getlazy.engines.internal.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the tools that a script or a command runs, through the programs that only launch one. */
public final class ToolCalls {

  /** What may stand before a tool's name, the longer forms first. */
  private static final List<List<String>> LAUNCHERS =
      Stream.of(
              ("uv tool run,uv run,uvx,poetry run,pipenv run,pipx run,pdm run,hatch run,rye run,"
                      + "pixi run,conda run,python,py,npx,npm exec,pnpm exec,pnpm dlx,pnpm,pnpx,"
                      + "yarn exec,yarn dlx,yarn run,yarn,bunx,bun x,bun run,node,cross-env,"
                      + "bundle exec,composer exec,php,go run,go tool,xcrun,mise exec,docker run,"
                      + "xargs,env,time,sudo,exec,nice,shell,sh,bash,"
                      + "if,elif,then,else,do,while,!,{")
                  .split(","))
          .map(launcher -> List.of(launcher.split(" ")))
          .toList();

  /** The launchers' options that take the next word, which is then not the tool. */
  private static final Pattern TAKES_VALUE =
      Pattern.compile(
          "--(?:with|from|spec|group|only-group|extra|package|python|project|directory|filter"
              + "|dir|cwd|prefix|workspace|volume|workdir|env|user|name)|-[pFCvwuenPIL]");

  private static final Pattern VARIABLE = Pattern.compile("\\$\\{?(\\w+)}?");
  private static final Pattern ASSIGNMENT = Pattern.compile("(?s)\\w+=.*");
  private static final Set<String> NO_CHECK = Set.of("--version", "--help", "version", "--init");

  /** Launchers nest a few deep at most, so more is not a command. */
  private static final int MAX_DEPTH = 12;

  private ToolCalls() {}

  public static List<TracedTool> in(String script) {
    return calls(script).stream().map(ToolCall::tool).toList();
  }

  public static List<TracedTool> in(List<String> words) {
    return calls(words).stream().map(ToolCall::tool).toList();
  }

  static List<ToolCall> calls(String script) {
    return in(script, 0);
  }

  static List<ToolCall> calls(List<String> words) {
    return in(words, 0);
  }

  private static List<ToolCall> in(String script, int depth) {
    List<List<String>> commands = ShellWords.commands(script);
    List<ToolCall> calls = new ArrayList<>();
    List<String> folders = List.of();
    for (int i = 0; i < commands.size(); i++) {
      for (ToolCall call : in(commands.get(i), depth)) {
        folders = folders.isEmpty() ? CallFolders.of(script, commands) : folders;
        calls.add(
            new ToolCall(call.tool(), call.arguments(), commands, call.folder())
                .startingIn(folders.get(i)));
      }
    }
    return calls;
  }

  private static List<ToolCall> in(List<String> words, int depth) {
    if (words.isEmpty() || depth > MAX_DEPTH || words.stream().anyMatch(NO_CHECK::contains)) {
      return List.of();
    }
    List<String> arguments = words.subList(1, words.size());
    if (ASSIGNMENT.matcher(words.get(0)).matches()) {
      return in(arguments, depth + 1);
    }
    String program = program(words.get(0));
    List<ToolCall> calls = TracedTools.calledBy(program, arguments);
    if (!calls.isEmpty()) {
      return calls;
    } else if ("find".equals(program) && words.contains("-exec")) {
      return in(words.subList(words.indexOf("-exec") + 1, words.size()), depth + 1);
    }
    for (List<String> launcher : LAUNCHERS) {
      if (launcher.get(0).equals(program)
          && words.size() > launcher.size()
          && words.subList(1, launcher.size()).equals(launcher.subList(1, launcher.size()))) {
        return launched(words.subList(launcher.size(), words.size()), depth + 1);
      }
    }
    // A variable in front usually holds a launcher, as in "$(RUN) ruff check".
    return VARIABLE.matcher(words.get(0)).matches() ? launched(arguments, depth + 1) : List.of();
  }

  private static List<ToolCall> launched(List<String> words, int depth) {
    int first = 0;
    while (first < words.size() && words.get(first).startsWith("-")) {
      first += TAKES_VALUE.matcher(words.get(first)).matches() ? 2 : 1;
    }
    if (first >= words.size()) {
      return List.of();
    }
    // One word with blanks is a script, as for "sh -c".
    return words.get(first).contains(" ")
        ? in(words.get(first), depth)
        : in(words.subList(first, words.size()), depth);
  }

  /** A program's plain name, without its folder and version. $(GOLANGCI_LINT) names one too. */
  private static String program(String word) {
    String name = word.replaceFirst("^[-@+]+", "");
    Matcher variable = VARIABLE.matcher(name);
    return (variable.matches() ? variable.group(1).replace('_', '-') : name)
        .replaceFirst("(?s)^.*[/}]", "")
        .replaceFirst("(?s)[@:=].*|\\.(?:exe|phar|cmd)$|-\\d[\\d.]*$|(?<=^python)[\\d.]+$", "")
        .replaceFirst("^mvnw$", "mvn")
        .toLowerCase(Locale.ROOT);
  }
}
