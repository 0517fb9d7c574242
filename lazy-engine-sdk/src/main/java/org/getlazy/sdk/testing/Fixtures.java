package org.getlazy.sdk.testing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.SourceFile;
import org.getlazy.sdk.internal.engine.EngineCalls;

/**
 * Tests an engine against files whose comments mark the findings that it must report.
 *
 * <pre>{@code
 * Fixtures.verify(new MyEngine(), Path.of("src/test/fixtures"));
 * }</pre>
 *
 * <p>A mark is a comment of the file's language:
 *
 * <ul>
 *   <li>{@code expect: RULE} after code is for that line. Alone on its line, it is for the next
 *       line that is neither blank nor a mark.
 *   <li>{@code expect-file: RULE} is for a finding with no line.
 *   <li>{@code RULE "text"} also asks for that text in the message; {@code "text"} takes any rule.
 *   <li>Commas separate the findings of one line.
 * </ul>
 */
public final class Fixtures {
  private static final Set<String> NOT_FIXTURES = Set.of(".DS_Store", ".gitkeep", ".gitattributes");

  private Fixtures() {}

  /**
   * Starts the engine, gives it every fixture, and closes it.
   *
   * @param fixtures a folder, with its subfolders, or one file
   * @throws AssertionError listing each finding with no mark, each mark with no finding and each
   *     file that the engine did not check; also if there is no fixture, or the engine throws
   */
  public static void verify(Engine engine, Path fixtures) {
    verify(engine, fixtures, Map.of());
  }

  /** Like {@link #verify(Engine, Path)}, with the parameters of a pipeline step. */
  public static void verify(Engine engine, Path fixtures, Map<String, ?> parameters) {
    List<String> problems = new ArrayList<>();
    try (engine) {
      List<EngineRequest> requests = new ArrayList<>();
      for (SourceFile file : read(fixtures)) {
        requests.add(EngineRequest.of(file).withParameters(JsonValues.copyOf(parameters)));
      }
      step(
          "did not start",
          () -> {
            engine.validate(JsonValues.copyOf(parameters));
            engine.start();
            return engine;
          });
      check(engine, requests, problems);
    }
    if (!problems.isEmpty()) {
      throw new AssertionError(
          "%s in %s:\n%s"
              .formatted(
                  Words.count(problems.size(), "problem"), fixtures, String.join("\n", problems)));
    }
  }

  private static void check(Engine engine, List<EngineRequest> all, List<String> problems) {
    List<String> languages = engine.meta().languages();
    List<EngineRequest> requests = new ArrayList<>();
    for (EngineRequest request : all) {
      if (FileLanguage.of(request.file()).isAnyOf(languages)) {
        requests.add(request);
      } else {
        problems.add(
            "%s: not checked: its language is %s, and the engine reads %s"
                .formatted(
                    request.file().path(), request.language(), String.join(", ", languages)));
      }
    }
    int size = Math.min(EngineCalls.batchSize(engine), requests.size());
    for (int from = 0; from < requests.size(); from += size) {
      List<EngineRequest> batch = requests.subList(from, Math.min(from + size, requests.size()));
      String paths = batch.stream().map(request -> request.file().path()).collect(joining(", "));
      List<EngineResult> results =
          step("failed on " + paths, () -> EngineCalls.analyze(engine, batch));
      for (int i = 0; i < batch.size(); i++) {
        problems.addAll(MarkMatcher.problems(batch.get(i), results.get(i)));
      }
    }
  }

  private static <T> T step(String failure, Callable<T> work) {
    try {
      return work.call();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("The engine " + failure + ": it was interrupted", e);
    } catch (Exception e) {
      throw new AssertionError("The engine " + failure + ": " + EngineCalls.describe(e), e);
    }
  }

  private static List<SourceFile> read(Path fixtures) {
    Path start = fixtures.toAbsolutePath().normalize();
    Path root = Files.isDirectory(start) ? start : requireNonNull(start.getParent());
    List<SourceFile> files = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(start, FileVisitOption.FOLLOW_LINKS)) {
      for (Path path : paths.filter(Fixtures::isFixture).sorted().toList()) {
        DecodedText text =
            DecodedText.of(Files.readAllBytes(path), DecodedText.DEFAULT_FALLBACK)
                .orElseThrow(
                    () -> new AssertionError(path + " is binary. Move it out of the fixtures."));
        files.add(SourceFile.of(FileNames.relative(root, path), text.text()));
      }
    } catch (IOException | UncheckedIOException e) {
      throw new AssertionError("Cannot read the fixtures in " + start + ": " + Words.reason(e), e);
    }
    if (files.isEmpty()) {
      throw new AssertionError("There is no fixture in " + start + ". Add a file to check.");
    }
    return files;
  }

  private static boolean isFixture(Path path) {
    return !Files.isDirectory(path) && !NOT_FIXTURES.contains(String.valueOf(path.getFileName()));
  }
}
