package org.getlazy.core.internal.comment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CommentSyntaxTest {
  private static final Pattern MARK = Pattern.compile("YES|NO");

  static List<Arguments> samples() throws IOException {
    List<Arguments> samples = new ArrayList<>();
    String[] sections = resource("samples.txt").split("(?m)^=== ", -1);
    for (int i = 1; i < sections.length; i++) {
      String[] parts = sections[i].split("\n", 2);
      for (String language : parts[0].split("\\|", -1)) {
        samples.add(Arguments.of(language, parts[1]));
      }
    }
    return samples;
  }

  static List<String> languages() throws IOException {
    return resource("/org/getlazy/core/internal/language/linguist.tsv")
        .lines()
        .filter(row -> !row.startsWith("#"))
        .map(row -> row.split("\t", -1)[0])
        .toList();
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = CommentSyntaxTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("samples")
  void tellsCommentsFromWhatLooksLikeThem(String language, String sample) {
    for (String ending : List.of("\n", "\r\n", "\r")) {
      String text = sample.replace("\n", ending);
      List<Comment> comments = CommentSyntax.of(language).comments(text);
      for (MatchResult mark : MARK.matcher(text).results().toList()) {
        boolean inComment =
            comments.stream()
                .anyMatch(
                    found -> found.bodyStart() <= mark.start() && mark.end() <= found.bodyEnd());
        assertThat(inComment)
            .as("the last word of:%n%s", text.substring(0, mark.end()))
            .isEqualTo("YES".equals(mark.group()));
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("samples")
  void givesOrderedRangesForAnyText(String language, String sample) {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      StringBuilder text = new StringBuilder();
      for (int piece = random.nextInt(8); piece > 0; piece--) {
        int from = random.nextInt(sample.length());
        text.append(sample, from, Math.min(sample.length(), from + random.nextInt(20)));
      }
      List<Integer> offsets = new ArrayList<>(List.of(0));
      for (Comment found : CommentSyntax.of(language).comments(text.toString())) {
        offsets.addAll(List.of(found.start(), found.bodyStart(), found.bodyEnd(), found.end()));
      }
      offsets.add(text.length());
      assertThat(offsets).as("%s", text).isSorted();
    }
  }

  @Test
  void givesTheOffsetsOfCommentAndBody() {
    assertThat(CommentSyntax.of("Java").comments("é😀/*a*/ //b\r\n/*c"))
        .containsExactly(
            new Comment(3, 5, 6, 8), new Comment(9, 11, 12, 12), new Comment(14, 16, 17, 17));
  }

  @Test
  void nestsWithoutRecursion() {
    String text = "`${".repeat(100_000) + "}`".repeat(100_000) + "//a";
    assertThat(CommentSyntax.of("JavaScript").comments(text))
        .extracting(comment -> comment.body(text))
        .containsExactly("a");
  }

  @Test
  void readsBackTheDirectiveThatItWritesInEveryLanguage() throws IOException {
    List<String> writable =
        languages().stream()
            .filter(name -> CommentSyntax.of(name).writeAt("", 0, "").isPresent())
            .toList();
    assertThat(writable)
        .hasSizeGreaterThan(150)
        .allSatisfy(
            language -> {
              String start = language.contains("PHP") || "Hack".equals(language) ? "<?php\n" : "";
              String comment =
                  CommentSyntax.of(language).writeAt("", 0, "lazy ignore a").orElseThrow();
              assertThat(Directives.find(start + comment + "\n", language))
                  .as(language)
                  .flatMap(Directive::rules)
                  .extracting(Directive.Word::text)
                  .containsExactly("a");
            });
  }

  @Test
  void writesNothingWhereACommentCouldBreakTheFile() {
    assertThat(CommentSyntax.of("JSON").writeAt("", 0, "a")).isEmpty();
    assertThat(CommentSyntax.of("No Such Language").writeAt("", 0, "a")).isEmpty();
    assertThat(CommentSyntax.of("jsonc").writeAt("", 0, "a")).contains("// a");
  }

  @Test
  void writesInTheLanguageOfThePlace() {
    String page = "<p>\n<script>\nf()\n</script>\n<style>\nb{}\n</style>\n<?php\ng();";
    CommentSyntax php = CommentSyntax.of("PHP");
    assertThat(php.writeAt(page, 0, "a")).contains("<!-- a -->");
    assertThat(php.writeAt(page, page.indexOf("f()"), "a")).contains("// a");
    assertThat(php.writeAt(page, page.indexOf("b{}"), "a")).contains("/* a */");
    assertThat(php.writeAt(page, page.indexOf("g()"), "a")).contains("// a");
  }
}
