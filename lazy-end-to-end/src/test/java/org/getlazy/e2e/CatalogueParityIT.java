package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares each tool of the catalogue with its ordinary project command: in findings, in pass or
 * fail, and in what it fixes. {@code -Dtools=NAME,NAME} runs only some.
 *
 * <p>A fixture is a small project in one file, whose other parts are shell scripts. {@code setup}
 * prepares it, {@code command} runs the real tool, and {@code findings} turns its output into
 * {@code path:line:column:rule}, or into paths for a formatter. {@code fix} is the tool's own way
 * to fix the project, and {@code repair} makes it pass if deleting the bad files does not.
 *
 * <p>Files named {@code bad.*} fail the tool, {@code clean.*} pass, {@code mild.*} has only its
 * mildest finding, and it passes over every path with {@code ignored} in it. A finding in {@code
 * wide.*} begins at the text {@code starts at}, also after {@code comments}, where {@code {}}
 * stands for a character that some tools take for a line's end.
 */
@Tag("slow")
class CatalogueParityIT extends CatalogueTestBase {
  private static final List<String> NO_FILES =
      List.of("setup", "command", "findings", "fix", "repair", "comments", "starts at");

  /** The tools whose fixture has this part. */
  private static Stream<String> toolsWith(Predicate<String> part) throws IOException {
    List<String> tools = new ArrayList<>();
    for (String tool : new TreeSet<>(Catalogue.names())) {
      if (List.of(System.getProperty("tools", tool).split(",")).contains(tool)
          && fixture(tool).keySet().stream().anyMatch(part)) {
        tools.add(tool);
      }
    }
    return tools.stream();
  }

  static Stream<String> tools() throws IOException {
    return toolsWith(any -> true);
  }

  static Stream<String> fixers() throws IOException {
    return toolsWith("fix"::equals);
  }

  static Stream<String> linters() throws IOException {
    return toolsWith(part -> part.startsWith("wide."));
  }

  @Test
  void everyFixtureHasItsTool() {
    assertThat(FIXTURES.toFile().list())
        .containsExactlyInAnyOrderElementsOf(
            Catalogue.names().stream().map(name -> name + ".fixture").toList());
  }

  private Map<String, String> setUp(String tool) throws Exception {
    Map<String, String> files = fixture(tool);
    files.keySet().removeAll(NO_FILES);
    for (Map.Entry<String, String> file : files.entrySet()) {
      cli.write(file.getKey(), file.getValue());
    }
    run(tool, "setup");
    require(tool);
    return files;
  }

  private boolean run(String tool, String part) throws Exception {
    String script = fixture(tool).get(part);
    if (script != null) {
      Cli.Result result = shell("set -e\n" + script);
      Prerequisites.require(result.code() == 0, "%s's %s: %s".formatted(tool, part, result));
    }
    return script != null;
  }

  @ParameterizedTest
  @MethodSource("tools")
  void lazyGivesTheProjectCommandsVerdict(String tool) throws Exception {
    Map<String, String> files = setUp(tool);
    for (String name : named(files, "wide.")) {
      delete(files, name);
    }

    Map<Path, String> before = tree();
    Checked all = check(tool);
    assertThat(tree()).as("the project's files").isEqualTo(before);
    assertSameVerdict(tool, all);
    assertThat(all.code()).isEqualTo(1);
    assertThat(named(files, "bad.")).isNotEmpty().allMatch(name -> !all.findings(name).isEmpty());
    assertThat(named(files, "clean."))
        .isNotEmpty()
        .allMatch(name -> all.findings(name).isEmpty())
        .allMatch(name -> all.isChecked(name) == countsAsCheck(tool));
    List<String> ignored =
        files.keySet().stream().filter(name -> name.contains("ignored")).toList();
    assertThat(ignored).noneMatch(name -> all.isChecked(name) || !all.findings(name).isEmpty());

    List<String> names = Stream.concat(ignored.stream(), named(files, "bad.").stream()).toList();
    Checked byName =
        check(tool, Stream.concat(Stream.of("--no-cache"), names.stream()).toArray(String[]::new));
    for (String name : names) {
      assertSameFile(byName, all, name);
    }
    for (String name :
        Stream.of(named(files, "bad."), named(files, "clean."), ignored)
            .flatMap(kind -> kind.stream().limit(1))
            .toList()) {
      cli.write(name, "\n").input = files.get(name).getBytes(UTF_8);
      assertSameFile(check(tool, "--stdin-path", name), all, name);
      cli.write(name, files.get(name));
    }

    if (!run(tool, "repair")) {
      for (String name : named(files, "bad.")) {
        delete(files, name);
      }
    }
    assertSameVerdict(tool, check(tool));
  }

  private static boolean countsAsCheck(String tool) {
    return !isFormatter(tool) && !definition(tool).contains("counts_as_check: false");
  }

  private static boolean isFormatter(String tool) {
    return definition(tool).contains("role: formatter");
  }

  private static String definition(String tool) {
    return Resources.text(Catalogue.class, tool + ".yaml");
  }

