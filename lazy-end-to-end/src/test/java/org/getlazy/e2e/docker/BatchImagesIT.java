package org.getlazy.e2e.docker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.e2e.Served;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Code Climate's and Codacy's contracts, with engines that are shell scripts. */
class BatchImagesIT extends DockerTestBase {
  private static final String ISSUE =
      "{'type':'Issue','check_name':'C','description':'%s','categories':['Style'],'location':{'path':'%s','lines':{'begin':1,'end':1}}%s}";

  Cli cli;

  @BeforeAll
  static void buildTheImages() throws Exception {
    run(
        Launcher.CHECKOUT,
        "for stage in bare climate codacy; do docker build -q --target $stage -t lazy-test-$stage lazy-end-to-end/src/test/resources/batch; done");
  }

  @BeforeEach
  void prepare() throws IOException {
    cli = new Cli(project).write("a.js", "var a;\n").write("b.js", "");
    System.getenv().forEach(cli.environment::putIfAbsent);
  }

  /** In the script, single quotes inside {@code say} become JSON's. */
  private Cli.Result analyze(String keys, String script, String... options) throws IOException {
    configure("engines: {e: {" + keys + "}, json: }");
    cli.write("engine.sh", "say() { printf \"$@\" | tr \"'\" '\"'; }\n" + script + "\n");
    return cli.run(Stream.concat(Stream.of("check"), Stream.of(options)).toArray(String[]::new));
  }

  private static String climate(String more) {
    return "image: lazy-test-climate, protocol: codeclimate, " + more;
  }

  private static String codacy(String more) {
    return "image: lazy-test-codacy, protocol: codacy, " + more;
  }

  private static String issue(String description, String path, String more) {
    return "say \"" + ISSUE.formatted(description, path, more) + "\\0\"\n";
  }

  @ParameterizedTest
  @CsvSource({"codeclimate, 9000, /config.json", "codacy, 2004, /.codacyrc"})
  void theSandboxAsSeenFromInside(String protocol, int user, String config) throws Exception {
    cli.write("private/.rc", "hidden");
    sh("chmod -R go-rwx .");
    String seen =
        "$(id -u):$(id -g) net=$(ls /sys/class/net | xargs) cap=$(awk '/CapBnd/ {print $2}' /proc/self/status) $(grep -c 'NoNewPrivs:.1' /proc/self/status)"
            + " $(awk '$2 == \"'$PWD'\" || $2 == \""
            + config
            + "\" {print substr($4, 1, 2)}' /proc/mounts | xargs) $(touch new a.js 2>&1 | grep -c Read-only) $(cat a.js private/.rc | xargs)";
    String script =
        "seen=\""
            + seen
            + "\"\n"
            + (user == 9000
                ? issue("$seen", "a.js", "")
                : "say \"{'filename':'a.js','message':'$seen','patternId':'no-var','line':1}\"");
    String keys = user == 9000 ? climate("") : codacy("");
    assertThat(keys).contains(protocol);
    assertThat(analyze(keys, script).out())
        .contains("%1$d:%1$d net=lo cap=0000000000000000 1 ro ro 2 var a; hidden".formatted(user));
    assertThat(project.toFile().list())
        .containsExactlyInAnyOrder("a.js", "b.js", "private", "engine.sh", "lazy.yaml");
    assertThat(Path.of(cli.environment.get("XDG_CACHE_HOME"), "lazy/mirrors")).isEmptyDirectory();
  }

