package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares each tool of the catalogue with its ordinary project command, in findings and in pass or
 * fail.
 *
 * <p>A fixture is a small project in one file. {@code command} runs the real tool, and {@code
 * findings} turns its output into {@code path:line:column:rule}. Files named {@code bad.*} fail it,
 * {@code mild.*} has only its mildest finding, and it passes over every path with {@code ignored}
 * in it. A finding in {@code wide.*} begins at the text {@code starts at}, also after {@code
 * comments}, where {@code {}} stands for a character that some tools take for a line's end.
 */
@Tag("slow")
class CatalogueParityIT extends CatalogueTestBase {
  private static final List<String> NO_FILES =
      List.of("command", "findings", "comments", "starts at");

  static Stream<Arguments> tools() throws IOException {
    String requirements =
        Files.readString(Launcher.CHECKOUT.resolve("test-tools/python/requirements.txt"));
    return Catalogue.names().stream()
        .sorted()
        .flatMap(
            tool ->
                (requirements.contains(tool + "==") ? Stream.of(false, true) : Stream.of(false))
                    .map(current -> Arguments.of(tool, current)));
  }

  @Test
  void everyFixtureHasItsTool() {
    assertThat(FIXTURES.toFile().list())
        .containsExactlyInAnyOrderElementsOf(
            Catalogue.names().stream().map(name -> name + ".fixture").toList());
  }

  private Map<String, String> setUp(String tool, boolean current) throws Exception {
    if (current) {
      useCurrentPythonTools();
    }
    Map<String, String> files = fixture(tool);
    files.keySet().removeAll(NO_FILES);
    for (Map.Entry<String, String> file : files.entrySet()) {
      cli.write(file.getKey(), file.getValue());
    }
    require(tool);
    return files;
  }

  @ParameterizedTest(name = "{0}, current: {1}")
  @MethodSource("tools")
  void lazyGivesTheProjectCommandsVerdict(String tool, boolean current) throws Exception {
    Map<String, String> files = setUp(tool, current);
    for (String name : named(files, "wide.")) {
      delete(files, name);
    }
    List<Path> before = tree();
    Checked all = assertSameVerdict(tool);
    assertThat(all.code()).isEqualTo(1);
    assertThat(tree()).as("the project's files").isEqualTo(before);
    assertThat(named(files, "bad.")).isNotEmpty().allMatch(name -> !all.findings(name).isEmpty());
    assertThat(named(files, "clean.")).allMatch(all::isChecked);
    assertThat(files.keySet())
        .filteredOn(name -> name.contains("ignored"))
        .noneMatch(all::isChecked);

    String[] names =
        files.keySet().stream()
            .filter(name -> name.contains("ignored") || name.startsWith("bad."))
            .toArray(String[]::new);
    Checked byName =
        check(
            tool, Stream.concat(Stream.of("--no-cache"), Stream.of(names)).toArray(String[]::new));
    for (String name : names) {
      assertSameFile(byName, all, name);
    }
    for (String name :
        Stream.of("bad.", "clean.", "ignored/")
            .flatMap(prefix -> named(files, prefix).stream().limit(1))
            .toList()) {
      cli.write(name, "\n").input = files.get(name).getBytes(UTF_8);
      assertSameFile(check(tool, "--stdin-path", name), all, name);
      cli.write(name, files.get(name));
    }

    for (String name : named(files, "bad.")) {
      delete(files, name);
    }
    assertSameVerdict(tool);
  }

  private Checked assertSameVerdict(String tool) throws Exception {
    Cli.Result direct = direct(tool);
    Checked checked = check(tool);
    assertThat(checked.findings())
        .containsExactlyInAnyOrderElementsOf(direct.out().lines().toList());
    assertThat(checked.code() == 0)
        .as("passes with " + checked.findings())
        .isEqualTo(direct.code() == 0);
    return checked;
  }

  private static void assertSameFile(Checked part, Checked all, String name) {
    assertThat(part.findings(name)).isEqualTo(all.findings(name));
    assertThat(part.isChecked(name)).as(name + " is checked").isEqualTo(all.isChecked(name));
  }

  @ParameterizedTest(name = "{0}, current: {1}")
  @MethodSource("tools")
  void findingsKeepTheirFileAndPlace(String tool, boolean current) throws Exception {
    Map<String, String> files = setUp(tool, current);
    Map<String, String> parts = fixture(tool);
    String bad =
        named(files, "bad.").stream()
            .max(Comparator.comparing(name -> files.containsKey(name.replace("bad", "clean"))))
            .orElseThrow();
    String odd = "-my [é] " + bad;
    cli.write(odd, files.get(bad));
    Map<String, String> variants = new TreeMap<>();
    for (String wide : named(files, "wide.")) {
      // The parser of mypy 2.4 and later gives wrong columns after characters that are not ASCII.
      boolean onlyAscii = current && "mypy".equals(tool);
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
      shellcheck | for f in $(grep -lE '^#!/bin/(ba)?sh' /usr/lib/git-core/git-* /usr/bin/[x-z]*); do expand $f > $(basename $f).sh; done
      flake8 | cp -r /usr/lib/python3/dist-packages/yaml /usr/lib/python3/dist-packages/astroid .; printf '[flake8]\\nexclude = brain\\n' > .flake8
      """)
  void alsoOnThirdPartySources(String tool, String copy) throws Exception {
    Prerequisites.require(
        shell("set -e\n" + copy).code() == 0, "Debian's git, pylint and yamllint");
    require(tool);

    assertThat(assertSameVerdict(tool).findings()).hasSizeGreaterThan(50);
  }

  private void delete(Map<String, String> files, String name) throws IOException {
    files.remove(name);
    Files.delete(project.resolve(name));
  }

  private static List<String> named(Map<String, String> files, String prefix) {
    return files.keySet().stream().filter(name -> name.startsWith(prefix)).toList();
  }

  private List<Path> tree() throws IOException {
    try (Stream<Path> all = Files.walk(project)) {
      return all.sorted().toList();
    }
  }
}
