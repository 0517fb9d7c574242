package org.getlazy.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.getlazy.core.internal.json.Json;

/**
 * JavaScript, shell, YAML and Python in one repository: lazy against pre-commit, with the same four
 * tools.
 */
final class MixedRepository {
  private static final List<String> PACKAGES =
      List.of("express@4.21.2", "node-gyp@11.0.0", "bats@1.11.1");
  private static final List<String> TOOLS = List.of("eslint", "shellcheck", "yamllint", "flake8");

  private static final String HOOKS =
      """
      ---
      repos:
        - repo: local
          hooks:
            - {id: eslint, name: eslint, language: system, types: [javascript], entry: node_modules/.bin/eslint -f json}
            - {id: shellcheck, name: shellcheck, language: system, types: [shell], entry: shellcheck -f gcc}
            - {id: yamllint, name: yamllint, language: system, types: [yaml], entry: yamllint -f parsable}
            - {id: flake8, name: flake8, language: system, types: [python], entry: flake8}
      """;

  /** The lines of shellcheck, yamllint and flake8. */
  private static final List<String> LINES =
      List.of(
          "^(\\S+):(\\d+):\\d+: \\w+: .* \\[(SC\\d+)\\]$",
          "^(\\S+):(\\d+):\\d+: \\[\\w+\\] .* \\(([\\w-]+)\\)$",
          "^(\\S+):(\\d+):\\d+: ([A-Z]\\d+) .*$");

  private MixedRepository() {}

  static void run(Bench bench) throws Exception {
    Bench.require("git", "npm", "pre-commit", "shellcheck", "yamllint", "flake8");
    Path project = create(bench);
    Turns cold = new Turns(1, 5);
    Turns warm = new Turns(1, 5);
    int findings = 0;
    for (int round = 0; round < cold.rounds(); round++) {
      Bench.Timed peer = bench.run(project, "pre-commit", "run", "-a");
      List<String> expected = ofPreCommit(peer.output(), project);
      findings = expected.size();
      cold.add(check(bench, project, expected, "--no-cache", "--no-daemon"), peer.millis());
      warm.add(check(bench, project, expected, "--", "."), peer.millis());
    }
    System.out.printf(
        "%d files, %d findings%n",
        bench.succeed(project, "git", "ls-files").output().lines().count(), findings);
    cold.print("No cache, no daemon", "pre-commit run -a", 1.0);
    warm.print("Unchanged, with the daemon", "pre-commit run -a", 0.1);
  }

  private static double check(
      Bench bench, Path project, List<String> expected, String first, String second)
      throws IOException, InterruptedException, Json.MalformedException {
    Path report = project.resolveSibling("report.json");
    Bench.Timed lazy =
        bench.run(
            project,
            bench.lazy(),
            "check",
            "--format",
            "json",
            "--output",
            report.toString(),
            first,
            second);
    if (lazy.code() != 1) {
      throw new IllegalStateException(lazy.output());
    }
    List<String> found = new ArrayList<>();
    for (String tool : TOOLS) {
      found.addAll(Findings.ofReport(Files.readString(report), tool, "line", "ruleId"));
    }
    Bench.requireSame(found, expected);
    return lazy.millis();
  }

  private static List<String> ofPreCommit(String output, Path project)
      throws Json.MalformedException {
    List<String> found =
        new ArrayList<>(
            LINES.stream().flatMap(line -> Findings.inLines(output, line).stream()).toList());
    for (String report : output.lines().filter(line -> line.startsWith("[{")).toList()) {
      for (Object file : Json.parseList(report.getBytes(UTF_8))) {
        Path path = project.relativize(Path.of(String.valueOf(asMap(file).get("filePath"))));
        Findings.of(
                Json.object("warnings", asMap(file).get("messages")), "eslint", "line", "ruleId")
            .forEach(finding -> found.add(path + " " + finding));
      }
    }
    return found;
  }

  private static Path create(Bench bench) throws IOException, InterruptedException {
    Path project = Sources.eslintProject(bench);
    for (String name : PACKAGES) {
      Sources.unpack(bench, name, project);
    }
    // It needs a package that is not there.
    Files.delete(project.resolve("node-gyp/eslint.config.js"));
    // Those packages have little YAML, so that of ESLint's dependencies joins them.
    Path yaml = Files.createDirectory(project.resolve("yaml"));
    try (Stream<Path> files = Files.walk(Sources.nodeModules(bench))) {
      for (Path file : files.filter(any -> any.toString().endsWith(".yml")).toList()) {
        Files.copy(
            file,
            yaml.resolve(Sources.nodeModules(bench).relativize(file).toString().replace('/', '-')));
      }
    }
    Files.writeString(project.resolve(".gitignore"), "node_modules\n");
    Files.writeString(project.resolve(".pre-commit-config.yaml"), HOOKS);
    Files.writeString(
        project.resolve("lazy.yaml"),
        "version: 1\nengines:\n  " + String.join(":\n  ", TOOLS) + ":\n");
    bench.succeed(project, "git", "init");
    bench.succeed(project, "git", "add", ".");
    return project;
  }
}
