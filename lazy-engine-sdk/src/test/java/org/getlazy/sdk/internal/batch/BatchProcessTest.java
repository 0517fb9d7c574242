package org.getlazy.sdk.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.sdk.EngineServer;
import org.getlazy.sdk.internal.engine.EngineCalls;
import org.getlazy.sdk.internal.engine.LaunchMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Engines as real processes, with a temporary folder as their root. */
@Timeout(90)
@Tag("slow")
class BatchProcessTest {
  @TempDir Path root;
  private final Map<String, String> environment = new HashMap<>();

  private record Exit(int code, String out, String err) {}

  /** Tells each file how many came with it. */
  public static final class Counting implements BatchEngine {
    public static void main(String[] arguments) {
      EngineServer.run(new Counting());
    }

    @Override
    public EngineMeta meta() {
      return EngineMeta.linter().withScope(Scope.PROJECT);
    }

    @Override
    public int batchSize() {
      return 1;
    }

    @Override
    public List<EngineResult> analyzeBatch(List<EngineRequest> requests) {
      return Collections.nCopies(
          requests.size(), EngineResult.checked(List.of(Finding.warning("of " + requests.size()))));
    }
  }

  private void write(String path, String text) throws IOException {
    write(path, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Through a URI, so that the test's own locale does not matter. */
  private void write(String path, byte[] bytes) throws IOException {
    Path file = Path.of(URI.create(root.toUri() + path));
    Files.createDirectories(file.getParent());
    Files.write(file, bytes);
  }

  private static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  private Process launch(Class<?> main) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xlog:class+load:file=classes",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName())
            .directory(root.toFile())
            .redirectOutput(root.resolve("out").toFile())
            .redirectError(root.resolve("err").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "PORT",
                "0",
                "LAZY_ENGINE_HOST",
                "127.0.0.1",
                "LC_ALL",
                "C",
                "LAZY_ENGINE_ROOT",
                root.toString()));
    builder.environment().putAll(environment);
    return builder.start();
  }

  private String read(String path) throws IOException {
    return Files.readString(root.resolve(path));
  }

