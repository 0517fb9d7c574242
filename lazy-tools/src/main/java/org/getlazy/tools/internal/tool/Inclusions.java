package org.getlazy.tools.internal.tool;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.tools.internal.output.InterruptibleText;

/**
 * Decides which files share a run with those that include them. A tool such as shellcheck follows
 * an include only if it was given both files, so a file's findings would otherwise depend on its
 * batch.
 *
 * @param statement matches a line that includes another file
 * @param together whether an included file is always given too, as in a run on the whole project,
 *     and not never
 */
public record Inclusions(Pattern statement, boolean together) {
  public boolean anyIn(TargetFile target) {
    return statement.matcher(new InterruptibleText(target.text())).find();
  }

  /**
   * The words of a file's include statements that may be paths, without any variable or command
   * that they start with.
   */
  Stream<String> pathsIn(TargetFile target) {
    return statement
        .matcher(new InterruptibleText(target.text()))
        .results()
        .flatMap(
            line ->
                Stream.of(
                    line.group()
                        .replaceAll("[\"']", "")
                        .replaceAll("(?:\\$\\w+|[})`])/", " ")
                        .split("[\\s;=&|)]+", -1)))
        .filter(word -> word.matches("[\\w.@+-][\\w./@+-]*"))
        .distinct();
  }

  /** Groups in which no file names another, unless it is given with that file anyway. */
  public List<List<TargetFile>> separate(List<TargetFile> targets, IncludedFiles included) {
    Map<TargetFile, String> statements = new HashMap<>();
    for (TargetFile target : targets) {
      Matcher found = statement.matcher(new InterruptibleText(target.text()));
      statements.put(target, found.results().map(MatchResult::group).collect(joining("\n")));
    }
    BiPredicate<TargetFile, TargetFile> names =
        (one, other) ->
            statements.getOrDefault(one, "").contains(String.valueOf(other.file().getFileName()))
                && !included.of(one).contains(other);
    List<List<TargetFile>> groups = new ArrayList<>();
    for (TargetFile target : targets) {
      Predicate<TargetFile> related =
          other -> names.test(target, other) || names.test(other, target);
      groups.stream()
          .filter(group -> group.stream().noneMatch(related))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(target), () -> groups.add(new ArrayList<>(List.of(target))));
    }
    return groups;
  }
}
