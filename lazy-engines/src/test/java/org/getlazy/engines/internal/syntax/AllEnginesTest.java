package org.getlazy.engines.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for each of the six engines. */
class AllEnginesTest {

  static Stream<EngineCheck> engines() {
    return Stream.of(
        new EngineCheck(new YamlEngine(), "a.yaml"),
        new EngineCheck(YamlEngine.withJson(), "a.json"),
        new EngineCheck(new JsonEngine(), "a.json"),
        new EngineCheck(new XmlEngine(), "a.xml"),
        new EngineCheck(new TomlEngine(), "a.toml"),
        new EngineCheck(new CssEngine(), "a.css"),
        new EngineCheck(new HtmlEngine(), "a.html"));
  }

  @ParameterizedTest
  @MethodSource("engines")
  void describesItselfWithoutItsParser(EngineCheck check) throws Exception {
    Class<?> type = check.engine().getClass();
    URL[] lazyAlone = {locationOf(type), locationOf(Engine.class)};
    try (URLClassLoader loader =
        new URLClassLoader(lazyAlone, ClassLoader.getPlatformClassLoader())) {
      Object engine = loader.loadClass(type.getName()).getConstructor().newInstance();
      assertThat(engine.getClass().getMethod("meta").invoke(engine)).asString().contains("LINTER");
    }
  }

  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  @ParameterizedTest
  @MethodSource("engines")
  void stopsWhenInterrupted(EngineCheck check) {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> check.analyze("<a></a>")).isInstanceOf(InterruptedException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @ParameterizedTest
  @MethodSource("engines")
  void leavesGitLfsPointersUnchecked(EngineCheck check) throws Exception {
    check.isUnchecked("version https://git-lfs.github.com/spec/v1\noid sha256:0a\nsize 1\n");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void answersTheSameFromManyThreads(EngineCheck check) throws Exception {
    List<Callable<EngineResult>> calls = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      String text = "\n".repeat(i) + "[<a>";
      calls.add(() -> check.analyze(text));
    }
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Future<EngineResult>> results = threads.invokeAll(calls);
      for (int i = 0; i < calls.size(); i++) {
        assertThat(results.get(i).get()).isEqualTo(calls.get(i).call());
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @ParameterizedTest
  @MethodSource("engines")
  void findsMergeConflictsWhereverTheyStand(EngineCheck check) throws Exception {
    String conflict = "\n«<<<<<<< HEAD»\na\n||||||| base\n=======\nb\n>>>>>>> topic\n";
    for (String around : List.of("%s", "<p><!--%s--></p>", "/*%s*/", "{{ if a }}%s{{ end }}")) {
      check.hasError(around.formatted(conflict), "syntax", "merge conflict");
    }
    check.hasError("<p>a\n=======\nb\n«>>>>>>> topic»\n</p>", "syntax", "merge conflict");
  }

  @Test
  void takesNoUnderlineOrQuotationForAConflict() throws Exception {
    new EngineCheck(new HtmlEngine(), "a.html")
        .isClean("<pre>\n>>>>>>> quoted\nHeading\n=======\n &lt;<<<<<< HEAD\n</pre>");
  }
}