  private void assertSameVerdict(String tool, Checked checked) throws Exception {
    Cli.Result direct = direct(tool);
    assertThat(
            isFormatter(tool)
                ? checked.files().keySet().stream()
                    .filter(path -> !checked.findings(path).isEmpty())
                    .toList()
                : checked.findings())
        .as(direct.err())
        .containsExactlyInAnyOrderElementsOf(direct.out().lines().toList());
    assertThat(checked.code() == 0)
        .as("passes with " + checked.findings())
        .isEqualTo(direct.code() == 0);
  }

  private static void assertSameFile(Checked part, Checked all, String name) {
    assertThat(part.findings(name)).isEqualTo(all.findings(name));
    assertThat(part.isChecked(name)).as(name + " is checked").isEqualTo(all.isChecked(name));
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("fixers")
  void lazyWritesWhatTheToolWrites(String tool) throws Exception {
    Map<String, String> files = setUp(tool);
    check(tool, "--fix");
    Map<String, String> ours = read(files.keySet());
    for (Map.Entry<String, String> file : files.entrySet()) {
      cli.write(file.getKey(), file.getValue());
    }
    Cli.Result fixed = shell(fixture(tool).get("fix"));
    assertThat(ours).as(fixed.toString()).isEqualTo(read(files.keySet())).isNotEqualTo(files);
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("linters")
  void findingsKeepTheirFileAndPlace(String tool) throws Exception {
    Map<String, String> files = setUp(tool);
    Map<String, String> parts = fixture(tool);
    String bad =
        named(files, "bad.").stream()
            .max(Comparator.comparing(name -> files.containsKey(name.replace("bad", "clean"))))
            .orElseThrow();
    String odd = bad.replace("bad.", "-my [é] bad.");
    cli.write(odd, files.get(bad));
    Map<String, String> variants = new TreeMap<>();
    for (String wide : named(files, "wide.")) {
      // The parser of mypy 2.4 and later gives wrong columns after characters that are not ASCII.
      boolean onlyAscii = "mypy".equals(tool);
      String text = onlyAscii ? files.get(wide).replace("é😀", "") : files.get(wide);
      variants.put(wide, text);
      variants.put("marked_" + wide, (onlyAscii ? "" : "\uFEFF") + text);
      variants.put("crlf_" + wide, ("\n" + text).replace("\n", "\r\n"));
      for (char end : (parts.containsKey("comments") ? "\r\f\u0085\u2028" : "").toCharArray()) {
        variants.put(
            "after_" + (int) end + wide,
            parts.get("comments").replace("{}", String.valueOf(end)) + text);
      }
    }
    for (Map.Entry<String, String> variant : variants.entrySet()) {
      cli.write(variant.getKey(), variant.getValue());
    }

    Checked checked = check(tool);
    assertThat(checked.findings(odd))
        .containsAll(checked.findings(bad).stream().map(line -> line.replace(bad, odd)).toList());
    List<String> misplaced = new ArrayList<>();
    variants.forEach(
        (name, stored) -> {
          String text = stored.replace("\uFEFF", "");
          int offset = text.indexOf(parts.get("starts at").strip());
          Lines lines = new Lines(text);
          String place = "%s:%d:%d:".formatted(name, lines.lineOf(offset), lines.columnOf(offset));
          if (checked.findings(name).stream().noneMatch(line -> line.startsWith(place))) {
            misplaced.add(place + " is not among " + checked.findings(name));
          }
        });
    assertThat(misplaced).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      shellcheck | for f in $(grep -lE '^#!/bin/(ba)?sh' /usr/lib/git-core/git-* /usr/bin/z*); do expand $f > $(basename $f).sh; done
      flake8 | cp -r /usr/lib/python3/dist-packages/yaml /usr/lib/python3/dist-packages/astroid .; printf '[flake8]\\nexclude = brain\\n' > .flake8
      """)
  void alsoOnThirdPartySources(String tool, String copy) throws Exception {
    Prerequisites.require(
        shell("set -e\n" + copy).code() == 0, "Debian's git, pylint and yamllint");
    require(tool);
    Checked checked = check(tool);
    assertSameVerdict(tool, checked);
    assertThat(checked.findings()).hasSizeGreaterThan(50);
  }

  private void delete(Map<String, String> files, String name) throws IOException {
    files.remove(name);
    Files.delete(project.resolve(name));
  }

  /** The paths whose last part starts so, in any letter case, since Java has {@code Bad.java}. */
  private static List<String> named(Map<String, String> files, String prefix) {
    return files.keySet().stream()
        .filter(path -> !path.contains("ignored"))
        .filter(path -> path.replaceFirst(".*/", "").toLowerCase(Locale.ROOT).startsWith(prefix))
        .toList();
  }

  private Map<String, String> read(Set<String> names) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (String name : names) {
      texts.put(name, Files.readString(project.resolve(name)));
    }
    return texts;
  }

  /** Each path in the project, with the size and date of a file. */
  private Map<Path, String> tree() throws IOException {
    try (Stream<Path> all = Files.walk(project)) {
      return all.collect(
          Collectors.toMap(
              path -> path, path -> Files.isRegularFile(path) ? Digests.stamp(path) : ""));
    }
  }
}
