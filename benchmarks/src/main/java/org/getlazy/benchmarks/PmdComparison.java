package org.getlazy.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.json.Json;

/** {@code lazy check} and PMD itself, each in a new JVM, on the sources of commons-lang3. */
record PmdComparison(Bench bench, Path sources) {
  record Result(List<String> findings, double millis) {
    static Result of(Bench.Timed run) throws Json.MalformedException {
      return new Result(
          Findings.ofReport(
              run.output(),
              "pmd-java",
              "line",
              "column",
              "endLine",
              "endColumn",
              "ruleId",
              "message"),
          run.millis());
    }
  }

  static void run(Bench bench) throws Exception {
    PmdComparison comparison = new PmdComparison(bench, Sources.commonsLang(bench));
    Turns plain = new Turns(0, 3);
    Turns tuned = new Turns(0, 3);
    for (int round = 0; round < plain.rounds(); round++) {
      Result lazy = comparison.lazy();
      add(plain, lazy, comparison.pmd());
      add(
          tuned,
          lazy,
          comparison.pmd(
              "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:CompileThresholdScaling=3"));
    }
    plain.print("commons-lang3, no cache, no daemon", "PMD with 2 threads", 1.1);
    tuned.print("The same", "PMD with lazy's collector and compiler");
    comparison.repeatCheck();
  }

  private static void add(Turns turns, Result lazy, Result pmd) {
    Bench.requireSame(lazy.findings(), pmd.findings());
    turns.add(lazy.millis(), pmd.millis());
  }

  private void repeatCheck() throws IOException, InterruptedException, Json.MalformedException {
    Turns turns = new Turns(0, 3);
    for (int round = 0; round < turns.rounds(); round++) {
      Folders.delete(bench.cache());
      Result first = Result.of(bench.run(sources, bench.lazy(), "check", "--format", "json"));
      add(turns, Result.of(bench.run(sources, bench.lazy(), "check", "--format", "json")), first);
      bench.succeed(sources, bench.lazy(), "stop");
    }
    turns.print("The second check through the daemon", "the first", 0.05);
  }

  Result lazy() throws IOException, InterruptedException, Json.MalformedException {
    return Result.of(
        bench.succeed(
            sources,
            bench.lazy(),
            "check",
            "--no-daemon",
            "--no-cache",
            "--format",
            "json",
            "--fail-on",
            "never"));
  }

  Result pmd(String... jvmOptions)
      throws IOException, InterruptedException, Json.MalformedException {
    return Result.of(bench.succeed(sources, PmdDirect.command(bench, "folder", jvmOptions)));
  }
}
