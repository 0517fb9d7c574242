package org.getlazy.tools.internal.run;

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
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.tools.internal.output.InterruptibleText;

/**
 * Keeps a file apart from those that it includes. A tool such as shellcheck follows an include only
 * if it was given both files, so a file's findings would depend on its batch.
 *
 * @param statement matches a line that includes another file
 */
record Inclusions(Pattern statement) {
  boolean anyIn(TargetFile target) {
    return statement.matcher(new InterruptibleText(target.text())).find();
  }

  /** Groups in which no file names another. */
  List<List<TargetFile>> separate(List<TargetFile> targets) {
    Map<TargetFile, String> statements = new HashMap<>();
    for (TargetFile target : targets) {
      Matcher found = statement.matcher(new InterruptibleText(target.text()));
      statements.put(target, found.results().map(MatchResult::group).collect(joining("\n")));
    }
    BiPredicate<TargetFile, TargetFile> names =
        (one, other) ->
            statements.getOrDefault(one, "").contains(String.valueOf(other.file().getFileName()));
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
