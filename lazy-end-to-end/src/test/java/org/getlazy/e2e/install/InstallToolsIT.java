package org.getlazy.e2e.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.CheckSummary;
import org.getlazy.project.LazyProject;
import org.getlazy.project.internal.session.Monitor;
import org.getlazy.project.internal.session.WarmProjects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the real installers against a registry on loopback, which is set up as a user's mirror. */
@Tag("slow")
class InstallToolsIT {
  static final String CONFIG =
      """
      version: 1
      engines:
        tiny:
          run: [tinylint, "{file}"]
          include: ["*.in"]
          package: {%s}
          output: {format: regex, pattern: '^(?<path>[^:]+):(?<line>\\d+): (?<message>.+?)(?: #(?<rule>.+))?$'}
      """;

  @TempDir Path root;
  @TempDir Path home;
  private Cli cli;
  private Path bin;
  private LoopbackRegistry registry;

  @BeforeEach
  void setUp() throws IOException {
    registry = new LoopbackRegistry(home);
    bin = Files.createDirectory(home.resolve("bin"));
    cli = new Cli(root).write("a.in", "text\n");
    cli.environment.putAll(
        Map.of(
            "HOME", home.toString(), "PATH", bin.toString(), "XDG_CACHE_HOME", home + "/a cache"));
  }

  @AfterEach
  void tearDown() {
    registry.close();
  }

  private void link(String name, Path program) throws IOException {
    Files.createSymbolicLink(bin.resolve(name), program);
  }

  private static String outputOf(String program, String... arguments) throws IOException {
    List<String> command =
        Stream.concat(Stream.of(Prerequisites.program(program).toString()), Stream.of(arguments))
            .toList();
    return new String(new ProcessBuilder(command).start().getInputStream().readAllBytes(), UTF_8)
        .strip();
  }

  /** Puts only this installer on the PATH, and points it at the registry. */
  private void use(String installer) throws IOException {
    Map<String, String> variables = cli.environment;
    switch (installer) {
      case "uv", "pip" -> {
        link("python3", Path.of(outputOf("python3", "-c", "import sys; print(sys.executable)")));
        variables.putAll(
            Map.of("PIP_CONFIG_FILE", "/dev/null", "PIP_INDEX_URL", registry.url() + "/simple"));
        variables.putAll(
            Map.of(
                "UV_NO_CONFIG",
                "1",
                "UV_DEFAULT_INDEX",
                registry.url() + "/simple",
                "UV_PYTHON_DOWNLOADS",
                "never",
                "UV_HTTP_RETRIES",
                "0"));
        // A script in a folder with a space in its name finds its Python through these.
        link("dirname", Prerequisites.program("dirname"));
        link("realpath", Prerequisites.program("realpath"));
        if ("uv".equals(installer)) {
          Path uv = Launcher.CHECKOUT.resolve("test-tools/python/.venv/bin/uv");
          Prerequisites.require(Files.exists(uv), "uv, from scripts/fetch-test-tools");
          link("uv", uv);
        }
      }
      case "npm" -> {
        link("npm", Prerequisites.program("npm"));
        link("node", Prerequisites.program("node"));
        Files.writeString(
            home.resolve(".npmrc"), "registry=" + registry.url() + "/npm/\npackage-lock=false\n");
      }
      case "go" -> {
        link("go", Prerequisites.program("go"));
        Files.writeString(
            Files.createDirectories(home.resolve(".config/go/telemetry")).resolve("mode"), "off");
        variables.putAll(
            Map.of(
                "GOPROXY",
                registry.url() + "/go",
                "GOSUMDB",
                "off",
                "GOTOOLCHAIN",
                "local",
                "GOFLAGS",
                "-modcacherw",
                "GOCACHE",
                outputOf("go", "env", "GOCACHE")));
      }
      default -> {
        Files.writeString(
            Files.createDirectory(home.resolve(".m2")).resolve("settings.xml"),
            "<settings><mirrors><mirror><id>test</id><mirrorOf>*</mirrorOf><url>%s/maven</url></mirror></mirrors></settings>"
                .formatted(registry.url()));
        variables.putAll(
            Map.of(
                "JAVA_HOME", System.getProperty("java.home"), "MAVEN_OPTS", "-Duser.home=" + home));
      }
    }
  }

  private void usePython(String more) throws Exception {
    use("uv");
    registry.publish("pypi", "1.0.0", "1.0.0");
    cli.write("lazy.yaml", CONFIG.formatted("pypi: tinylint" + more));
  }

