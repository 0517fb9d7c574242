package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.EngineResult;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine {@code tsc}, with each API that its compilers have. */
@Tag("slow")
class TypeScriptIT extends NodeProjectTestBase {
  private static final String USES = "import { n } from './b';\nexport const m: number = n;\n";

  private void useCompiler(String folder, String name) throws IOException {
    Path compiler = CatalogueTestBase.npmPackage(name);
    Path modules = Files.createDirectories(project.resolve(folder).resolve("node_modules"));
    Files.createSymbolicLink(modules.resolve("typescript"), compiler);
  }

  /** With the smallest library, since parsing that is most of a small program's time. */
  private static String config(String options, String rest) {
    return "{\"compilerOptions\": {\"lib\": [\"es5\"], \"types\": [], \"skipLibCheck\": true%s}%s}\n"
        .formatted(options.isEmpty() ? "" : ", " + options, rest.isEmpty() ? "" : ", " + rest)
        .replace('\'', '"');
  }

  @Test
  void doctorAsksForThePackagesOfAnExampleOnlyIfTheProjectInstallsIt() throws Exception {
    useCompiler("", "typescript");
    cli.write("package.json", "{}")
        .write("tsconfig.json", config("", "'files': ['a.ts']"))
        .write("a.ts", "")
        .write("demo/package.json", "{\"dependencies\": {\"absent\": \"1\"}}")
        .write("demo/tsconfig.json", config("", ""))
        .write("demo/a.ts", "");
    assertThat(cli.run("doctor").code()).isZero();

    cli.write("demo/package-lock.json", "{}");
    assertThat(cli.run("doctor").out()).contains("the dependencies of demo/package.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"typescript", "typescript7", "typescript70"})
  void oneWorkerSeesBuffersAndEveryChangeOnDisk(String compiler) throws Exception {
    useCompiler("", compiler);
    cli.write("tsconfig.json", config("'strict': false", "")).write("a.ts", USES);
    BatchEngine tsc = anyEngine("tsc", project, Map.of());
    assertThat(rules(tsc, "a.ts", USES)).containsExactly("TS2307");
    List<Long> workers = workers();

    cli.write("b.ts", "export const n = 1;\n");
    assertThat(rules(tsc, "a.ts", USES)).isEmpty();
    cli.write("b.ts", "export const n ='';\n");
    assertThat(rules(tsc, "a.ts", USES)).containsExactly("TS2322");

    List<EngineResult> together =
        tsc.analyzeBatch(List.of(request("a.ts", USES), request("b.ts", "export const n = 2;")));
    assertThat(rules(together.get(0))).isEmpty();
    assertThat(rules(tsc, "a.ts", USES)).as("without the other buffer").containsExactly("TS2322");

    String untyped = "export const f = (x) => x;\n";
    assertThat(rules(tsc, "new/never-saved.ts", untyped)).isEmpty();
    cli.write("tsconfig.json", config("'strict': true", ""));
    assertThat(rules(tsc, "new/never-saved.ts", untyped)).containsExactly("TS7006");

    cli.write("tsconfig.json", config("'allowJs': true", "")).write("c.js", "Math.abs('');");
    assertThat(tsc.analyze(request("c.js", "Math.abs('');")).isChecked()).isFalse();
    cli.write("tsconfig.json", config("'checkJs': true", ""));
    assertThat(rules(tsc, "c.js", "Math.abs('');")).containsExactly("TS2345");

    Files.delete(project.resolve("b.ts"));
    assertThat(rules(tsc, "a.ts", USES)).containsExactly("TS2307");
    assertThat(tsc.analyze(request("a.ts", "/* A. */\n// @ts-nocheck\n" + USES)).isChecked())
        .isFalse();

    cli.write("b.ts", "export const = ;\n");
    EngineResult stopped = tsc.analyze(request("a.ts", USES));
    assertThat(stopped.isChecked()).isFalse();
    assertThat(stopped.status().toString()).contains("b.ts:1:");

    cli.write("b.ts", "export const n = 1;\n").write("tsconfig.json", config("'strikt': true", ""));
    assertThat(tsc.analyze(request("a.ts", USES)).failure().orElseThrow())
        .contains("tsconfig.json:1:", "strikt");
    assertThat(workers()).isNotEmpty().isEqualTo(workers);
  }

  private static List<Long> workers() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains("worker.mjs tsc"))
        .map(ProcessHandle::pid)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"typescript", "typescript7", "typescript70"})
  void followsReferencesThatWereNeverBuilt(String compiler) throws Exception {
    useCompiler("", compiler);
    String composite = "'composite': true, 'outDir': 'dist'";
    cli.write("package.json", "{\"scripts\": {\"types\": \"tsc -b\"}}")
        .write("tsconfig.json", "{\"files\": [], \"references\": [{\"path\": \"app\"}]}")
        .write("app/tsconfig.json", config(composite, "'references': [{'path': '../lib'}]"))
        .write("app/a.ts", USES.replace("./b", "../lib/b"))
        .write("lib/tsconfig.json", config(composite + ", 'isolatedDeclarations': true", ""))
        .write("lib/b.ts", "export const n = '';\nexport const r = Math.random();\n")
        .write("unreferenced/tsconfig.json", config("", ""))
        .write("unreferenced/c.ts", "export const n: number = '';\n");
    assertThat(findings("tsc")).containsExactlyInAnyOrder("app/a.ts:2:TS2322", "lib/b.ts:2:TS9010");
    try (Stream<Path> files = Files.walk(project)) {
      assertThat(files.map(Path::toString))
          .noneMatch(path -> path.matches(".*(/dist|\\.tsbuildinfo)"));
    }
  }

  @Test
  void eachPackageGetsItsOwnCommandsAndCompiler() throws Exception {
    useCompiler("", "typescript");
    useCompiler("native", "typescript7");
    String untyped = "export const f = (x) => x;\n";
    String scripts =
        "{\"scripts\": {\"a\": \"tsc --strict false -p one.json\", \"b\": \"tsc --noEmit --strict -p two.json\"}}";
    cli.write("package.json", scripts)
        .write("one.json", config("", "'files': ['one.ts']"))
        .write("two.json", config("", "'files': ['two.ts']"))
        .write("one.ts", untyped)
        .write("two.ts", untyped)
        // Only the native compiler is strict unasked.
        .write("native/package.json", "{\"scripts\": {\"types\": \"tsc -p tsconfig.x.json\"}}")
        .write("native/tsconfig.x.json", config("", ""))
        .write("native/a.ts", untyped)
        .write(
            "example/package.json",
            "{\"scripts\": {\"types\": \"tsc\"}, \"dependencies\": {\"absent\": \"1\"}}")
        .write("example/tsconfig.json", config("", ""))
        .write("example/a.ts", "export * from 'absent';\n");
    assertThat(findings("tsc"))
        .containsExactlyInAnyOrder("two.ts:1:TS7006", "native/a.ts:1:TS7006");
    assertThat(cli.run("check").toString()).doesNotContain("did not run");
  }

  @ParameterizedTest
  @ValueSource(strings = {"typescript", "typescript7", "typescript70"})
  void errorsWithNoPlaceInTheSourcesAreReportedInTheConfig(String compiler) throws Exception {
    useCompiler("", compiler);
    cli.write("global/tsconfig.json", config("", "").replace("[]", "[\"absent\"]"))
        .write("global/a.ts", "export {};\n")
        .write("library/tsconfig.json", config("", "").replace("true", "false"))
        .write("library/a.ts", "export * from 'broken';\n")
        .write("library/node_modules/broken/index.d.ts", "export const n: Missing;\n")
        .write("empty/tsconfig.json", config("", ""));
    assertThat(findings("tsc"))
        .map(line -> line.replaceFirst(":\\w+:", " "))
        .containsExactlyInAnyOrder(
            "global/tsconfig.json TS2688",
            "library/tsconfig.json TS2304",
            "empty/tsconfig.json TS18003");
  }

  @Test
  void aBaseConfigDoesNotJudgeThePackagesBelowIt() throws Exception {
    useCompiler("", "typescript");
    String untyped = "export const f = (x) => x;\n";
    cli.write("package.json", "{\"scripts\": {\"types\": \"pnpm -r exec tsc --noEmit\"}}")
        .write("tsconfig.json", config("'strict': true", ""))
        .write("a.ts", untyped)
        .write("lax/tsconfig.json", config("'strict': false", "'extends': '../tsconfig.json'"))
        .write("lax/a.ts", untyped);
    assertThat(findings("tsc")).containsExactly("a.ts:1:TS7006");
  }

  @Test
  void leavesAConfigToTheCheckerThatReadsAllItsFiles() throws Exception {
    useCompiler("", "typescript");
    cli.write("package.json", "{\"scripts\": {\"types\": \"svelte-check\"}}")
        .write("tsconfig.json", config("", ""))
        .write("a.ts", "export { default } from './App.svelte';\n");
    assertThat(findings("tsc")).isEmpty();

    cli.write("lazy.yaml", "version: 1\nengines: {tsc: {builtin: tsc, run: [tsc, --noEmit]}}\n");
    assertThat(findings("tsc")).containsExactly("a.ts:1:TS2307");
  }
}
