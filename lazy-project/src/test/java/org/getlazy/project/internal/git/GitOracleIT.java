package org.getlazy.project.internal.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.getlazy.core.model.Analysis;
import org.getlazy.project.CheckRequest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Makes random histories, and compares {@code staged} and {@code since} with plain checks of fresh
 * clones. All checks of one history share the kept snapshots and their engines. {@code
 * -Dseeds=NUMBER} tries more histories.
 */
@Tag("slow")
class GitOracleIT extends RepositoryTestBase {
  private static final int ROUNDS = 4;

  /** Links the package in lib as npm does, and installs one that depends on it. */
  private static final String INSTALL =
      """
      put node_modules/wrap/package.json '{"peerDependencies": {"@w/lib": "*"}}'
      put node_modules/wrap/index.txt 'from @w/lib/index.txt'
      mkdir node_modules/@w; ln -s ../../lib node_modules/@w/lib
      """;

  private final List<String> history = new ArrayList<>();

  /** The first lines of the files that some state has twice. Either copy may count as renamed. */
  private final Set<String> copied = new HashSet<>();

  private Random random;
  private int names;
  private int clones;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bothAgreeWithFreshClones(int seed) throws Exception {
    random = new Random(seed * 7919L);
    step(
        "put .gitignore node_modules; put lib/index.txt 'id lib' 'give a' 'give b'\n"
            + newFile()
            + newFile()
            + newFile()
            + "commit; git checkout -qb topic\n"
            + INSTALL);
    for (int round = 0; round < ROUNDS; round++) {
      StringBuilder script = new StringBuilder();
      if (round > 0 && random.nextInt(3) == 0) {
        script.append(merge());
      }
      for (int i = 0; i < 8; i++) {
        script.append(randomStep()).append('\n');
      }
      step(script.toString());
      compare();
      if (random.nextBoolean()) {
        step("git commit -q --allow-empty -m c");
      }
    }
  }

