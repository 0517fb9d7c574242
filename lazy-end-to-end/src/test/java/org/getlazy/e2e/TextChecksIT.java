package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Compares the built-in hooks with the real pre-commit-hooks. */
@Tag("slow")
class TextChecksIT extends CatalogueTestBase {
  /**
   * Bytes, one for each character: UTF-8's é and no-break space, and Latin-1's é are among them.
   */
  private static final List<String> PIECES =
      List.of(
          "a",
          "a",
          " ",
          "  ",
          "\t",
          "\n",
          "\n",
          "\r\n",
          "\r",
          "\f",
          "\u00C3\u00A9",
          "\u00C2\u00A0",
          "\u00E9",
          "=======",
          "\n<<<<<<< ",
          "\n>>>>>>> ");

  private static final List<String> HOOKS =
      List.of(
          "trailing-whitespace",
          "trailing-whitespace --markdown-linebreak-ext=MD,x",
          "trailing-whitespace --markdown-linebreak-ext=* --chars=\t",
          "end-of-file-fixer",
          "mixed-line-ending",
          "mixed-line-ending --fix=no",
          "mixed-line-ending --fix=lf",
          "mixed-line-ending -fcrlf",
          "mixed-line-ending --fix=cr",
          "fix-byte-order-marker",
          "check-merge-conflict --assume-in-merge");

  private String sh(String script) throws Exception {
    Cli.Result result = shell("set -e\n" + script);
    assertThat(result.code()).as(result.toString()).isZero();
    return result.out();
  }

  @BeforeEach
  void makeARepository() throws Exception {
    Prerequisites.program("git");
    sh("git init -q; git config user.name a; git config user.email a@example.com");
  }

  private static String randomBytes(Random random) {
    boolean marked = random.nextInt(5) == 0;
    String text =
        random.ints(random.nextInt(9), 0, PIECES.size()).mapToObj(PIECES::get).collect(joining());
    // After a mark, a byte that is not UTF-8 is damage, and lazy writes no such file.
    return marked ? "\u00EF\u00BB\u00BF" + text.replace("\u00E9", "") : text;
  }

  @Test
  void verdictsAndBytesAreThoseOfTheRealHooks() throws Exception {
    Prerequisites.require(shell("command -v end-of-file-fixer").code() == 0, "pre-commit-hooks");
    Random random = new Random(Long.getLong("seed", 16));
    StringBuilder config = new StringBuilder("version: 1\nencoding: latin1\nengines:\n");
    StringBuilder real = new StringBuilder("cd .git/real; set +e\n");
    List<String> paths = new ArrayList<>();
    for (int hook = 0; hook < HOOKS.size(); hook++) {
      List<String> words = List.of(HOOKS.get(hook).split(" "));
      List<String> args = words.subList(1, words.size());
      config.append(
          "  h%d: {builtin: %s, include: [h%1$d/], config: {args: %s}}\n"
              .formatted(hook, words.get(0), Json.text(args)));
      real.append(
          "%s %s h%d/*\n"
              .formatted(
                  words.get(0).replace("whitespace", "whitespace-fixer"),
                  args.stream().map("'%s'"::formatted).collect(joining(" ")),
                  hook));
      for (int file = 0; file < Integer.getInteger("files", 40); file++) {
        String path = "h%d/%d.%s".formatted(hook, file, file % 2 == 0 ? "md" : "txt");
        byte[] bytes = randomBytes(random).getBytes(ISO_8859_1);
        for (Path copy : List.of(project.resolve(path), project.resolve(".git/real/" + path))) {
          Files.createDirectories(copy.getParent());
          Files.write(copy, bytes);
        }
        paths.add(path);
      }
    }
    cli.write("lazy.yaml", config.toString());
    Set<String> failed =
        Pattern.compile("h\\d+/\\d+\\.\\w+")
            .matcher(sh(real + "exit 0"))
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toSet());

    assertThat(flagged())
        .containsExactlyInAnyOrderElementsOf(failed)
        .hasSizeBetween(paths.size() / 4, paths.size() * 3 / 4);
    Cli.Result formatted = cli.run("fmt");
    for (String path : paths) {
      assertThat(project.resolve(path))
          .as(formatted.err())
          .hasBinaryContent(Files.readAllBytes(project.resolve(".git/real/" + path)));
    }
  }

  /** The files with findings. None counts as checked. */
  private List<Object> flagged(String... more) {
    Cli.Result result =
        cli.run(
            Stream.concat(Stream.of("check", "--format", "json"), Stream.of(more))
                .toArray(String[]::new));
    return JsonValues.asList(result.json().get("files")).stream()
        .map(JsonValues::asMap)
        .filter(file -> !JsonValues.asList(file.get("warnings")).isEmpty())
        .filter(file -> Objects.equals(file.get("checked"), false))
        .map(file -> file.get("path"))
        .toList();
  }

  private void hook(String keys) throws Exception {
    cli.write(
        ".pre-commit-config.yaml",
        "repos:\n- repo: https://example.com/pre-commit-hooks\n  rev: v6.0.0\n  hooks: [{%s}]\n"
            .formatted(keys));
  }

  @Test
  void conflictMarkersCountOnlyDuringAMerge() throws Exception {
    hook("id: check-merge-conflict");
    cli.write("a.txt", "Heading\n=======\n").write("other.txt", "");
    sh("git add -A; git commit -qm a");
    assertThat(flagged()).isEmpty();

    sh(
        """
        git checkout -qb topic; echo topic >> a.txt; git commit -qam b
        git checkout -q -; echo main >> a.txt; git commit -qam c
        git merge topic || git add a.txt
        echo unstaged > other.txt""");
    assertThat(flagged()).containsExactly("a.txt");
    sh("echo resolved > a.txt");
    assertThat(flagged("--staged")).containsExactly("a.txt");
  }

  @Test
  void largeFilesAreFoundWhateverTheyHold() throws Exception {
    hook("id: check-added-large-files, args: [--maxkb=500]");
    sh(
        """
        head -c 600000 /dev/zero > old.bin; yes old | head -c 600000 > moved.txt
        echo '*.lfs filter=lfs' > .gitattributes; git config filter.lfs.clean cat
        git config filter.lfs.process ''; git config filter.lfs.smudge cat
        git add -A; git commit -qm a; git mv moved.txt renamed.txt
        head -c 512001 /dev/zero > new.bin; head -c 512000 /dev/zero > fits.bin; cp new.bin new.lfs
        yes | head -c 600000 > 'my text.txt'; yes | head -c 17000000 > huge.txt
        git add -A; cp new.bin untracked.bin""");
    List<String> added = List.of("huge.txt", "my text.txt", "new.bin");
    assertThat(flagged()).isEqualTo(added);
    sh("echo > new.bin");
    assertThat(flagged("--staged")).isEqualTo(added);

    cli.write(
        "lazy.yaml",
        "version: 1\nexclude: [huge.txt]\nengines: {size: {builtin: check-added-large-files, config: {args: [--enforce-all, --maxkb, 550]}}}");
    assertThat(flagged()).containsExactly("my text.txt", "old.bin", "renamed.txt");
  }
}
