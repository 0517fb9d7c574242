package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.internal.protocol.ContextKeys;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Checks of packages and whole builds, with the real Go and Cargo. */
@Tag("slow")
class BuildsIT extends CatalogueTestBase {
  private static final String SELF_ASSIGNMENT = "\n\nfunc F(n int) { n = n }\n";
  private static final String RETURN = "pub fn f() -> i32 {\n    return 1;\n}\n";

  private void module(String folder, String name) throws Exception {
    cli.write(folder + "go.mod", "module example.com/%s\n\ngo 1.21\n".formatted(name));
  }

  private void crate(String folder, String name, String more) throws Exception {
    cli.write(
        folder + "Cargo.toml",
        "[package]\nname = '%s'\nversion = '0.1.0'\nedition = '2021'\n%s".formatted(name, more));
  }

  private static String reason(Checked checked, String path) {
    assertThat(checked.isChecked(path)).as(path).isFalse();
    return String.valueOf(checked.files().get(path).get("reason"));
  }

  private Checked buffer(String tool, String path, String text) {
    cli.input = text.getBytes(UTF_8);
    return check(tool, "--stdin-path", path);
  }

  private void git(String commands) throws Exception {
    Cli.Result result =
        shell(
            "git() { command git -c user.name=a -c user.email=a@example.com \"$@\"; }\nset -e\n"
                + commands);
    assertThat(result.code()).as(result.toString()).isZero();
  }

  @Test
  void aCompileErrorIsAFindingAndBlocksOnlyWhatImportsIt() throws Exception {
    require("go-vet");
    module("", "m");
    cli.write("b/b.go", "package b\n\nvar B int = \"\"\n")
        .write("c/c.go", "package c\n\nimport _ \"example.com/m/b\"\n")
        .write("d/d.go", "package d\n")
        .write("d/d_test.go", "package d\n\nimport _ \"example.com/m/c\"\n")
        .write("e/e.go", "package e\n")
        .write("e/e_plan9.go", "package e\n");

    Checked all = check("go-vet");
    assertThat(all.findings()).containsExactly("b/b.go:3:13:compile");
    assertThat(reason(all, "c/c.go")).contains("stopped at errors", "b/b.go");
    assertThat(reason(all, "d/d_test.go")).contains("stopped at errors");
    assertThat(reason(all, "e/e_plan9.go")).contains("build constraints");
    assertThat(all.isChecked("e/e.go")).isTrue();

    assertThat(check("go-vet", "e/e.go").code()).isZero();
    Cli.Result importer = cli.run("check", "--engine", "go-vet", "c/c.go");
    assertThat(importer.code()).isEqualTo(2);
    assertThat(importer.out() + importer.err()).contains("the build fails: b/b.go:3: cannot use");

    // The package is first seen as a dependency, and that must not hide its finding.
    cli.write("b/b.go", "package b" + SELF_ASSIGNMENT);
    assertThat(check("go-vet", "c/c.go").code()).isZero();
    assertThat(check("go-vet", "b/b.go").findings()).containsExactly("b/b.go:3:17:assign");

    cli.write("b/b.go", "package b\n\nimport _ \"example.com/m/missing\"\n");
    Checked unloaded = check("go-vet");
    assertThat(unloaded.findings()).containsExactly("b/b.go:3:8:compile");
    assertThat(unloaded.isChecked("e/e.go")).isFalse();

    cli.write("go.mod", "modul m\n");
    Cli.Result broken = cli.run("check", "--engine", "go-vet");
    assertThat(broken.code()).isEqualTo(2);
    assertThat(broken.out() + broken.err()).contains("go.mod:1: unknown directive");
  }

