package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.getlazy.cli.internal.command.CommandHost;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.project.internal.session.Monitor;
import org.getlazy.project.internal.session.WarmProjects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Warm engines and the cache, as the daemon has them, must answer as a run from nothing does. */
@Timeout(240)
@Tag("slow")
class CachePropertyTest {
  private static final String CONFIG =
      """
      version: 1
      exclude: [%s]
      engines:
        java: {builtin: pmd-java}
        yaml: {builtin: yaml}
        shellcheck: {env: {SHELLCHECK_OPTS: "${SHELL_RULES:}"}}
        words:
          run: [sh, tools/words.sh, "{files}"]
          include: ["*.txt"]
          config_files: [.wordsrc]
          env: {LABEL: %s}
          output: {format: regex, pattern: '^(?<path>[^:]+):(?<line>\\d+):(?<message>.+)$'}
      """;

  /** Its config names the file that has the words. */
  private static final String WORDS =
      "printf '%%s\\n' \"$@\" >> \"$RUNS\"; grep -Hn -f \"$(cat .wordsrc)\" \"$@\" | sed \"s/$/ %s $LABEL/\"\n";

  private static final String RULESET =
      "<ruleset name='r' xmlns='http://pmd.sourceforge.net/ruleset/2.0.0'><description/><rule ref='%s'/></ruleset>";

  private static final Map<String, List<String>> VERSIONS =
      new TreeMap<>(
          Map.ofEntries(
              entry(
                  "lazy.yaml",
                  List.of(
                      CONFIG.formatted("", "a"),
                      CONFIG.formatted("", "b"),
                      CONFIG.formatted("sub/", "a"),
                      "engines: [")),
              entry("tools/words.sh", List.of(WORDS.formatted("one"), WORDS.formatted("two"))),
              entry(".wordsrc", List.of("red.list\n", "blue.list\n")),
              entry("red.list", List.of("cat\n", "dog\n")),
              entry("blue.list", List.of("fox\n", "cat\n")),
              entry("a.txt", List.of("cat\n", "dog\nfox\n")),
              entry("sub/a.txt", List.of("cat\n", "fox # lazy ignore\n")),
              entry(
                  "pmd.xml",
                  List.of(
                      RULESET.formatted("category/java/bestpractices.xml/SystemPrintln"),
                      RULESET.formatted("category/java/codestyle.xml/NoPackage"))),
              entry(
                  "A.java", List.of("class A { void f() { System.out.println(); } }", "class A {")),
              entry("a.yaml", List.of("a: 1\n", "a: 1\na: 2\n")),
              entry(".shellcheckrc", List.of("", "external-sources=true\n", "disable=SC2086\n")),
              entry("a.sh", List.of("#!/bin/sh\n. ./lib.sh\necho $name\n", "#!/bin/sh\necho $1\n")),
              entry("lib.sh", List.of("#!/bin/sh\nname=1\n", "#!/bin/sh\nname='a b'\n"))));

  @TempDir Path project;
  @TempDir Path outside;

  @ParameterizedTest
  @ValueSource(longs = {1, 20_261_218})
  void theCachedResultEqualsTheUncached(long seed) throws Exception {
    Prerequisites.require(
        Launcher.shell(project, "shellcheck --version").code() == 0, "shellcheck");
    Cli cli = new Cli(project);
    Path runs = Files.createFile(outside.resolve("runs"));
    cli.environment.putAll(Map.of("PATH", System.getenv("PATH"), "RUNS", runs.toString()));
    for (Map.Entry<String, List<String>> file : VERSIONS.entrySet()) {
      cli.write(file.getKey(), file.getValue().get(0));
    }
    Random random = new Random(seed);
    Set<String> reports = new HashSet<>();
    long cachedWork = 0;
    try (WarmProjects warm = new WarmProjects(2, Monitor.NONE)) {
      for (int step = 0; step < 50; step++) {
        String change = change(cli, random);
        List<String> arguments = new ArrayList<>(List.of("check", "--format", "json"));
        if (random.nextInt(4) == 0) {
          arguments.addAll(
              List.of(
                  "--engine", pick(random, List.of("java", "shellcheck", "words", "words,yaml"))));
        }
        long before = Files.size(runs);
        cli.host = random.nextInt(4) == 0 ? CommandHost.OWN_PROCESS : Cli.keepingWarm(warm);
        Cli.Result cached = cli.run(arguments.toArray(String[]::new));
        cachedWork += Files.size(runs) - before;
        arguments.add("--no-cache");
        cli.host = CommandHost.OWN_PROCESS;
        assertThat(cached)
            .as("step %d, after %s", step, change)
            .isEqualTo(cli.run(arguments.toArray(String[]::new)));
        reports.add(cached.out());
        if (cached.code() == 2) {
          assertThat(cached.err()).contains("lazy.yaml:1:");
          cli.write("lazy.yaml", VERSIONS.get("lazy.yaml").get(0));
        }
      }
    }
    assertThat(reports).hasSizeGreaterThan(12);
    assertThat(cachedWork)
        .as("work with the cache")
        .isPositive()
        .isLessThan((Files.size(runs) - cachedWork) / 2);
  }

  /** Dates are put back, as a restored backup or a quick script leaves them. */
  private String change(Cli cli, Random random) throws IOException {
    if (random.nextInt(10) == 0) {
      return "SHELL_RULES was "
          + cli.environment.put("SHELL_RULES", pick(random, List.of("", "-x", "-e SC2034")));
    }
    String name = pick(random, List.copyOf(VERSIONS.keySet()));
    FileTime modified = Files.getLastModifiedTime(project.resolve(name));
    cli.write(name, pick(random, VERSIONS.get(name)));
    Files.setLastModifiedTime(project.resolve(name), modified);
    return name;
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