  private void program(Path file, String script) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true))
        .isTrue();
  }

  private Cli.Result expect(int code, String... arguments) {
    Cli.Result result = cli.run(arguments);
    assertThat(result.code()).as(result.toString()).isEqualTo(code);
    return result;
  }

  /** A process holds the tools that it has found until it ends, and this one goes on. */
  private void installInOtherProcess() throws IOException, InterruptedException {
    ProcessBuilder other =
        new ProcessBuilder(Launcher.CHECKOUT + "/lazy-cli/target/bin/lazy", "install");
    other.environment().clear();
    other.environment().putAll(cli.environment);
    other
        .environment()
        .putAll(
            Map.of("PATH", bin + ":/usr/bin:/bin", "JAVA_HOME", System.getProperty("java.home")));
    Process process = other.directory(root.toFile()).redirectErrorStream(true).start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("Installed 1 tool.");
    assertThat(process.waitFor()).isZero();
  }

  private String lock() throws IOException {
    return Files.readString(root.resolve("lazy.lock"));
  }

  private List<Path> installs() throws IOException {
    try (Stream<Path> all =
        Files.list(Path.of(cli.environment.get("XDG_CACHE_HOME"), "lazy/installed"))) {
      return all.filter(Files::isDirectory).sorted().toList();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "uv, pypi, tinylint",
    "pip, pypi, tinylint",
    "npm, npm, tinylint",
    "go, go, example.com/tinylint",
    "embedded, maven, test.tiny:tinylint"
  })
  void aSecondMachineGetsExactlyWhatTheFirstLocked(String installer, String ecosystem, String name)
      throws Exception {
    use(installer);
    registry.publish(ecosystem, "1.0.0", "1.0.0");
    cli.write("lazy.yaml", CONFIG.formatted(ecosystem + ": '" + name + "'"));
    assertThat(expect(2, "check").out()).contains("tinylint is not installed. Run 'lazy install'.");
    assertThat(registry.requests).hasValue(0);

    assertThat(expect(1, "check", "--install").out()).contains("1.0.0 with 1.0.0");
    String lock = lock();
    assertThat(lock)
        .contains("format 1", "tinydep")
        .doesNotContain("127.0.0.1", "http", home.toString());
    if ("pypi".equals(ecosystem)) {
      assertThat(lock).contains(registry.hashOf("tinylint-1.0.0-py3-none-macosx_11_0_arm64.whl"));
    }
    registry.requests.set(0);
    assertThat(expect(0, "install").out()).isEqualTo("All tools are in place.\n");
    assertThat(registry.requests).hasValue(0);

    registry.publish(ecosystem, "1.1.0", "1.1.0");
    cli.environment.put("XDG_CACHE_HOME", home + "/second");
    // This changes the start of each hash.
    String forged = lock.replaceAll("(sha256:|sha512-|h1:)....", "$1aaaa");
    cli.write("lazy.lock", forged);
    assertThat(expect(2, "install").err()).contains("does not have the hash", "--upgrade tinylint");
    assertThat(lock()).isEqualTo(forged);
    assertThat(installs()).isEmpty();

    cli.write("lazy.lock", lock.replace("\n", "\r\n"));
    assertThat(expect(1, "check", "--install", "--frozen").out()).contains("1.0.0 with 1.0.0");
    if (!"pip".equals(installer)) {
      expect(0, "install", "--upgrade", "tiny");
      assertThat(expect(1, "check").out()).contains("1.1.0 with 1.1.0");
      assertThat(lock()).doesNotContainPattern("tiny\\w+[ :=]+v?1\\.0\\.0");
    }
  }

  @Test
  void aFailureNamesItsRemedyAndLeavesTheLock() throws Exception {
    usePython("");
    expect(0, "install");
    String lock = lock();
    registry.pythonFile(
        "tinylint",
        "tinylint-3.0.0.zip",
        LoopbackRegistry.zip(Map.of("tinylint-3.0.0/setup.py", "")));

    cli.write("requirements.txt", "tinylint==2.0.0\n");
    assertThat(expect(2, "install", "--frozen").err()).contains("lazy.lock lacks tinylint 2.0.0");
    assertThat(expect(2, "install").err())
        .contains("tinylint 2.0.0, as requirements.txt pins it. The registry has no such version");
    cli.write("requirements.txt", "tinylint==3.0.0\n");
    assertThat(expect(2, "install").err()).contains("no such version as a wheel");
    assertThat(expect(2, "install", "--upgrade", "tinz").err()).contains("Did you mean 'tiny'?");
    registry.close();
    assertThat(expect(2, "install").err()).contains("The registry cannot be reached");
    cli.environment.put("PATH", home.toString());
    assertThat(expect(2, "check", "--install").err())
        .contains("python3 is not on the PATH. Install uv, or Python");
    assertThat(lock()).isEqualTo(lock);
    assertThat(installs()).hasSize(1);
  }

  @Test
  void aParentPomThatCannotBeHadLeavesTheLock() throws Exception {
    usePython("");
    use("embedded");
    cli.write(".mvn/maven.config", "-Dmaven.repo.local=" + home + "/repository");
    cli.write("lazy.yaml", CONFIG.formatted("pypi: tinylint") + "  checkstyle:\n")
        .write("src/main/java/A.java", "class A {}\n")
        .write(
            "pom.xml",
            """
            <project><modelVersion>4.0.0</modelVersion><artifactId>a</artifactId>
            <parent><groupId>test.tiny</groupId><artifactId>absent</artifactId><version>1</version></parent>
            </project>
            """);
    Cli.Result result = expect(2, "install");
    assertThat(result.err()).contains("Cannot download absent 1. The registry has no such version");
    assertThat(root.resolve("lazy.lock")).doesNotExist();
    assertThat(result.out()).endsWith("1 tool is still missing. lazy.lock is as it was.\n");
  }

  @Test
  void aCacheInsideTheProjectGetsAHooksAdditionsAndNotTheProjectsSettings() throws Exception {
    usePython("");
    registry.wheel("plugin", "1.0", "any", "", "");
    cli.environment.remove("UV_NO_CONFIG");
    cli.environment.put("XDG_CACHE_HOME", root + "/.cache");
    cli.write("uv.toml", "required-version = '==0.0.1'\n")
        .write(
            ".pre-commit-config.yaml",
            """
            repos:
            - repo: x/tinylint
              rev: v1.0.0
              hooks: [{id: tinylint, additional_dependencies: [".[toml]", "plugin; python_version >= '3' and (os_name == 'posix' or sys_platform not in 'a')"]}]
            """);
    assertThat(expect(2, "install", "--frozen").err())
        .contains("'lazy install --upgrade tinylint'");
    expect(0, "install");
    assertThat(lock()).contains("\n  plugin==1.0 ; ");
    assertThat(expect(1, "check", "a.in", "--install", "--frozen").out())
        .contains("1.0.0 with 1.0.0");
  }

  @Test
  void aGoHooksAdditionsAreLockedAndOnTheToolsPath() throws Exception {
    use("go");
    String main = "package main\nimport \"os\"\nfunc main() { %s }\n";
    registry.module("helper", "1.0.0", "", main.formatted("os.Exit(0)"));
    registry.module(
        "tinylint",
        "1.0.0",
        "",
        main.formatted("os.Stdout.WriteString(os.Args[1] + \":1: \" + os.Getenv(\"PATH\"))"));
    cli.write("lazy.yaml", CONFIG.formatted("go: example.com/tinylint"))
        .write(
            ".pre-commit-config.yaml",
            "repos: [{repo: x/tinylint, rev: v1.0.0, hooks: [{id: tinylint, additional_dependencies: [example.com/helper@latest]}]}]");
    assertThat(expect(1, "check", "a.in", "--install").out())
        .contains(installs().get(0) + "/bin:" + bin);
    assertThat(installs().get(0).resolve("bin/helper")).isExecutable();

    registry.module("helper", "1.1.0", "", main.formatted("os.Exit(1)"));
    cli.environment.put("XDG_CACHE_HOME", home + "/second");
    cli.write("lazy.lock", lock().replaceFirst("(helper v1.0.0 h1:)....", "$1aaaa"));
    assertThat(expect(2, "install", "--frozen").err())
        .contains("does not have the hash", "example.com/helper");
  }

  @Test
  void nothingFromTheProjectBecomesAnOptionOrAnAddress() throws Exception {
    usePython("");
    String start = "format 1\n\npypi tinylint 1.0.0\n  tinylint==1.0.0\n  ";
    for (String line :
        List.of(
            "--index-url=" + registry.url(),
            "a==1 ; os_name == 'a' --pre",
            "a @ " + registry.url())) {
      cli.write("lazy.lock", start + line + "\n");
      assertThat(expect(2, "install").err()).contains("Its entry in lazy.lock is damaged");
    }
    Files.delete(root.resolve("lazy.lock"));
    cli.write(
        ".pre-commit-config.yaml",
        "repos: [{repo: x/tinylint, rev: v1.0.0, hooks: [{id: tinylint, additional_dependencies: ['-r../a']}]}]");
    assertThat(expect(2, "install").err()).contains("'-r../a' is not a package's name");
    cli.write("lazy.yaml", CONFIG.formatted("npm: '--global'"));
    assertThat(expect(2, "install").err())
        .contains("lazy.yaml:6", "'--global' is not a package's name for npm");
    assertThat(registry.requests).hasValue(0);
  }

  @Test
  void warmEnginesFollowPinsInstallsAndTheOrderOfPlaces() throws Exception {
    usePython("");
    program(
        bin.resolve("tinylint"),
        "[ \"$1\" = --version ] && echo 0.5.0 || echo \"$1:1: from the PATH\"");
    try (WarmProjects projects = new WarmProjects(1, Monitor.NONE)) {
      cli.host = Cli.keepingWarm(projects);
      assertThat(expect(0, "install").out()).contains("since nothing pins its version");
      assertThat(expect(1, "check").err()).isEmpty();

      registry.wheel("plugin", "1.0", "any", "", "");
      cli.write(
          ".pre-commit-config.yaml",
          "repos:\n- repo: x/tinylint\n  rev: 0123abcdef  # frozen: v1.0.0\n  hooks: [{id: tinylint, additional_dependencies: [plugin]}]\n");
      String mismatch =
          ".pre-commit-config.yaml pins tinylint 1.0.0, but lazy runs %s, which is version 0.5.0. Run 'lazy install'."
              .formatted(bin.resolve("tinylint"));
      for (int run = 0; run < 2; run++) {
        Cli.Result result = expect(1, "check");
        assertThat(result.out()).contains("from the PATH");
        assertThat(result.err()).containsOnlyOnce(mismatch);
      }
      assertThat(cli.run("doctor").out()).contains(mismatch);

      expect(0, "install");
      assertThat(lock()).contains("pypi tinylint 1.0.0 with plugin\n", "plugin==1.0\n");
      assertThat(expect(1, "check").out()).contains("1.0.0 with 1.0.0");

      // Only the dependency changes, so only the lock tells the two installs apart.
      String first = lock();
      registry.publish("pypi", "1.1.0", "1.1.0");
      expect(0, "install", "--upgrade");
      assertThat(expect(1, "check").out()).contains("1.0.0 with 1.1.0");
      cli.write("lazy.lock", first);
      assertThat(expect(1, "check").out()).contains("1.0.0 with 1.0.0");

      program(root.resolve(".venv/bin/tinylint"), "echo \"$1:1: the project's own\"");
      assertThat(expect(1, "check").out()).contains("the project's own");
    }
  }

  @Test
  void snapshotsGetTheVersionOfTheWorkTree() throws Exception {
    usePython("");
    link("git", Prerequisites.program("git"));
    cli.write("requirements.txt", "tinylint==0.1\n");
    outputOf("git", "-C", root.toString(), "init");
    outputOf("git", "-C", root.toString(), "add", ".");
    outputOf(
        "git",
        "-C",
        root.toString(),
        "-c",
        "user.name=a",
        "-c",
        "user.email=a@example.com",
        "commit",
        "-mfirst");
    cli.write("requirements.txt", "tinylint==1.0.0\n").write("a.in", "text\nmore\n");
    outputOf("git", "-C", root.toString(), "add", "a.in");

    assertThat(expect(1, "check", "--install", "--staged").out()).contains("1.0.0 with 1.0.0");
    expect(0, "check", "--since", "HEAD");
    assertThat(cli.run("doctor").out())
        .containsPattern("tiny .* lazy's cache \\(pinned by requirements.txt\\)");
  }

  @Test
  void aToolThatReadsImportsIsNotInstalledApartFromThem() throws Exception {
    usePython(", needs: python, import_rules: [no-import]");
    cli.write("uv.lock", "[[package]]\nname = \"tinylint\"\nversion = \"1.0.0\"\n");
    assertThat(expect(2, "install").out()).contains("Run 'uv sync' in the project's root.");
    assertThat(registry.requests).hasValue(0);

    String script =
        "[ \"$1\" = --version ] && echo 1.0.0 || echo \"$1:1: not in [$VIRTUAL_ENV] #no-import\"";
    program(bin.resolve("tinylint"), script);
    assertThat(expect(1, "check").err())
        .contains("dependencies are not installed. Run 'uv sync' in the project's root.");

    cli.write(".venv/pyvenv.cfg", "");
    assertThat(expect(1, "check", "--no-cache").out())
        .contains("not in [" + root.resolve(".venv") + "]");

    Files.delete(root.resolve(".venv/pyvenv.cfg"));
    Files.delete(bin.resolve("tinylint"));
    program(home.resolve("activated/bin/tinylint"), script);
    cli.environment.put("VIRTUAL_ENV", home + "/activated");
    expect(0, "install");
    assertThat(expect(1, "check").err()).isEmpty();
  }

  @Test
  void anEmbedderInstallsAndHearsOfAPackageWithoutTheProgram() throws Exception {
    usePython("");
    try (LazyProject project = LazyProject.builder().environment(cli.environment).open(root)) {
      assertThatThrownBy(() -> project.installTools(true, line -> {}))
          .hasMessageContaining("lazy.lock lacks tinylint");
      assertThat(project.installTools(false, line -> {})).isEmpty();
      assertThat(project.check(CheckRequest.all()).outcome())
          .isEqualTo(CheckSummary.Outcome.FINDINGS);

      cli.write("lazy.yaml", CONFIG.formatted("pypi: tinylint").replace("[tinylint,", "[other,"));
      assertThat(project.installTools(true, line -> {}))
          .singleElement()
          .asString()
          .contains("The package tinylint 1.0.0 has no such program.");
    }
  }

  @Test
  void anInterruptedInstallLeavesNothingAndTwoAtOnceShareOne() throws Exception {
    usePython(", version: 1.0.0");
    registry.downloadsGo = new CountDownLatch(1);
    FutureTask<Cli.Result> interrupted = new FutureTask<>(() -> cli.run("install"));
    Thread thread = new Thread(interrupted);
    thread.start();
    assertThat(registry.downloadAsked.await(1, TimeUnit.MINUTES)).isTrue();
    thread.interrupt();
    assertThat(interrupted.get().code()).isEqualTo(130);
    assertThat(installs()).isEmpty();
    assertThat(root.resolve("lazy.lock")).doesNotExist();

    // A process that is killed cannot clean up, so the next install does.
    Files.createDirectories(home.resolve("a cache/lazy/installed/scratch-1/bin"));
    registry.downloadsGo.countDown();
    CompletableFuture<Cli.Result> other = CompletableFuture.supplyAsync(() -> expect(0, "install"));
    expect(0, "install");
    other.get();
    assertThat(installs()).hasSize(1);
    assertThat(expect(1, "check").out()).contains("1.0.0 with 1.0.0");
  }

  @Test
  void aFullCacheKeepsItsToolsAndCanBePruned() throws Exception {
    usePython("");
    Path disk = Files.createDirectory(home.resolve("a cache"));
    Prerequisites.require(
        new ProcessBuilder("mount", "-t", "tmpfs", "-o", "size=4m", "tmpfs", disk.toString())
                .start()
                .waitFor()
            == 0,
        "root, to mount a file system");
    try {
      expect(0, "install");
      Path filler = Files.createDirectories(disk.resolve("lazy/results")).resolve("filler");
      assertThatThrownBy(() -> Files.write(filler, new byte[4 << 20]))
          .isInstanceOf(IOException.class);
      assertThat(expect(1, "check").out()).contains("1.0.0 with 1.0.0");
      expect(0, "cache", "--prune", "0");
      assertThat(filler).doesNotExist();
    } finally {
      outputOf("umount", "-l", disk.toString());
    }
  }

  @Test
  void pruningSparesWhatIsInUseAndAMovedCacheIsInstalledAgain() throws Exception {
    usePython("");
    installInOtherProcess();
    Path moved = Files.move(home.resolve("a cache"), home.resolve("moved"));
    cli.environment.put("XDG_CACHE_HOME", moved.toString());
    assertThat(expect(2, "check").out()).contains("Run 'lazy install'.");
    installInOtherProcess();
    registry.publish("pypi", "1.1.0", "1.0.1");
    cli.write("requirements.txt", "tinylint==1.1.0\n");
    expect(1, "check", "--install");

    assertThat(expect(0, "cache", "--prune").out())
        .containsPattern("tinylint +1.0.0 .* today\ntinylint +1.1.0 ");
    Files.setLastModifiedTime(
        installs().get(0).resolve("receipt"),
        FileTime.from(Instant.now().minus(Duration.ofDays(31))));
    assertThat(expect(0, "cache", "--prune").out())
        .contains("1.1.0", "results/")
        .doesNotContain("1.0.0");
    assertThat(expect(0, "cache", "--prune", "0").out())
        .contains("Kept tinylint 1.1.0")
        .doesNotContain("results/");
    assertThat(expect(1, "check").out()).contains("1.1.0 with 1.0.1");
  }
}