  @Test
  void allThatACodeClimateEngineSaysReachesTheReports() throws Exception {
    cli.write("lib/c.js", "").write("gen/d.js", "");
    String rich =
        ",'severity':'critical','remediation_points':50000,'content':{'body':'Why'},'trace':{'locations':[]},'other_locations':[{'path':'lib','lines':{'begin':1,'end':2}}],'own':1";
    String script =
        issue("$(tr -d '\\\"' < /config.json)", "./a.js", rich)
            + "printf '\\n\\0'\n"
            + issue("excluded", "b.js", "")
            + issue("disabled", "nowhere", "").replace("'C'", "'Off'")
            + issue("not asked", "gen/d.js", "")
            + "say \"{'type':'measurement','name':'lines.total','value':7}\"";
    String keys =
        climate(
            "config: x.yml, exclude_patterns: [gen/], checks: {Off: {enabled: false}}, exclude_fingerprints: ["
                + Hashes.md5("b.jsC")
                + "], env: {A: b}");
    Cli.Result result =
        analyze(
            keys,
            script,
            "--format",
            "codeclimate",
            "--report",
            "json=" + project.resolve("r.json"));
    assertThat(result.code()).as(result.err()).isEqualTo(1);
    assertThat(result.out().lines()).hasSize(4);
    assertThat(result.out())
        .contains(
            "{config:x.yml,",
            "channel:stable,include_paths:[a.js,b.js,engine.sh,lazy.yaml,lib/],exclude_paths:[gen/d.js],debug:null}",
            "\"path\":\"a.js\"",
            "\"fingerprint\":\"" + Hashes.md5("./a.jsCvara;"))
        .contains(
            "{\"type\":\"measurement\",\"engine_name\":\"e\",\"name\":\"lines.total\",\"value\":7}")
        .doesNotContain("env:");
    for (String report : List.of(result.out(), Files.readString(project.resolve("r.json")))) {
      assertThat(report)
          .contains(rich.replace('\'', '"').substring(1).split(",(?=\"(?:rem|con|tra|oth|own))"));
    }
    assertThat(project.resolve("r.json"))
        .content()
        .contains(
            "{\"path\":\"b.js\",\"language\":\"JavaScript\",\"checked\":true",
            "gen/d.js\",\"language\":\"JavaScript\",\"checked\":false",
            "lines.total");
  }

  @Test
  void anEngineChoosesAmongAllFilesAndOnlyThoseThatItReadAreChecked() throws Exception {
    sh("docker tag lazy-test-climate " + id + "/codeclimate-eslint");
    try {
      cli.write("b.ts", "debugger;\n").write("c.jsx", "").write("d.ts", "").write("ignored.js", "");
      cli.write("min.js", "").write("unparsed.js", "").write(".eslintignore", "ignored.js\n");
      String script =
          "echo 'WARN: Skipping min.js: it appears to be minified' >&2\n"
              + issue("m", "unparsed.js", "").replace("'C'", "'fatal'")
              + "grep -q 'include_paths[^]]*b.ts' /config.json && "
              + issue("no debugger", "b.ts", "");
      String keys =
          "image: %s/codeclimate-eslint, protocol: codeclimate, config: {extensions: [.js, .ts]}, checks: {fatal: {enabled: false}}"
              .formatted(id);

      Cli.Result result = analyze(keys, script, "--format", "json");

      List<?> paths = result.files("path");
      assertThat(
              paths.stream()
                  .filter(path -> result.files("checked").get(paths.indexOf(path)).equals(true))
                  .map(String::valueOf))
          .containsExactly("a.js", "b.js", "b.ts", "d.ts");
      assertThat(result.out()).contains("no debugger", ".eslintignore leaves it out (e)");
      assertThat(result.code()).isEqualTo(1);
    } finally {
      sh("docker rmi " + id + "/codeclimate-eslint");
    }
  }

  @Test
  void anImageGetsTheStoredBytes() throws Exception {
    Files.write(project.resolve("a.js"), "\uFEFFé".getBytes(UTF_8));
    Files.write(project.resolve("b.js"), "é".getBytes(ISO_8859_1));
    Files.write(project.resolve("c.js"), "\uFEFFé".getBytes(UTF_16LE));
    String script =
        "for f in ?.js; do\n" + issue("is $(od -An -tx1 $f | xargs).", "$f", "") + "done";

    assertThat(analyze(climate(""), script).out())
        .contains("is ef bb bf c3 a9.", "is e9.", "is ff fe e9 00.");
  }

  @Test
  void withNoManifestASilentFileIsUncheckedUntilItsLanguageIsGiven() throws Exception {
    String keys = "image: lazy-test-bare, protocol: codeclimate";
    Cli.Result result = analyze(keys, issue("m", "a.js", ""), "a.js", "b.js", "--format", "json");
    assertThat(result.files("checked")).containsExactly(true, false);
    assertThat(result.err()).contains("Give it 'meta: {languages");
    assertThat(analyze(keys + ", meta: {languages: [JavaScript]}", "", "b.js").out())
        .contains("No problems found");
  }

