package org.getlazy.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * From an edit to its diagnostics: {@code lazy lsp} against efm-langserver with {@code eslint_d}.
 */
final class EditorBenchmark {
  private static final String EFM_CONFIG =
      """
      version: 2
      lint-debounce: 0s
      languages:
        javascript:
          - lint-command: '%s --stdin --stdin-filename ${INPUT}'
            lint-stdin: true
            lint-formats: ['%%*[ ]%%l:%%c%%*[ ]%%trror%%*[ ]%%m']
      """;

  private EditorBenchmark() {}

  static void run(Bench bench) throws Exception {
    Bench.require("efm-langserver");
    Path project = Sources.eslintProject(bench);
    Path file = Files.writeString(project.resolve("one.js"), Sources.requestJs(bench, 0));
    Path config =
        Files.writeString(
            bench.folder("efm").resolve("config.yaml"),
            EFM_CONFIG.formatted(Sources.eslintD(bench)));
    bench.succeed(project, bench.lazy(), "trust");
    Turns turns = new Turns(50, 100);
    try {
      Editor lazy = new Editor(bench, file, bench.lazy(), "lsp");
      Editor efm = new Editor(bench, file, "efm-langserver", "-c", config.toString());
      for (int round = 1; round <= turns.rounds(); round++) {
        String text = Sources.requestJs(bench, round);
        Editor.Answer ours = lazy.edit(text, "'edit" + round + "'");
        Editor.Answer theirs = efm.edit(text, "'edit" + round + "'");
        Bench.requireSame(ours.findings(), theirs.findings());
        turns.add(ours.millis(), theirs.millis());
      }
    } finally {
      bench.run(project, Sources.eslintD(bench), "stop");
    }
    turns.print("Edit to diagnostics, lazy lsp", "efm-langserver with eslint_d", 0.2);
  }
}