  @Test
  void goDownloadsNoToolchain() throws Exception {
    require("go-vet");
    List<URI> asked = new CopyOnWriteArrayList<>();
    HttpServer proxy =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    proxy.createContext(
        "/",
        exchange -> {
          asked.add(exchange.getRequestURI());
          exchange.sendResponseHeaders(404, -1);
          exchange.close();
        });
    proxy.start();
    try {
      cli.environment.put("GOTOOLCHAIN", "auto");
      cli.environment.put("GOPROXY", "http://127.0.0.1:" + proxy.getAddress().getPort());
      cli.write("go.mod", "module example.com/m\n\ngo 1.99.0\n").write("a.go", "package a\n");
      Cli.Result saved = cli.run("check", "--engine", "go-vet");
      cli.run("doctor");
      cli.input = "package b\n".getBytes(UTF_8);
      Cli.Result unsaved = cli.run("check", "--engine", "go-vet", "--stdin-path", "a.go");

      assertThat(asked).isEmpty();
      for (Cli.Result result : List.of(saved, unsaved)) {
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.out() + result.err()).contains("toolchain go1.99.0", "Run 'go version'");
      }
    } finally {
      proxy.stop(0);
    }
  }

  @Test
  void anEditThatBreaksAnotherFileIsNoFailureInAnEditor() throws Exception {
    require("go-vet");
    module("", "m");
    cli.write("a.go", "package a\n\nconst A = 1\n").write("b.go", "package a\n\nconst B = A\n");
    EngineDefinition shipped =
        new EngineDefinition("go-vet", project, new PlainSettings(Map.of(), project), Map.of());
    try (Engine engine =
        Catalogue.find("go-vet")
            .orElseThrow()
            .factory()
            .create(shipped, cli.environment, false)
            .orElseThrow()) {
      EngineResult result =
          engine.analyze(
              new EngineRequest(
                  SourceFile.of("a.go", "package a\n"),
                  "Go",
                  "Go",
                  Map.of(ContextKeys.SHOWS_PREVIEWS, true),
                  Map.of(),
                  EngineResult.empty(),
                  Set.of()));

      assertThat(result.failure()).isEmpty();
      assertThat(result.isChecked()).isFalse();
      assertThat(result.toString()).contains("b.go:3: undefined: A");
    }
  }

  @Test
  void eachModuleOfAGoWorkspaceIsCheckedAlsoUnsaved() throws Exception {
    require("go-vet");
    module("one/", "one");
    module("two/", "two");
    module("apart/", "apart");
    module("one/testdata/", "broken");
    String user =
        "package one\n\nimport (\n\t_ \"embed\"\n\t_ \"example.com/two\"\n)\n\n//go:embed data/*\nvar s string\n";
    cli.write("go.work", "go 1.21\n\nuse (\n\t./one\n\t./two\n)\n")
        .write("one/a.go", user)
        .write("one/data/a.txt", "")
        .write("one/testdata/a.go", "pack")
        .write("apart/a.go", "package apart\n")
        .write("two/a.go", "package two" + SELF_ASSIGNMENT)
        .write("two/a.s", "TEXT ·G(SB),0,$0-8\n\tRET\n");

    Checked all = check("go-vet");
    assertThat(all.findings())
        .containsExactlyInAnyOrder("two/a.go:3:17:assign", "two/go.mod:::asmdecl");
    assertThat(all.isChecked("one/a.go")).isTrue();
    assertThat(reason(all, "one/testdata/a.go")).contains("test data");
    assertThat(all.isChecked("apart/a.go")).isFalse();

    String wide = "\uFEFFpackage one; var _ = \"é😀\"; func F(n int) { n = n }\r\n";
    assertThat(buffer("go-vet", "one/new.go", wide).findings())
        .containsExactly("one/new.go:1:45:assign");
    // The copy must have lost the buffer, or F would be declared twice.
    assertThat(buffer("go-vet", "one/a.go", user + SELF_ASSIGNMENT).findings())
        .containsExactly("one/a.go:12:17:assign");
  }

  @Test
  void golangciLintAnalysesNothingBesideACompileError() throws Exception {
    require("golangci-lint");
    module("", "m");
    cli.write(".golangci.yml", "version: '2'\nrun: {issues-exit-code: 2}\n")
        .write("a/a.go", "package a" + SELF_ASSIGNMENT)
        .write("b/b.go", "package b\n\nvar B int = \"\"\n");

    Checked all = check("golangci-lint");
    assertThat(all.findings()).containsExactly("b/b.go:3:13:typecheck");
    assertThat(reason(all, "a/a.go")).contains("stopped at errors");
  }

  @Test
  void clippyChecksWhatTheWorkspaceCompilesAndWritesNothing() throws Exception {
    require("clippy");
    crate("a/", "a", "unknown = 1\n[lints.clippy]\nneedless_return = 'deny'\n");
    crate("b/", "b", "[dependencies]\na = {path = '../a'}\nother = {path = '../other'}\n");
    crate("other/", "other", "");
    cli.write(
            "Cargo.toml",
            "[workspace]\nmembers = ['a', 'b']\nexclude = ['other']\nresolver = '2'\n")
        .write(
            "a/src/lib.rs",
            "pub mod m;\npub const TEXTS: [&str; 2] = [include_str!(\"m.rs\"), include_str!(\"../text.rs\")];\n")
        .write("a/text.rs", RETURN)
        .write("a/src/m.rs", "pub fn f() {}\n")
        .write("a/src/orphan.rs", RETURN)
        .write("b/build.rs", "fn main() {}\n")
        .write("b/src/lib.rs", "")
        .write("other/src/lib.rs", RETURN);

    Checked all = check("clippy");
    assertThat(all.code()).isZero();
    assertThat(all.findings()).containsExactly("a/Cargo.toml:::manifest");
    assertThat(all.files().keySet().stream().filter(all::isChecked))
        .containsExactlyInAnyOrder("a/src/lib.rs", "a/src/m.rs", "b/build.rs", "b/src/lib.rs");
    assertThat(reason(all, "a/src/orphan.rs")).contains("does not compile it");
    assertThat(project.toFile().list()).containsExactlyInAnyOrder("Cargo.toml", "a", "b", "other");

    // An edit that keeps an old date would get past Cargo itself.
    cli.write("a/src/m.rs", RETURN);
    assertThat(project.resolve("a/src/m.rs").toFile().setLastModified(1_000)).isTrue();
    Checked denied = check("clippy");
    assertThat(denied.findings("a/src/m.rs"))
        .containsExactly("a/src/m.rs:2:5:clippy::needless_return");
    assertThat(denied.isChecked("a/src/lib.rs")).isTrue();
    assertThat(reason(denied, "b/src/lib.rs")).contains("stopped at errors", "a/src/m.rs");

    assertThat(
            buffer("clippy", "a/src/m.rs", "\uFEFF/* é😀 */ pub const N: i32 = \"\";\r\n")
                .findings())
        .containsExactly("a/src/m.rs:1:30:E0308");

    cli.write("a/src/m.rs", "").write("b/build.rs", "fn main() { std::process::exit(3) }\n");
    Cli.Result failed = cli.run("check", "--engine", "clippy");
    assertThat(failed.code()).isEqualTo(2);
    assertThat(failed.out() + failed.err()).contains("failed to run custom build command");
  }

  @Test
  void clippyGetsTheOptionsOfAStepThatRunsInAMember() throws Exception {
    require("clippy");
    crate("rust/a/", "a", "");
    crate("rust/b/", "b", "[features]\nmore = []\n[dependencies]\na = {path = '../a'}\n");
    cli.write("rust/Cargo.toml", "[workspace]\nmembers = ['a', 'b']\nresolver = '2'\n")
        .write("rust/a/src/lib.rs", "pub fn f() -> u8 { 1 }\n")
        .write("rust/b/src/lib.rs", "#[cfg(feature = \"more\")]\n" + RETURN)
        .write(
            ".github/workflows/a.yml",
            "steps: [{working-directory: rust/b, run: 'cargo clippy --features more -- -Wclippy::must_use_candidate -Dwarnings'}]\n");

    Checked all = check("clippy");
    assertThat(all.code()).isEqualTo(1);
    assertThat(all.findings()).contains("rust/b/src/lib.rs:3:5:clippy::needless_return");
    assertThat(all.findings("rust/a/src/lib.rs"))
        .singleElement()
        .asString()
        .endsWith("must_use_candidate");
  }

  @Test
  void snapshotsAreBuiltWithTheirOwnText() throws Exception {
    require("clippy");
    require("staticcheck");
    crate("", "a", "");
    module("", "m");
    String old = "package a\n\nfunc unused(n int) bool { return n == n }\n";
    cli.write("src/lib.rs", RETURN)
        .write("staticcheck.conf", "checks = ['inherit', '-U1000']\n")
        .write("a.go", old);
    git("git init -q; git add .; git commit -qm first");
    cli.write("src/lib.rs", RETURN + "pub fn g() -> u8 {\n    return 2;\n}\n")
        .write("a.go", old + "\nfunc other(on bool) bool { return !!on }\n");
    git("git add .");

    String inRust = "src/lib.rs:5:5:clippy::needless_return";
    assertThat(check("clippy", "--since", "HEAD").findings()).containsExactly(inRust);
    cli.write("src/lib.rs", "not Rust").write("a.go", "not Go");
    assertThat(check("clippy", "--staged").findings())
        .contains(inRust)
        .allMatch(line -> line.endsWith("return"));
    assertThat(check("staticcheck", "--staged").findings())
        .contains("a.go:5:35:SA4013")
        .allMatch(line -> line.contains(":SA4"));
    assertThat(project.resolve("Cargo.lock")).doesNotExist();
  }

  @Test
  void aBuildNeedsSomeWayToTellItsFiles() throws Exception {
    cli.write(
        "lazy.yaml",
        "version: 1\nengines: {a: {run: [ls, '{files}'], build: {args: [.]}, output: {format: cargo}}}\n");

    Cli.Result result = cli.run("check");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains("Give 'build.toolchain' or 'canary'");
  }
}
