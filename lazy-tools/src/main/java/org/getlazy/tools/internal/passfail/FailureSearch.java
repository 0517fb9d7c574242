package org.getlazy.tools.internal.passfail;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.tools.internal.copy.ProjectCopy;
import org.getlazy.tools.internal.process.ProcessResult;

/**
 * Runs a pass-or-fail command, and finds the files that make it fail: those that it changes, those
 * whose lines it names, and else those that fail it alone. A failure always lands on some file.
 */
final class FailureSearch {
  private static final String FAILED = "failed";
  private static final String CHANGED = "changed";
  private static final int MAX_REPEATS = 40;
  private static final Duration MAX_SEARCH_TIME = Duration.ofSeconds(30);

  /** More names than this are a list of what the command read. */
  private static final int MAX_NAMED = 20;

  private static final Pattern PLACE =
      Pattern.compile(
          "^\\s*(?<path>[^:]+?)[:(](?<line>\\d{1,9})(?:[:,](?<column>\\d{1,9}))?\\)?:?(?<text>.*)");
  private static final Pattern BETWEEN_NAMES = Pattern.compile("[\\s:'\"`(),\\[\\]]+|\\.(?:\\s|$)");

  private final PassFailCommand command;
  private final Path program;
  private final ProjectCopy copy;

  /** All files of the request, by their paths from the root. */
  private final Map<String, TargetFile> targets = new LinkedHashMap<>();

  private final Map<Path, List<Finding>> findings = new HashMap<>();
  private final Set<Path> passed = new HashSet<>();
  private final Set<Path> asked = new HashSet<>();
  private int repeats;
  private long deadline;

  FailureSearch(PassFailCommand command, Path program, ProjectCopy copy, List<TargetFile> targets) {
    this.command = command;
    this.program = program;
    this.copy = copy;
    targets.forEach(target -> this.targets.put(copy.nameOf(target.file()), target));
  }

  void run(List<TargetFile> chosen) throws IOException, EngineException, InterruptedException {
    copy.update(targets.values());
    for (List<TargetFile> batch : command.batches(chosen)) {
      batch.forEach(target -> asked.add(target.file()));
      repeats = 0;
      search(batch);
    }
  }

  /** Empty for a file that the command is not for, and says nothing of. */
  Optional<EngineResult> resultOf(TargetFile target) {
    List<Finding> found = findings.getOrDefault(target.file(), List.of());
    if (found.isEmpty() && !passed.contains(target.file())) {
      return Optional.of(
              EngineResult.unchecked("its command failed, and lazy cannot tell for which files"))
          .filter(any -> asked.contains(target.file()));
    }
    return Optional.of(
        command.countsAsCheck()
            ? EngineResult.checked(found)
            : EngineResult.empty().withFindings(found));
  }

  /** Returns true if the command failed for these files, and some file has a finding for that. */
  private boolean search(List<TargetFile> files)
      throws IOException, EngineException, InterruptedException {
    ProcessResult result = start(files);
    Set<TargetFile> blamed = blameChanged(files);
    if (result.exitCode() == 0) {
      files.forEach(target -> passed.add(target.file()));
      return !blamed.isEmpty();
    }
    blamed.addAll(blamePlaces(result));
    List<TargetFile> named = namedIn(result);
    List<TargetFile> rest = files.stream().filter(target -> !blamed.contains(target)).toList();
    boolean explained = !blamed.isEmpty();
    // It names other files of its own and none of these, so it would fail for each half too.
    boolean aboutOthers =
        !named.isEmpty()
            && named.size() <= MAX_NAMED
            && named.stream().allMatch(one -> asked.contains(one.file()) && !files.contains(one));
    if (command.takesFiles() && rest.size() < files.size()) {
      explained |= repeat(rest);
    } else if (command.takesFiles() && files.size() > 1 && !explained && !aboutOthers) {
      int half = files.size() / 2;
      Set<TargetFile> suspects = new HashSet<>(named);
      // The files that it names go first, so that they are told apart if time runs out.
      List<TargetFile> sorted =
          files.stream()
              .sorted(Comparator.comparing(target -> !suspects.contains(target)))
              .toList();
      explained = repeat(sorted.subList(0, half));
      explained |= repeat(sorted.subList(half, files.size()));
    }
    if (!explained) {
      Finding failure =
          Finding.warning(
                  "%s failed with exit code %d.%s"
                      .formatted(command.name(), result.exitCode(), result.outputExcerpt()))
              .withRule(FAILED);
      boolean alone = command.takesFiles() && files.size() == 1 && !aboutOthers;
      (alone || named.isEmpty() || named.size() > MAX_NAMED ? List.of(first(files)) : named)
          .forEach(target -> add(target, failure));
    }
    return true;
  }