  @Test
  void aCodeClimateProjectRunsAsItIsAlsoOnABuffer() throws Exception {
    sh("docker tag lazy-test-climate codeclimate/codeclimate-" + id);
    try {
      cli.write(
              ".codeclimate.yml",
              "engines: {%s: {issue_override: {severity: info}}}\n".formatted(id))
          .write("test/t.js", "");
      cli.write(
          "engine.sh",
          "for f in $(grep -o '[a-z/]*\\.js' /config.json); do printf '"
              + ISSUE.formatted("%s", "%s", "").replace('\'', '"')
              + "\\0' \"has $(cat $f)\" $f; done");
      assertThat(cli.run("check").out()).contains("a.js:1:1: info: has var a;", "Found 2 infos");
      cli.input = "typed".getBytes(UTF_8);
      assertThat(cli.run("check", "--stdin-path", "c.js").out())
          .contains("c.js:1:1: info: has typed", "Found 1 info");
    } finally {
      sh("docker rmi codeclimate/codeclimate-" + id);
    }
  }

  @Test
  void aServersSpareContainerSeesTheNewTextAndMayBePruned() throws Exception {
    configure("engines: {e: {image: lazy-test-climate, protocol: codeclimate}}");
    cli.write(
        "engine.sh",
        "printf '%s\\0' \"has $(cat a.js)\" a.js"
            .formatted(ISSUE.formatted("%s", "%s", "").replace('\'', '"')));
    try (Served server = new Served(project, Map.of())) {
      for (int round = 1; round <= 4; round++) {
        assertThat(Served.messagesOf(server.post("/file", "a.js", "v" + round)))
            .containsExactly("has v" + round);
        if (round == 3) {
          String spare = "docker ps -aq --filter status=created --filter label=" + LABEL + "=" + id;
          await().until(() -> !sh(spare).isEmpty());
          sh("docker rm $(" + spare + ")");
        }
      }
    }
  }

  @Test
  void aCodacyToolWithEveryKnownDeviation() throws Exception {
    cli.write("web/c.js", "var c;\r\nok\r\n").write("web/d.js", "").write("web/e.js", "");
    String script =
        """
        cmp /.codacyrc /src/.codacy.json || exit 1
        echo "[DEBUG] starting"
        say "{'type':'Issue','file':'c.js','message':'$TIMEOUT_SECONDS $(tr -d '"' < /.codacyrc)','patternId':'no-var','line':1,'suggestion':'let c;'}\\n"
        say "{'filename':'c.js','message':'say 'hi' \\\\\\\\d','patternId':'undeclared','line':2}\\n"
        say "{'filename':'/src/e.js','message':'Long','patternId':'max-len','line':1}\\n"
        say "{'check_name':'no-var','description':'Old shape','categories':[],'location':{'path':'e.js','lines':{'begin':1,'end':1}}}\\n"
        say "{'bomFormat':'CycloneDXJSON','specVersion':'1','sbom':''}\\n"
        say "{'type':'FileError','file':'d.js','message':'Cannot parse'}"
        """;
    cli.write("web/engine.sh", "say() { printf \"$@\" | tr \"'\" '\"'; }\n" + script)
        .write(".codacy.yml", "engines: {e: {base_sub_dir: web, language: es6}}");
    Cli.Result result =
        analyze(
            codacy("timeout: 60, patterns: [no-var, {max-len: {limit: 9}}]"),
            "exit 1",
            "--format",
            "json",
            "a.js",
            "web");
    assertThat(result.out())
        .contains(
            "60 {files:[c.js,d.js,e.js],tools:[{name:demo,patterns:[{patternId:no-var,parameters:[]},{patternId:max-len,parameters:[{name:limit,value:9}]}]}],options:{language:es6}}")
        .contains(
            "\"fix\":{\"range\":[0,6],\"text\":\"let c;\"}",
            "\"level\":\"High\"",
            "\"timeToFix\":5",
            "\"title\":\"No var\"",
            "It **leaks**.")
        .contains(
            "\"message\":\"say \\\"hi\\\" \\\\d\"",
            "\"Info\",\"message\":\"Long\"",
            "Old shape",
            "\"errors\":2,\"warnings\":1,\"infos\":1")
        .contains(
            "\"failures\":[{\"engineId\":\"e\",\"path\":\"web/d.js\",\"message\":\"could not analyse this file: Cannot parse\"}]");
  }

