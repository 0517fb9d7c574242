package org.getlazy.project;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;
import org.getlazy.engines.BuiltinEngines;
import org.getlazy.engines.internal.trace.KnownFormatters;
import org.junit.jupiter.api.Test;

class FormattersTest extends ProjectTestBase {
  private static final CheckRequest FORMAT = CheckRequest.all().formatting().fix();

  private final Map<String, Engine> engines = new LinkedHashMap<>();

  /** The texts that each engine got. */
  private final List<String> calls = new CopyOnWriteArrayList<>();

  private void engine(String id, Supplier<EngineMeta> meta, Runnable start, Engine work) {
    engines.put(
        id,
        new Engine() {
          @Override
          public EngineMeta meta() {
            return meta.get();
          }

          @Override
          public void start() {
            start.run();
          }

          @Override
          public EngineResult analyze(EngineRequest request) throws Exception {
            calls.add(id + ":" + request.file().text());
            return work.analyze(request);
          }
        });
  }

  private void answering(String id, Engine work) {
    engine(id, () -> EngineMeta.linter("Text").withRole(Role.FORMATTER), () -> {}, work);
  }

  private static Engine formatting(UnaryOperator<String> format) {
    return request ->
        Formatting.result(request.file().text(), false, format.apply(request.file().text()));
  }

  private void formatter(String id, String from, String to) {
    answering(id, formatting(text -> text.replace(from, to)));
  }

  private void linter(String id, Scope scope, String from, String to) {
    engine(
        id,
        () -> EngineMeta.linter("Text").withScope(scope),
        () -> {},
        request -> {
          int at = request.file().text().indexOf(from);
          Finding finding = Finding.warning(from).withRule(id);
          return EngineResult.checked(
              at < 0
                  ? List.of()
                  : List.of(
                      new Lines(request.file().text())
                          .place(finding, at, at + from.length())
                          .withFix(new Fix(at, at + from.length(), to))));
        });
  }

  private LazyProject project(String moreConfig) throws Exception {
    write(
        "lazy.yaml",
        "version: 1\n%s\nengines:\n%s"
            .formatted(
                moreConfig,
                engines.keySet().stream()
                    .map(id -> "  " + id + ": {fake: true}\n")
                    .collect(Collectors.joining())));
    return builder()
        .runtime(
            new EngineRuntime() {
              @Override
              public String key() {
                return "fake";
              }

              @Override
              public Optional<Engine> create(EngineDefinition definition) {
                return definition.settings().bool(key()).map(any -> engines.get(definition.id()));
              }
            })
        .open(root);
  }

  private CheckResult run(CheckRequest request) throws Exception {
    try (LazyProject project = project("")) {
      return project.check(request);
    }
  }

  private static String text(CheckResult result) throws IOException {
    StringWriter out = new StringWriter();
    result.write(ReportFormat.TEXT, out);
    return out.toString();
  }

  private String saved() throws IOException {
    return Files.readString(root.resolve("a.txt"));
  }

  @Test
  void aFormatterChecksNoFileAndItsHunksAreOneEntry() throws Exception {
    answering("claims", request -> EngineResult.checked(List.of()));
    answering("ignores", request -> EngineResult.unchecked("its ignore file lists it"));
    formatter("f", "a", "b");
    write("a.txt", "-\na\n-\na\n");

    CheckResult result = run(CheckRequest.of(List.of(Path.of("a.txt"))));

    assertThat(result.analyses().get(0).uncheckedReason())
        .hasValue("no linter of this run reads its language");
    assertThat(places(result)).containsExactly("a.txt:2", "a.txt:4");
    assertThat(text(result))
        .startsWith(
            "a.txt:2:1: warning: Not formatted in 2 places. Run 'lazy fmt'. [f/format]\n\nChecked 0 of 1 file.")
        .contains("A formatter read 1 of them.");
  }

  @Test
  void onlyFormattersRunEachOnceAndInTheConfigsOrder() throws Exception {
    formatter("trailing-whitespace", "b", "c");
    linter("lint", Scope.FILE, "a", "x");
    formatter("isort", "a", "b");
    formatter("last", "b", "d");
    write("a.txt", "a b\n# -\n");

    assertThat(run(CheckRequest.all().formatting()).outcome())
        .isEqualTo(CheckSummary.Outcome.FINDINGS);
    assertThat(saved()).isEqualTo("a b\n# -\n");
    CheckResult result = run(FORMAT);

    assertThat(saved()).isEqualTo("d c\n# -\n");
    assertThat(result.outcome()).isEqualTo(CheckSummary.Outcome.PASSED);
    assertThat(text(result)).isEqualTo("Reformatted 1 of 1 file.\n");
    assertThat(calls).noneMatch(call -> call.startsWith("lint"));
    assertThatThrownBy(() -> run(FORMAT.only(Set.of("lint"))))
        .hasMessageContaining("not a formatter");
  }