  private boolean repeat(List<TargetFile> files)
      throws IOException, EngineException, InterruptedException {
    if (repeats == 0) {
      deadline = System.nanoTime() + MAX_SEARCH_TIME.toNanos();
    }
    repeats++;
    return !files.isEmpty()
        && repeats <= MAX_REPEATS
        && System.nanoTime() - deadline < 0
        && search(files);
  }

  private ProcessResult start(List<TargetFile> files) throws EngineException, InterruptedException {
    List<String> paths = files.stream().map(target -> copy.nameOf(target.file())).toList();
    ProcessResult result = copy.run(command.arguments(copy.place(program), paths));
    // A shell's codes for a missing program and for a signal are no verdict that a baseline may
    // hide.
    if (result.exitCode() >= 126 && result.exitCode() < 160 && result.exitCode() != 128) {
      throw new EngineException(
          "%s broke off with exit code %d.%s"
              .formatted(command.name(), result.exitCode(), result.outputExcerpt()));
    }
    return result;
  }

  private TargetFile first(List<TargetFile> files) {
    return (files.isEmpty() ? targets.values() : files).iterator().next();
  }

  private void add(TargetFile target, Finding finding) {
    List<Finding> known = findings.computeIfAbsent(target.file(), file -> new ArrayList<>());
    if (!known.contains(finding)) {
      known.add(finding);
    }
  }

  private Set<TargetFile> blameChanged(List<TargetFile> files) throws IOException {
    Set<TargetFile> blamed = new HashSet<>();
    List<String> others = new ArrayList<>();
    List<String> changed = copy.changedFiles();
    for (String path : changed) {
      TargetFile target = targets.get(path);
      if (target == null) {
        others.add(path);
      } else {
        add(target, change(target));
        blamed.add(target);
      }
    }
    if (!others.isEmpty()) {
      String message =
          "%s would change %s"
              .formatted(command.name(), Words.shorten(String.join(", ", others), 300));
      add(first(files), Finding.warning(message).withRule(CHANGED));
      blamed.add(first(files));
    }
    if (!changed.isEmpty()) {
      copy.update(targets.values());
    }
    return blamed;
  }

  /** The whole change is one fix, since its parts may depend on each other. */
  private Finding change(TargetFile target) {
    Finding finding = Finding.warning(command.name() + " would change this file").withRule(CHANGED);
    String text = target.text();
    Optional<String> after =
        TargetFile.read(copy.place(target.file()))
            .filter(
                now -> now.marked() == target.marked() && now.charset().equals(target.charset()))
            .map(TargetFile::text)
            .filter(now -> !now.isBlank() || text.isBlank());
    List<Fix> hunks = Formatting.hunks(text, after.orElse(text));
    if (hunks.isEmpty()) {
      return finding;
    }
    int from = hunks.get(0).from();
    int to = hunks.get(hunks.size() - 1).to();
    String now = after.orElseThrow();
    return finding
        .at(new Lines(text).lineOf(from), 0)
        .withFix(new Fix(from, to, now.substring(from, now.length() - (text.length() - to))));
  }

  private Set<TargetFile> blamePlaces(ProcessResult result) {
    Set<TargetFile> blamed = new HashSet<>();
    for (String line : linesOf(result).toList()) {
      Matcher place = PLACE.matcher(line);
      TargetFile target =
          place.find()
              ? targets.get(place.group("path").replaceFirst("^(?:--> )?(?:\\./)?", ""))
              : null;
      if (target != null) {
        String text = place.group("text").strip();
        add(
            target,
            Finding.warning(
                    command.name()
                        + (text.isEmpty() ? " failed here" : ": " + Words.shorten(text, 500)))
                .withRule(FAILED)
                .at(
                    Integer.parseInt(place.group("line")),
                    Integer.parseInt(requireNonNullElse(place.group("column"), "0"))));
        blamed.add(target);
      }
    }
    return blamed;
  }

  private List<TargetFile> namedIn(ProcessResult result) {
    return linesOf(result)
        .flatMap(line -> Stream.concat(Stream.of(line.strip()), BETWEEN_NAMES.splitAsStream(line)))
        .flatMap(word -> Stream.ofNullable(targets.get(word.replaceFirst("^\\./", ""))))
        .distinct()
        .toList();
  }

  private static Stream<String> linesOf(ProcessResult result) {
    return Stream.concat(result.stdout().lines(), result.stderr().lines());
  }
}