  @Test
  void codacysPatternsAreCheckedAndNoneMeansNoRun() throws Exception {
    assertThat(analyze(codacy("patterns: [no-vr]"), "").out())
        .contains("no pattern 'no-vr'. Did you mean 'no-var'?");
    assertThat(analyze(codacy("patterns: []"), "exit 1", "a.js").out())
        .contains("Checked 0 of 1")
        .doesNotContain("failure");
    assertThat(analyze("image: lazy-test-bare, protocol: codacy", "").out())
        .contains("no /docs/patterns.json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      timeout: 3        | sleep 600                              | timed out after 3 s
      memory: 16m       | ~exec awk 'BEGIN {s = "x"; while (1) s = s s}'~ | memory
      max_output: 6m    | ~tr -d '\\000' < /dev/urandom >&2~     | printed more than 6 MB
      max_processes: 8  | ~for i in $(seq 20); do sleep 60 & done~ | can't fork
      cpus: 1           | echo garbage                           | JSON
      cpus: 1           | echo '{"half":'                        | not valid JSON
      cpus: 1           | exit 3                                 | exited with code 3
      """)
  void aFaultIsANamedFailureThatDiscardsTheResults(String limit, String fault, String named)
      throws Exception {
    cli.write("c.json", "{");
    String said = "echo last words >&2; sleep 0.1\n" + fault;
    for (Cli.Result result :
        List.of(
            analyze(climate(limit), issue("discarded", "a.js", "") + said),
            analyze(codacy(limit), said))) {
      assertThat(result.code()).isEqualTo(2);
      assertThat(result.out())
          .contains("a.js, b.js: failure", named, "c.json:1:")
          .doesNotContain("discarded");
      assertThat(fault.contains("urandom") || result.out().contains("last words"))
          .as(result.out())
          .isTrue();
    }
  }

  @Test
  void enginesRunSideBySideAndEndWithTheCheck() throws Exception {
    configure("engines: {a: {%s}, b: {%s}}".formatted(climate(""), codacy("")));
    cli.write("engine.sh", "sleep 600");
    Process check = new ProcessBuilder(Launcher.LAZY, "check").directory(project.toFile()).start();
    try {
      await()
          .atMost(Served.PATIENCE)
          .until(() -> !container("a").isEmpty() && !container("b").isEmpty());
      assertThat(sh("docker inspect -f '{{.HostConfig.Binds}}' " + container("a")))
          .containsPattern("/mirrors/[^ ]+/sources:/code:ro,z")
          .contains("config.json:/config.json:ro,z")
          .doesNotContain(project + ":");
    } finally {
      check.destroy();
      check.waitFor();
    }
  }

  @Test
  void engineTestBlamesNoImageForLackingASampleInItsLanguage() throws Exception {
    cli.write("samples/a.go", "package a\n");

    Cli.Result served =
        cli.run("engine", "test", PUPPET, "--protocol", "lazy", "--samples", "samples");
    Cli.Result codacy = cli.run("engine", "test", "lazy-test-codacy", "--samples", "samples");

    assertThat(served.out()).contains("skip  a run on samples", "in Text", "Found no violation");
    assertThat(served.code()).isZero();
    assertThat(codacy.out()).contains("skip  a run on samples, since none is in JavaScript");
  }

  @Test
  void engineTestLeavesNoContainerAndWarnsOfNone() throws Exception {
    Cli.Result result = Launcher.shell(project, "\"$LAZY\" engine test lazy-test-codacy");

    assertThat(result.out()).contains("Found 3 violations");
    assertThat(result.err()).isEmpty();
    assertThat(sh("docker ps -aq --filter ancestor=lazy-test-codacy")).isEmpty();
  }

  @Test
  void engineTestSaysWhatAnImageViolates() throws Exception {
    Cli.Result codacy = cli.run("engine", "test", "lazy-test-codacy");
    assertThat(codacy.code()).as(codacy.err()).isEqualTo(1);
    assertThat(codacy.out())
        .contains(
            "max-len needs a 'category'",
            "other parameters for max-len",
            "ok    /docs/tests/passes.js",
            "ok    /docs/multiple-tests/case/",
            "Missing: fails.py:4: info max-len",
            "Found 3 violations");

    cli.write(
        "engine.sh",
        "say() { printf \"$@\" | tr \"'\" '\"'; }\n"
            + issue("m", "not-asked-for/a.js", "")
            + issue("m", "a.js", ",'severity':'dire'")
            + "echo junk");
    assertThat(cli.run("engine", "test", "lazy-test-climate", "--samples", ".").out())
        .contains(
            "/engine.json lacks description, version, spec_version, maintainer.name",
            "unknown 'severity'",
            "not valid JSON",
            "not asked about");
    assertThat(cli.run("engine", "test", "lazy-test-bare").err()).contains("--protocol");
  }
}