  @Test
  void theBaselineKeepsFixAwayButNotFormatAndHunksGoTogether() throws Exception {
    formatter("f", "a", "b");
    write("a.txt", "a1\n-\n");
    try (LazyProject project = project("")) {
      project.updateBaseline(CheckRequest.all(), analysis -> {});
      project.check(CheckRequest.all().fix());
      assertThat(saved()).isEqualTo("a1\n-\n");
      project.check(FORMAT);
      assertThat(saved()).isEqualTo("b1\n-\n");

      write("a.txt", "a1\n-\na2\n");
      assertThat(project.check(CheckRequest.all()).findings()).isOne();
      project.check(CheckRequest.all().fix());
      assertThat(saved()).isEqualTo("b1\n-\nb2\n");
    }
  }

  @Test
  void aFormatterThatFailsChangesNothingAndTheOthersStillRun() throws Exception {
    Finding hunk = Finding.warning("m").withRule("format");
    answering("empty", formatting(text -> ""));
    answering(
        "wipes",
        request -> EngineResult.empty().withFindings(List.of(hunk.withFix(new Fix(0, 2, "")))));
    answering(
        "half",
        request ->
            EngineResult.empty().withFindings(List.of(hunk.withFix(new Fix(0, 1, "x")), hunk)));
    answering(
        "overlaps",
        request ->
            EngineResult.empty()
                .withFindings(
                    List.of(hunk.withFix(new Fix(0, 2, "x")), hunk.withFix(new Fix(1, 2, "y")))));
    answering(
        "crashes", request -> formatting(text -> "x").analyze(request).withFailure("crashed"));
    formatter("good", "a", "b");
    write("a.txt", "a\n");

    CheckResult result = run(FORMAT);

    assertThat(saved()).isEqualTo("b\n");
    assertThat(result.failures())
        .extracting(Failure::engineId)
        .containsExactly("empty", "wipes", "half", "overlaps", "crashes");
  }

  @Test
  void aSyntaxErrorOrAMissingFormatterIsNoSuccess() throws Exception {
    answering(
        "f",
        request ->
            EngineResult.empty()
                .withFindings(List.of(Finding.error("Oops").withRule("syntax").at(1, 1))));
    write("a.txt", "a\n");
    CheckResult broken = run(FORMAT);
    assertThat(broken.outcome()).isEqualTo(CheckSummary.Outcome.INCOMPLETE);
    assertThat(text(broken)).contains("a.txt:1:1: error: Oops");

    formatter("f", "a", "b");
    write("a.py", "");
    write(".style.yapf", "");
    write(".pyre_configuration", "");
    CheckResult partial = run(FORMAT);
    assertThat(partial.outcome()).isEqualTo(CheckSummary.Outcome.INCOMPLETE);
    assertThat(partial.skipped()).extracting(SkippedCheck::tool).containsExactly("yapf");
  }

  @Test
  void anEngineThatTellsItsRoleOnceStartedFormats() throws Exception {
    AtomicReference<EngineMeta> meta = new AtomicReference<>(EngineMeta.allLanguages());
    engine(
        "remote",
        meta::get,
        () -> meta.set(EngineWire.readMeta(Json.object("languages", "Text", "role", "formatter"))),
        formatting(text -> text.replace("a", "b")));

    CheckResult result = run(CheckRequest.of(SourceFile.of("a.txt", "a\n")).formatting().fix());

    assertThat(result.analyses().get(0).file().text()).isEqualTo("b\n");
    assertThat(root.resolve("a.txt")).doesNotExist();
  }

  @Test
  void fixesComeBeforeFormattersAndAWholeBuildRunsOnlyFirstAndLast() throws Exception {
    formatter("f", "y", "z");
    linter("lint", Scope.FILE, "x", "y");
    linter("build", Scope.PROJECT, "never", "");
    write("a.txt", "x x x\n");

    CheckResult result = run(CheckRequest.all().fix());

    assertThat(saved()).isEqualTo("z z z\n");
    assertThat(result.outcome()).isEqualTo(CheckSummary.Outcome.PASSED);
    assertThat(calls)
        .filteredOn(call -> call.startsWith("build"))
        .containsExactly("build:x x x\n", "build:z z z\n");
  }