  private void step(String script) throws Exception {
    history.add(script);
    // A step that does not apply, such as moving a file when none is left, does nothing.
    sh(
        """
        set +e
        any() { find . -name '*.txt' -not -path './node_modules/*' | sort | awk -v n=$1 '{f[NR]=$0} END {print NR ? f[n % NR + 1] : "none/none"}'; }
        """
            + script
            + "\ntrue");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String newName() {
    names++;
    return pick("", "src/", "lib/", "é/").concat("f" + names + ".txt");
  }

  /** Its first line identifies a file, and the long rest lets git see when it is renamed. */
  private String newFile() {
    String name = newName();
    return "put %1$s 'id %2$s' $(seq %2$s001 %2$s200) '%3$s' '%4$s'\n"
        .formatted(name, names, line(), line());
  }

  private String line() {
    return pick(
        "bad " + random.nextInt(3),
        "ugly 1",
        "give a",
        "use @w/lib/index.txt " + pick("a", "b", "c"),
        "use wrap/index.txt " + pick("a", "b", "c"),
        "use ./f" + (1 + random.nextInt(names + 2)) + ".txt a");
  }

  private String randomStep() {
    String file = "\"$(any " + random.nextInt(100) + ")\"";
    String maybeStaged = pick("", "; git add -A -- \"$f\"");
    return switch (random.nextInt(16)) {
      case 0, 1 -> newFile() + pick("", "git add -A", "git add -N .");
      case 2, 3, 4 -> "f=%s; echo '%s' >> \"$f\"%s".formatted(file, line(), maybeStaged);
      case 5 -> "f=%s; sed -i '/^%s/d' \"$f\"%s".formatted(file, pick("bad", "use"), maybeStaged);
      case 6, 7 ->
          "f=lib/index.txt; sed -i 's/^give %s/give %s/' $f%s"
              .formatted(pick("a", "b", "c"), pick("a", "b", "c"), maybeStaged);
      case 8 ->
          "f=%s; t=%s; mkdir -p $(dirname $t); [ $f = ./lib/index.txt ] || %s $f $t"
              .formatted(file, newName(), pick("mv", "git mv"));
      case 9 ->
          "f=%s; [ $f = ./lib/index.txt ] || %s $f"
              .formatted(file, pick("rm", "git rm -qf", "git rm -qf --cached"));
      case 10 -> "f=.off; echo '%s' > $f%s".formatted(pick("", "bad", "ugly"), maybeStaged);
      case 11 -> "git config core.autocrlf " + pick("true", "input", "false");
      case 12 ->
          "f=.gitattributes; echo '%s' > $f%s"
              .formatted(
                  pick("", "* text=auto", "*.txt text eol=lf", "*.txt eol=crlf"), maybeStaged);
      case 13 -> "f=%s; sed -i 's/\\r*$/\\r/' \"$f\"%s".formatted(file, maybeStaged);
      case 14 ->
          "git update-index --%s %s".formatted(pick("assume-unchanged", "skip-worktree"), file);
      default -> "git add -u";
    };
  }

  /** Commits everything, lets main move on, and stops in the middle of merging it. */
  private String merge() {
    return """
        git ls-files -z | git update-index --no-assume-unchanged -z --stdin
        git ls-files -z | git update-index --no-skip-worktree -z --stdin
        commit; git checkout -qf main
        %s%s
        commit; git checkout -qf topic; git merge -q --no-commit --no-ff main || git merge --abort
        """
        .formatted(newFile(), newFile());
  }

  private void compare() throws Exception {
    String parents = "$(git rev-parse HEAD; cat .git/MERGE_HEAD 2>/dev/null || true)";
    List<String> heads = sh("echo " + parents + " | tr ' ' '\\n'").lines().toList();
    Path index =
        freshClone(
            "$(cp .git/index ../copy; git commit-tree -m c $(GIT_INDEX_FILE=../copy git write-tree))");
    Set<String> staged = stagedSince(heads.get(0));
    copied.clear();
    List<String> inIndex = findings(index, CheckRequest.all(), staged::contains);
    expect(STAGED.since("HEAD"), without(inIndex, heads, index), any -> true);
    for (String head : heads) {
      staged.retainAll(stagedSince(head));
    }
    expect(STAGED, findings(index, CheckRequest.all(), staged::contains), any -> true);

    // The work tree's line ends depend on when each file was written, which no clone can repeat.
    Predicate<String> compared = finding -> !finding.endsWith("CR");
    List<String> inWorkTree = findings(root, CheckRequest.all(), any -> true);
    boolean sinceMain = random.nextBoolean();
    List<String> bases = sinceMain ? sh("git merge-base main " + parents).lines().toList() : heads;
    expect(
        CheckRequest.all().since(sinceMain ? "main" : "HEAD"),
        without(inWorkTree, bases, root),
        compared);
  }

  private Set<String> stagedSince(String commit) throws Exception {
    return new HashSet<>(Git.split(sh("git diff --cached --name-only --no-renames -z " + commit)));
  }

  private void expect(CheckRequest request, List<String> expected, Predicate<String> compared)
      throws Exception {
    Predicate<String> certain =
        compared.and(
            finding -> request.sinceRef().isEmpty() || !copied.contains(finding.split(":", -1)[0]));
    assertThat(findings(root, request, any -> true).stream().filter(certain))
        .as(
            "staged %s, since %s, after\n%s",
            request.isStaged(), request.sinceRef(), String.join("\n", history))
        .containsExactlyInAnyOrderElementsOf(expected.stream().filter(certain).toList());
  }

  private Path freshClone(String commit) throws Exception {
    clones++;
    Path clone = folder.resolve("clone" + clones);
    sh(
        "c=%s; git clone -qsn . '%2$s'; cd '%2$s'; git checkout -q $c\n%3$s"
            .formatted(commit, clone, INSTALL));
    return clone;
  }

  /** Takes away what any of the commits has, under the configs of the side that is checked. */
  private List<String> without(List<String> findings, List<String> commits, Path side)
      throws Exception {
    List<String> old = new ArrayList<>();
    for (String commit : commits) {
      Path clone = freshClone(commit);
      sh("rm -f '%1$s/.off'; cp '%2$s/.off' '%1$s' || true".formatted(clone, side));
      List<String> had = new ArrayList<>(findings(clone, CheckRequest.all(), any -> true));
      old.forEach(had::remove);
      old.addAll(had);
    }
    List<String> left = new ArrayList<>(findings);
    old.forEach(left::remove);
    return left;
  }

  /** Each finding goes by its file's first line, so the oracle needs no git to follow a rename. */
  private List<String> findings(Path in, CheckRequest request, Predicate<String> paths)
      throws Exception {
    List<Analysis> analyses = analyze(in, request);
    Set<String> seen = new HashSet<>();
    analyses.stream().map(GitOracleIT::idOf).filter(id -> !seen.add(id)).forEach(copied::add);
    return analyses.stream()
        .filter(analysis -> paths.test(analysis.file().path()))
        .flatMap(
            analysis ->
                analysis.findings().stream()
                    .map(finding -> idOf(analysis) + ": " + finding.message()))
        .toList();
  }

  private static String idOf(Analysis analysis) {
    return analysis.file().text().lines().findFirst().orElse("");
  }
}
