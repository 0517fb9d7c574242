package org.getlazy.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** {@code lazy check} through its daemon, against {@code eslint_d}. */
final class CommandBenchmark {
  private CommandBenchmark() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Path project = Sources.eslintProject(bench);
    Turns turns = new Turns(20, 60);
    try {
      for (int round = 0; round < turns.rounds(); round++) {
        Files.writeString(project.resolve("one.js"), Sources.requestJs(bench, round));
        Bench.Timed lazy = bench.run(project, bench.lazy(), "check", "one.js");
        Bench.Timed peer = bench.run(project, Sources.eslintD(bench), "one.js");
        Bench.requireSame(
            Findings.inLines(
                lazy.output(), "^one.js:(\\d+:\\d+): \\w+: (.*?)\\.? \\[eslint/(\\S+)\\]$"),
            Findings.inLines(peer.output(), "^ +(\\d+:\\d+) +\\w+ +(.*?) +(\\S+)$"));
        turns.add(lazy.millis(), peer.millis());
      }
    } finally {
      bench.run(project, Sources.eslintD(bench), "stop");
    }
    turns.print("lazy check one.js", "eslint_d one.js", 0.7);
  }
}
