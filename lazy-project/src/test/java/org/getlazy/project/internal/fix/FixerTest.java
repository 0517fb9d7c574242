package org.getlazy.project.internal.fix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FixerTest {
  private static final Charset LEGACY = Charset.forName("windows-1252");

  @TempDir Path root;
  Charset fallback = LEGACY;

  /** Fixes the file a.txt with one engine, as {@code --fix} does. */
  private Analysis fix(Engine engine) throws IOException {
    try (Lazy lazy = Lazy.builder().root(root).encoding(fallback).engine("e", engine).build()) {
      List<Analysis> first = new ArrayList<>();
      lazy.analyzeProject(List.of(Path.of("a.txt")), AnalysisOptions.defaults(), first::add);
      Fixer.Destination disk =
          (before, fixed) -> {
            FileRewrite.of(root.resolve(before.path()), LEGACY, before, fixed)
                .orElseThrow()
                .writeTo(root.resolve(before.path()));
            return true;
          };
      return new Fixer(lazy, AnalysisOptions.defaults(), UnaryOperator.identity(), disk)
          .fix(first, true)
          .get(0);
    }
  }

  private static EngineResult fixes(Fix... fixes) {
    return EngineResult.checked(Stream.of(fixes).map(Finding.warning("m")::withFix).toList());
  }

  /** Offers its fixes for the first text only. */
  private static Engine once(Fix... fixes) {
    AtomicBoolean asked = new AtomicBoolean();
    return request -> asked.getAndSet(true) ? fixes() : fixes(fixes);
  }

  @Test
  @Tag("slow")
  void noByteOutsideAFixChanges() throws IOException {
    Random random = new Random(6);
    List<Charset> charsets =
        List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE, LEGACY);
    for (int round = 0; round < 300; round++) {
      Charset charset = charsets.get(random.nextInt(charsets.size()));
      boolean legacy = charset.equals(LEGACY);
      List<String> pieces =
          List.of(
              "a",
              "b c",
              "é",
              legacy ? "€" : "😀",
              "\t",
              "\r\n",
              random.nextBoolean() ? "\n" : "\r");
      ByteArrayOutputStream before = new ByteArrayOutputStream();
      ByteArrayOutputStream expected = new ByteArrayOutputStream();
      if (!legacy && (!charset.equals(UTF_8) || random.nextBoolean())) {
        Stream.of(before, expected).forEach(bytes -> bytes.writeBytes("\uFEFF".getBytes(charset)));
      }
      List<Fix> fixes = new ArrayList<>();
      int offset = 0;
      for (int part = random.nextInt(12); part >= 0; part--) {
        String kept = "é " + pieces.get(random.nextInt(pieces.size()));
        String old = random.nextInt(3) == 0 ? "" : pieces.get(random.nextInt(pieces.size()));
        String replacement = old.isEmpty() || random.nextBoolean() ? "ü" + part : "";
        before.writeBytes((kept + old).getBytes(charset));
        expected.writeBytes((kept + replacement).getBytes(charset));
        offset += kept.length();
        fixes.add(new Fix(offset, offset + old.length(), replacement));
        if (part > 0 && random.nextBoolean()) {
          fixes.add(new Fix(offset, offset + old.length() + 1, "overlaps"));
        }
        offset += old.length();
      }
      Collections.shuffle(fixes, random);
      Files.write(root.resolve("a.txt"), before.toByteArray());
      assertThat(fix(once(fixes.toArray(Fix[]::new))).failures()).as("round %d", round).isEmpty();
      assertThat(root.resolve("a.txt"))
          .as("round %d", round)
          .hasBinaryContent(expected.toByteArray());
    }
  }

  @Test
  void linkModeAndLineEndingsStay() throws IOException {
    Path target = Files.writeString(root.resolve("target"), "a\r\nb\r\n");
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwxr-----"));
    Files.createSymbolicLink(root.resolve("a.txt"), target);
    fix(once(new Fix(0, 1, "x\ny")));
    assertThat(Files.readString(target)).isEqualTo("x\r\ny\r\nb\r\n");
    assertThat(root.resolve("a.txt")).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
        .isEqualTo("rwxr-----");
    assertThat(root.toFile().list()).hasSize(2);
  }

  /**
   * Reports each match of the pattern under its rule, with the fix that the function gives for it.
   */
  private static List<Finding> matches(
      EngineRequest request, String rule, Function<MatchResult, Fix> fix) {
    Lines lines = new Lines(request.file().text());
    return Pattern.compile(rule)
        .matcher(request.file().text())
        .results()
        .map(
            match ->
                lines
                    .place(Finding.warning("m").withRule(rule), match.start(), match.end())
                    .withFix(fix.apply(match)))
        .toList();
  }

  @Test
  void aFixThatLeavesItsFindingIsUndoneAndOthersStay() throws IOException {
    assertRefused(new byte[0], request -> fixes(new Fix(0, 0, "x")), "does not remove the finding");
    Files.writeString(root.resolve("a.txt"), "keep\ngood bad good\n");

    Analysis result =
        fix(
            request ->
                EngineResult.checked(
                    Stream.concat(
                            matches(
                                request,
                                "good",
                                match -> new Fix(match.start(), match.end(), "better"))
                                .stream(),
                            matches(request, "bad", match -> new Fix(1, 2, "\"e\"")).stream())
                        .toList()));

    assertThat(root.resolve("a.txt")).hasContent("keep\nbetter bad better\n");
    assertThat(result.findings()).extracting(Finding::ruleId).containsExactly("bad");
    assertThat(result.failures())
        .singleElement()
        .extracting(Failure::message)
        .asString()
        .contains("'bad'");
  }

  @Test
  void aFindingMayTakeSeveralPassesUpToTheBound() throws IOException {
    Files.writeString(root.resolve("a.txt"), "(((a)))");
    assertThat(
            fix(request ->
                    EngineResult.checked(
                        matches(
                            request,
                            "\\((.*)\\)",
                            match -> new Fix(match.start(), match.end(), match.group(1)))))
                .failures())
        .isEmpty();
    assertThat(root.resolve("a.txt")).hasContent("a");

    // These fixes all overlap, so each pass makes one.
    Files.writeString(root.resolve("a.txt"), "x".repeat(12));
    Analysis result =
        fix(
            request ->
                EngineResult.checked(
                    matches(
                        request,
                        "x",
                        match -> new Fix(match.start(), 12, "y" + "x".repeat(12 - match.end())))));
    assertThat(result.failures()).isEmpty();
    assertThat(root.resolve("a.txt")).hasContent("y".repeat(10) + "xx");
  }

  @Test
  void underAGuessedEncodingOnlyAsciiLinesAreFixed() throws IOException {
    fallback = DecodedText.DEFAULT_FALLBACK;
    Files.writeString(root.resolve("a.txt"), "old\nold é\n", LEGACY);

    Analysis result =
        fix(
            request ->
                EngineResult.checked(
                    matches(request, "old", match -> new Fix(match.start(), match.end(), "new"))));

    assertThat(Files.readString(root.resolve("a.txt"), LEGACY)).isEqualTo("new\nold é\n");
    assertThat(result.failures())
        .singleElement()
        .extracting(Failure::message)
        .asString()
        .contains("only a guess", "set 'encoding'");
    assertRefused("a\né".getBytes(LEGACY), once(new Fix(0, 1, "ü")), "only a guess");
  }

  private void assertRefused(byte[] content, Engine engine, String reason) throws IOException {
    Files.write(root.resolve("a.txt"), content);
    assertThat(fix(engine).failures())
        .singleElement()
        .extracting(Failure::message)
        .asString()
        .contains(reason);
    assertThat(root.resolve("a.txt")).hasBinaryContent(content);
  }

  @Test
  void whatCouldDoHarmIsRefused() throws IOException {
    byte[] text = "a😀".getBytes(UTF_8);
    Fix first = new Fix(0, 1, "b");
    assertRefused(text, once(new Fix(0, 4, "")), "no range of this text");
    assertRefused(text, once(new Fix(0, 2, "")), "no range of this text");
    assertRefused(text, request -> fixes(first).withFailure("crashed"), "crashed");
    assertRefused(
        text,
        request ->
            request.file().text().startsWith("a") ? fixes(first) : EngineResult.failed("crashed"),
        "failed on the fixed text");
    assertRefused(
        text,
        request ->
            request.file().text().startsWith("a")
                ? fixes(first)
                : EngineResult.checked(List.of(Finding.error("m").withRule("syntax"))),
        "syntax error");
    assertRefused(new byte[] {'a', (byte) 0xE9}, once(new Fix(0, 1, "文")), "windows-1252 lacks");
    assertRefused(new byte[] {'a', (byte) 0x81}, once(first), "would be lost");
    Files.writeString(root.resolve("a.txt"), "a");
    Files.setPosixFilePermissions(
        root.resolve("a.txt"), PosixFilePermissions.fromString("r--r--r--"));
    assertThat(fix(once(first)).failures().toString()).contains("read-only");
    assertThat(root.toFile().list()).containsExactly("a.txt");
  }

  @Test
  void aFileThatChangedMeanwhileIsLeftAlone() throws IOException {
    Path file = Files.writeString(root.resolve("a.txt"), "a");
    Engine fixing = once(new Fix(0, 1, "b"));
    Analysis result =
        fix(
            request -> {
              Files.writeString(file, "the user's edit");
              return fixing.analyze(request);
            });
    assertThat(result.failures().toString()).contains("changed while it was analysed");
    assertThat(file).hasContent("the user's edit");
  }

  @Test
  void aFixBesideItsFindingIsNotRepeatedUntilItReachesIt() throws IOException {
    assertRefused(
        "keep this BAD tail".getBytes(UTF_8),
        request -> EngineResult.checked(matches(request, "BAD", match -> new Fix(0, 3, "ok"))),
        "does not remove the finding");
  }
}