  @Test
  void toolsThatUndoEachOtherAreNamed() throws Exception {
    linter("spelling", Scope.FILE, "teh", "the");
    linter("single", Scope.FILE, "\"", "'");
    formatter("double", "'", "\"");
    write("a.txt", "teh \"\n");

    assertThat(run(CheckRequest.all().fix()).failures())
        .extracting(Failure::message)
        .singleElement()
        .asString()
        .startsWith("'single' and 'double' undo each other");
    assertThat(saved()).isEqualTo("the \"\n");

    formatter("single", "\"", "'");
    assertThat(text(run(FORMAT))).contains("'single' and 'double' undo each other");
  }

  @Test
  void aFormatterAfterALinterInASequenceGetsAWarning() throws Exception {
    linter("lint", Scope.FILE, "x", "y");
    formatter("f", "y", "z");
    try (LazyProject project = project("engine_pipeline: {sequence: [{lint: {}}, {f: {}}]}")) {
      assertThat(project.warnings()).anyMatch(line -> line.contains("'f' follows 'lint'"));
    }
  }

  @Test
  void encodingsAndLineEndsSurviveAndOnlyAUtf8MarkIsRemoved() throws Exception {
    answering(
        "f",
        request -> {
          SourceFile file = request.file();
          return Formatting.result(
              file.text(), file.hasByteOrderMark(), file.text().replace("a", "b"));
        });
    Charset legacy = Charset.forName("windows-1252");
    Files.writeString(root.resolve("wide.txt"), "\uFEFFa é\r\n", UTF_16LE);
    Files.writeString(root.resolve("old.txt"), "a\r\né\r\n", legacy);
    Files.writeString(root.resolve("risky.txt"), "a\n-\na é\n", legacy);
    write("a.txt", "\uFEFFé\r\n");

    CheckResult result = run(FORMAT);

    assertThat(root.resolve("wide.txt")).hasBinaryContent("\uFEFFb é\r\n".getBytes(UTF_16LE));
    assertThat(root.resolve("old.txt")).hasBinaryContent("b\r\né\r\n".getBytes(legacy));
    assertThat(root.resolve("risky.txt")).hasBinaryContent("a\n-\na é\n".getBytes(legacy));
    assertThat(root.resolve("a.txt")).hasBinaryContent("é\r\n".getBytes(UTF_8));
    assertThat(result.failures()).extracting(Failure::path).containsExactly("risky.txt");
  }

  @Test
  void aLintersFixRemovesTheMarkToo() throws Exception {
    Finding mark = Formatting.removingMark(Finding.warning("m").withRule("mark"));
    engine(
        "lint",
        () -> EngineMeta.linter("Text"),
        () -> {},
        request ->
            EngineResult.checked(request.file().hasByteOrderMark() ? List.of(mark) : List.of()));
    write("a.txt", "\uFEFFa\n");

    assertThat(run(CheckRequest.all().fix()).fixedFindings()).isOne();
    assertThat(saved()).isEqualTo("a\n");
  }

  @Test
  void aBuildThatReadsOnlySavedFilesKeepsItsFindingsThroughAFix() throws Exception {
    formatter("f", "a", "b");
    engine(
        "build",
        () -> EngineMeta.linter("Text").withScope(Scope.PROJECT),
        () -> {},
        request ->
            request.file().text().equals(saved())
                ? EngineResult.checked(List.of(Finding.error("Bug").at(1, 1)))
                : EngineResult.unchecked("it is not saved"));
    write("a.txt", "a\n");

    assertThat(places(run(CheckRequest.all().fix()))).containsExactly("a.txt:1");
    assertThat(saved()).isEqualTo("b\n");
  }

  /** One that is not listed could be missing without a word from {@code lazy fmt}. */
  @Test
  void everyBuiltinFormatterIsKnownAsOne() {
    BuiltinEngines builtins = new BuiltinEngines(Map.of());
    assertThat(builtins.names())
        .filteredOn(
            name ->
                builtins
                    .create(
                        new EngineDefinition(
                            name, root, new PlainSettings(Map.of("builtin", name), root), Map.of()))
                    .filter(engine -> engine.meta().role() == Role.FORMATTER)
                    .isPresent())
        .isNotEmpty()
        .allMatch(KnownFormatters::has);
  }
}