  private Exit run(Class<?> main) throws Exception {
    Process process = launch(main);
    try {
      return new Exit(process.waitFor(), read("out"), read("err"));
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void codeClimateGetsOnlyIssuesCountedInCodePoints() throws Exception {
    write("config.json", json("{'include_paths':['./lib/','lib/é +.py'],'config':'Saw'}"));
    write("code/lib/%C3%A9%20+.py", "\r\n😀 TODO\r\n".getBytes(StandardCharsets.UTF_16));
    write("code/lib/other.js", "TODO");
    write("code/excluded.py", "TODO");

    Exit exit = run(Todos.class);

    assertThat(exit.out())
        .as(exit.err())
        .isEqualTo(
            json(
                "{'type':'issue','check_name':'todo','description':'Saw TODO','categories':['Bug Risk'],'severity':'major','location':{'path':'lib/é +.py','positions':{'begin':{'line':2,'column':3},'end':{'line':2,'column':6}}},'content':{'body':'Do it.\\n\\n*Now.*'},'remediation_points':100000}\0"));
    assertThat(exit.code()).as(exit.err()).isZero();
    assertThat(exit.err()).contains("early", "stray");
    assertThat(read("classes")).contains("BatchRun").doesNotContain("io.undertow");
  }

  @Test
  void codeClimateChecksSetRulesAndAFailedFileFailsTheRun() throws Exception {
    write(
        "config.json", json("{'checks':{'todo':{'enabled':false},'every/file':{'enabled':true}}}"));
    write("code/a.py", "TODO");
    write("code/b.py", "fail");

    Exit exit = run(Todos.class);

    assertThat(exit.code()).isEqualTo(1);
    assertThat(exit.err()).contains("b.py: No good.");
    assertThat(exit.out())
        .contains("every/file", json("'lines':{'begin':1,'end':1}"))
        .doesNotContain("todo");
  }

  @Test
  void codacyGetsChosenPatternsSuggestionsAndFileErrors() throws Exception {
    write(
        ".codacyrc",
        json(
            "{'files':['a.py','b.py','c.py','d.py','gone.py','../out'],'options':{'file':'Saw'},'tools':[{'name':'other','patterns':[]},{'name':'todos','patterns':[{'patternId':'todo','parameters':[{'name':'word','value':'FIX'}]}]}]}"));
    write("src/a.py", "TODO\né FIX it\n".getBytes(StandardCharsets.ISO_8859_1));
    write("src/b.py", "fail");
    write("src/c.py", "skip");
    write("src/d.py", "odd");

    Exit exit = run(Todos.class);

    assertThat(exit.code()).as(exit.err()).isZero();
    assertThat(exit.out().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("../out", "is not a path inside"),
            line -> assertThat(line).contains("gone.py", "no such file"),
            line ->
                assertThat(line)
                    .isEqualTo(
                        json(
                            "{'filename':'a.py','patternId':'todo','message':'Saw FIX','line':2,'suggestion':'é DONE it'}")),
            line -> assertThat(line).isEqualTo(json("{'filename':'b.py','message':'No good.'}")),
            line -> assertThat(line).contains("c.py", "was not checked"));
  }

  @Test
  void aDescribedImageChecksAllOfSrcWithNoConfiguration() throws Exception {
    environment.put("LAZY_ENGINE_MODE", "describe");
    assertThat(run(Todos.class).code()).isZero();
    assertThat(read("engine.json"))
        .isEqualTo(
            json(
                "{'name':'todos','description':'Finds notes.','maintainer':{'name':'Ann','email':'ann@example.com'},'languages':['Python'],'version':'2','spec_version':'0.3.1','reads_every_file':true}\n"));
    assertThat(read("docs/patterns.json"))
        .contains(
            json(
                "{'name':'todos','version':'2','patterns':[{'patternId':'todo','level':'Error','category':'ErrorProne','parameters':[{'name':'word','default':'TODO'}],'languages':['Python'],'enabled':true}"),
            json("'enabled':false"));
    assertThat(read("docs/description/description.json"))
        .contains(
            json(
                "{'patternId':'todo','title':'No notes','description':'Do it.','timeToFix':10,'parameters':[{'name':'word','description':'What to find'}]}"));
    assertThat(read("docs/description/todo.md")).isEqualTo("Do it.\n\n*Now.*\n");
    assertThat(read("docs/description/every/file.md")).isEqualTo("A file\n");

    environment.clear();
    write("src/deep/a.py", "odd");
    write("src/.git/b.py", "TODO");
    assertThat(run(Todos.class).out())
        .isEqualTo(
            json(
                "{'filename':'deep/a.py','patternId':'unnamed','message':'unnamed','line':1,'level':'Info'}\n"));
  }

  @Test
  void aProjectEngineGetsAllFilesAtOnce() throws Exception {
    write("src/.codacy.json", json("{'files':['a','b','c','binary']}"));
    for (String name : List.of("a", "b", "c")) {
      write("src/" + name, "text");
    }
    write("src/binary", new byte[] {0, 0, 1});

    assertThat(run(Counting.class).out().lines())
        .hasSize(3)
        .allMatch(line -> line.contains("of 3"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      config.json | {'include_paths':[]}                       | 0 | early
      .codacyrc   | {'files':[]}                               | 0 | early
      .codacyrc   | {'tools':[{'name':'todos','patterns':[]}]} | 0 | early
      .codacyrc   | {                                          | 1 | is not valid JSON
      config.json | {'include_paths':'a.py'}                   | 1 | must be a list of strings
      """)
  void emptyListsAndBadConfigurationCheckNothing(String file, String config, int code, String err)
      throws Exception {
    write(file, json(config));
    write("src/a.py", "TODO");
    write("code/a.py", "TODO");

    Exit exit = run(Todos.class);

    assertThat(exit.code()).isEqualTo(code);
    assertThat(exit.out()).isEmpty();
    assertThat(exit.err()).contains(err).doesNotContain("stack");
  }

  @Test
  void codacysTimeLimitEndsAnEngineThatHangs() throws Exception {
    write(".codacyrc", "{}");
    write("src/a.py", "hang");
    environment.put("TIMEOUT_SECONDS", "1");

    Exit exit = run(Todos.class);

    assertThat(exit.code()).isEqualTo(2);
    assertThat(exit.err()).contains("did not finish in 1 s");
  }

  @Test
  void lazysOwnVariableBeatsTheFilesAndTheOverrideBeatsBoth() throws Exception {
    write("src/a.py", "TODO");
    Map<String, String> plain = Map.of("LAZY_ENGINE_ROOT", root.toString());
    assertThat(LaunchMode.detect(plain)).isEqualTo(LaunchMode.LAZY);
    write(".codacyrc", "{}");
    assertThat(LaunchMode.detect(plain)).isEqualTo(LaunchMode.CODACY);
    environment.putAll(plain);
    environment.put("LAZY_ENGINE_ID", "todos");
    assertThat(LaunchMode.detect(environment)).isEqualTo(LaunchMode.LAZY);

    environment.put("LAZY_ENGINE_MODE", "codacy");
    assertThat(run(Todos.class).out()).contains("Found TODO");
    environment.put("LAZY_ENGINE_MODE", "sonar");
    Exit exit = run(Todos.class);
    assertThat(exit.code()).isEqualTo(1);
    assertThat(exit.err()).contains("LAZY_ENGINE_MODE is 'sonar'");
  }

  @Test
  void stepParametersSetRulesAsTheContractsDo() throws Exception {
    EngineRequest request = EngineRequest.of(SourceFile.of("a.py", "TODO"));
    List<EngineResult> results = new ArrayList<>();
    for (EngineRequest each :
        List.of(request, request.withParameters(Map.of("todo", false, "every/file", true)))) {
      results.addAll(EngineCalls.analyze(new Todos(Map.of()), List.of(each)));
    }

    assertThat(results)
        .map(result -> result.findings().orElseThrow().stream().map(Finding::ruleId).toList())
        .containsExactly(List.of("todo"), List.of("every/file"));
  }
}
