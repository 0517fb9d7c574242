package org.getlazy.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.getlazy.core.Fakes.finds;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.Fakes.Spy;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class ProjectTest {
  @TempDir Path root;

  private final Spy linter = new Spy(EngineMeta.allLanguages(), finds());

  private Path write(String path, byte[] content) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    return Files.write(root.resolve(path), content);
  }

  private void write(String path, String content) throws IOException {
    write(path, content.getBytes(UTF_8));
  }

  private void touch(String... paths) throws IOException {
    for (String path : paths) {
      write(path, "x\n");
    }
  }

  private List<Analysis> analyze(Lazy.Builder builder, String... paths) throws IOException {
    List<Analysis> analyses = new ArrayList<>();
    try (Lazy lazy = builder.root(root).build()) {
      lazy.analyzeProject(
          Stream.of(paths).map(Path::of).toList(), AnalysisOptions.defaults(), analyses::add);
    }
    return analyses;
  }

  private List<Analysis> analyze(String... paths) throws IOException {
    return analyze(Lazy.builder().engine("a", linter), paths);
  }

  private static List<String> paths(List<Analysis> analyses) {
    return analyses.stream().map(analysis -> analysis.file().path()).toList();
  }

  @Test
  void honoursGitignoreWithoutARepository() throws IOException {
    write(".gitignore", "\uFEFFbuild/\r\n*.log\r\n!keep.log\r\n/top.js\r\n");
    write("sub/.gitignore", "!b.log\nlocal.js\n");
    touch(
        "a.js",
        "top.js",
        "a.log",
        "keep.log",
        "build/x.js",
        "sub/top.js",
        "sub/a.log",
        "sub/b.log",
        "sub/local.js",
        ".hg/store");
    assertThat(paths(analyze()))
        .containsExactly(
            ".gitignore", "a.js", "keep.log", "sub/.gitignore", "sub/b.log", "sub/top.js");
    assertThat(paths(analyze("sub", "sub/top.js")))
        .containsExactly("sub/.gitignore", "sub/b.log", "sub/top.js");
  }

  @Test
  void listsWhatGitLists() throws Exception {
    Prerequisites.program("git");
    List<String> names = List.of("a", "b", "a.js", "b.log", "c d");
    List<String> rules =
        List.of(
            "a",
            "b/",
            "/a",
            "*.log",
            "!b.log",
            "!a",
            "a/**",
            "**/b",
            "a/*/a.js",
            "[ab].js",
            "?.js",
            "!*/",
            "c d",
            "b/*",
            "!b/a",
            "# a");
    Random random = new Random(2);
    git("init", "-q");
    for (String folder : List.of("", "a/", "b/", "a/a/", "a/b/", "b/a/", "a/b/a/")) {
      for (String name : names.subList(2, 5)) {
        touch(folder + name);
      }
    }
    for (int round = 0; round < 40; round++) {
      for (String file : List.of(".gitignore", "a/.gitignore", ".git/info/exclude")) {
        write(
            file,
            random
                .ints(random.nextInt(4), 0, rules.size())
                .mapToObj(rules::get)
                .collect(joining("\n")));
      }
      List<String> expected =
          git("-c", "core.excludesFile=", "ls-files", "--others", "--exclude-standard")
              .lines()
              .toList();
      assertThat(paths(analyze()))
          .as("round %d", round)
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Test
  void aLinkedWorktreeHasTheExclusionsOfItsRepository() throws Exception {
    Prerequisites.program("git");
    git("init", "-q");
    git("-c", "user.name=t", "-c", "user.email=t@example.com", "commit", "--allow-empty", "-qm.");
    git("worktree", "add", "-q", "linked");
    git("config", "core.excludesFile", root.resolve(".git/more").toString());
    write(".git/more", "*.log");
    write(".git/info/exclude", "local/\n!kept.log");
    for (String file : List.of("a.js", "b.log", "kept.log", "local/c.js")) {
      touch("linked/" + file);
    }
    assertThat(paths(analyze())).containsExactly("linked/a.js", "linked/kept.log");
  }

  private String git(String... arguments) throws Exception {
    Process git =
        new ProcessBuilder(Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
            .directory(root.toFile())
            .start();
    String output = new String(git.getInputStream().readAllBytes(), UTF_8);
    assertThat(git.waitFor()).isZero();
    return output;
  }

  @Test
  void namedPathsOverruleGitignoreButNotExclude() throws IOException {
    write(".gitignore", "out/\n*.gen\n");
    touch("out/a.js", "b.gen", "vendor/v.js", "c.js");
    Lazy.Builder builder = Lazy.builder().engine("a", linter).exclude(List.of("vendor/"));
    assertThat(paths(analyze(builder))).containsExactly(".gitignore", "c.js");
    assertThat(analyze(builder, "vendor")).isEmpty();
    assertThat(analyze(builder, "out", "b.gen", "vendor/v.js"))
        .extracting(analysis -> analysis.file().path(), Analysis::checked)
        .containsExactly(
            tuple("b.gen", true), tuple("out/a.js", true), tuple("vendor/v.js", false));
  }

  @Test
  void aMissingPathStopsTheRunBeforeItBegins() throws IOException {
    touch("a.js");
    assertThatThrownBy(() -> analyze("a.js", "nope.js"))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessageEndingWith("nope.js");
    assertThat(linter.requests).isEmpty();
  }

  @Test
  void binariesAreSkippedAndOneNamedLikeSourceIsUnchecked() throws IOException {
    byte[] binary = {(byte) 0x89, 'P', 'N', 'G', 0, 0, 0, 13};
    write("a.png", binary);
    write("b.js", binary);
    assertThat(analyze())
        .extracting(analysis -> analysis.file().path(), Analysis::checked)
        .containsExactly(tuple("b.js", false));
    assertThat(linter.requests).isEmpty();
  }

  @Test
  void survivesLinkLoopsAndReadsLinkedFiles() throws IOException {
    touch("d/a.js");
    Files.createSymbolicLink(root.resolve("d/up"), Path.of(".."));
    Files.createSymbolicLink(root.resolve("self"), Path.of("self"));
    Files.createSymbolicLink(root.resolve("gone"), Path.of("nowhere"));
    Files.createSymbolicLink(root.resolve("link.js"), Path.of("d/a.js"));
    assertThat(paths(analyze())).containsExactly("d/a.js", "link.js");
  }

  @Test
  void dotsAfterALinkMeanWhatTheyMeanToTheShell() throws IOException {
    touch("a.js", "far/a.js", "far/in/b.js");
    Files.createSymbolicLink(root.resolve("deep"), Path.of("far/in"));
    assertThat(paths(analyze("deep/../a.js"))).containsExactly("far/a.js");
  }

  @Test
  void aNestedRepositoryGoesByItsOwnRules() throws IOException {
    write(".gitignore", "*.js");
    touch("a.js", "in/.git", "in/b.js");
    assertThat(paths(analyze())).containsExactly(".gitignore", "in/b.js");
  }

  @Test
  void namesAFileThatIsTooLarge() throws IOException {
    try (RandomAccessFile big =
        new RandomAccessFile(write("big.js", "x".repeat(9000).getBytes(UTF_8)).toFile(), "rw")) {
      big.setLength((16 << 20) + 1);
    }
    touch("small.js");
    List<Analysis> analyses = analyze();
    assertThat(analyses).extracting(Analysis::isClean).containsExactly(false, true);
    assertThat(analyses.get(0).failures())
        .singleElement()
        .asString()
        .contains("big.js", "16 MB", "exclude");
  }

  @Test
  void namesAFileThatCannotBeRead() throws IOException {
    // Root may read any file, so a read error has to come from the kernel.
    Path failing = Path.of("/proc/self/mem");
    assumeTrue(Files.exists(failing), "needs Linux");
    Files.createSymbolicLink(root.resolve("a.js"), failing);
    assertThat(analyze().get(0).failures())
        .singleElement()
        .asString()
        .contains("a.js", "cannot be read");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void readsEveryEncodingAsTheSameText(String charset, boolean mark) throws IOException {
    String text = "// café €\r\nlet a;\r";
    write("a.js", ((mark ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset)));
    assertThat(analyze().get(0).file().text()).isEqualTo(text);
  }

  @Test
  void aDeclaredEncodingBeatsTheConfiguredOne() throws IOException {
    String xml = "<?xml version='1.0' encoding='KOI8-R'?><a>мир</a>";
    write("a.xml", xml.getBytes(Charset.forName("KOI8-R")));
    write("b.js", "'表'".getBytes(Charset.forName("Shift_JIS")));
    assertThat(analyze(Lazy.builder().encoding(Charset.forName("Shift_JIS"))))
        .extracting(analysis -> analysis.file().text())
        .containsExactly(xml, "'表'");
  }

  private static final class Batches implements BatchEngine {
    final List<Integer> sizes = new CopyOnWriteArrayList<>();

    @Override
    public List<EngineResult> analyzeBatch(List<EngineRequest> requests) {
      sizes.add(requests.size());
      return requests.stream()
          .map(
              request ->
                  "7.js".equals(request.file().path())
                      ? EngineResult.failed("seven")
                      : EngineResult.checked(List.of(Finding.info(request.file().path()))))
          .toList();
    }
  }

  private void touchMany(int count) throws IOException {
    touch(IntStream.range(0, count).mapToObj(i -> i + ".js").toArray(String[]::new));
  }

  @Test
  void batchEnginesGetBoundedBatchesAndProjectEnginesEverything() throws IOException {
    touchMany(1300);
    Batches batches = new Batches();
    List<Analysis> analyses = analyze(Lazy.builder().engine("b", batches));
    assertThat(batches.sizes).hasSizeLessThan(8).allMatch(size -> size <= 256);
    assertThat(paths(analyses)).hasSize(1300).isSorted();
    assertThat(analyses)
        .filteredOn(analysis -> analysis.failures().isEmpty())
        .hasSize(1299)
        .allSatisfy(
            analysis ->
                assertThat(Fakes.messages(analysis)).containsExactly(analysis.file().path()));

    Batches whole = new Batches();
    analyze(Lazy.builder().engine("b", whole, EngineOptions.defaults().withScope(Scope.PROJECT)));
    assertThat(whole.sizes).containsExactly(1300);
  }

  @Test
  void aRunGivesUpOnAnEngineThatAlwaysHangs() throws IOException {
    touchMany(200);
    Spy hung =
        new Spy(
            EngineMeta.allLanguages(),
            request -> {
              Thread.sleep(60_000);
              return EngineResult.empty();
            }) {
          @Override
          public int concurrency() {
            return 2;
          }
        };
    List<Analysis> analyses =
        analyze(
            Lazy.builder()
                .engine("hung", hung, EngineOptions.defaults().withTimeout(Duration.ofMillis(50))));
    assertThat(analyses).hasSize(200).allMatch(analysis -> analysis.failures().size() == 1);
    assertThat(hung.requests).hasSizeLessThan(20);
  }

  @Test
  void reducersNeverRunOnAProject() throws IOException {
    touch("a.js");
    Lazy.Builder builder =
        Lazy.builder()
            .engine("a", finds("kept"))
            .engine("reducer", request -> EngineResult.empty().withFindings(List.of()));
    assertThat(Fakes.messages(analyze(builder).get(0))).containsExactly("kept");
  }

  @Test
  void theRootIsTheNearestConfigThenTheGitRoot() throws IOException {
    touch("repo/.git", "repo/app/src/a.js");
    Path source = root.resolve("repo/app/src");
    assertThat(ProjectRoot.of(source)).isEqualTo(root.resolve("repo"));
    touch("repo/app/lazy.yaml");
    assertThat(ProjectRoot.of(source)).isEqualTo(root.resolve("repo/app"));
  }
}
