package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The life of a worker. A rule of the project's own tells which process it runs in. */
@Tag("slow")
class NodeWorkersIT extends NodeProjectTestBase {
  private static final String CONFIG =
      """
      const fs = require("node:fs");
      console.log('{"answers": [{"findings": []}]}');
      fs.writeSync(1, "no line end");
      const create = (context) => ({
        Program(node) {
          const text = context.sourceCode.text;
          if (text.includes("crash")) process.exit(3);
          if (text.includes("hold")) {
            fs.mkdirSync("held");
            while (!require("node:child_process").execSync("ls").includes("go-on"));
          }
          context.report({node, message: String(process.pid)});
        },
      });
      module.exports = [{plugins: {my: {rules: {pid: {create}}}}, rules: {"my/pid": 2}}];
      """;

  @BeforeEach
  void writeTheProject() throws IOException {
    install("", "eslint");
    cli.write("eslint.config.cjs", CONFIG);
  }

  private static String pid(Engine engine, String path) throws Exception {
    EngineResult result = engine.analyze(request(path, "a;"));
    assertThat(rules(result)).containsExactly("my/pid");
    return result.findings().orElseThrow().get(0).message();
  }

  @Test
  void staysWarmThroughSavesAndCancellation() throws Exception {
    Engine eslint = engine("eslint");
    String first = pid(eslint, "src/a.js");
    cli.write("src/a.js", "saved;");
    assertThat(pid(eslint, "src/a.js")).isEqualTo(first);

    FutureTask<EngineResult> held =
        new FutureTask<>(() -> eslint.analyze(request("a.js", "hold;")));
    Thread caller = new Thread(held);
    caller.start();
    await().atMost(Served.PATIENCE).until(() -> Files.exists(project.resolve("held")));
    held.cancel(true);
    caller.join();
    cli.write("go-on", "");

    assertThat(pid(eslint, "a.js")).isEqualTo(first);
    eslint.close();
    assertThat(Launcher.isRunning(first)).isFalse();
  }

  @Test
  void aCrashOrABrokenConfigFailsUntilItIsMended() throws Exception {
    Engine eslint = engine("eslint");
    assertThat(eslint.analyze(request("a.js", "crash;")).failure().orElseThrow())
        .contains("eslint exited with code 3");
    pid(eslint, "a.js");

    cli.write("eslint.config.cjs", "module.exports = require('./later.cjs');");
    assertThat(eslint.analyze(request("a.js", "a;")).failure().orElseThrow())
        .contains("Cannot find module './later.cjs'")
        .doesNotContain("\n");
    cli.write("later.cjs", CONFIG);
    pid(eslint, "a.js");
  }

  @Test
  void thePoolIsBounded() throws Exception {
    Engine eslint = engine("eslint");
    List<String> pids = new ArrayList<>();
    for (int i = 0; i < 7; i++) {
      cli.write(i + "/eslint.config.cjs", CONFIG);
      pids.add(pid(eslint, i + "/a.js"));
    }
    assertThat(pids).filteredOn(Launcher::isRunning).isEqualTo(pids.subList(1, 7));
  }

  @Test
  void aTimeOutGetsANewWorkerWhichDiesWithLazy() throws Exception {
    cli.write("lazy.yaml", "version: 1\nengines: {eslint: {builtin: eslint, timeout: 5}}\n");
    try (Served served = new Served(project)) {
      String first = served.messages("a.js", "a;").get(0);

      assertThat(served.post("/file", "a.js", "hold;").toString()).contains("5 s");
      String second = served.messages("a.js", "a;").get(0);
      assertThat(second).matches("\\d+").isNotEqualTo(first);
      assertThat(Launcher.isRunning(first)).isFalse();

      served.process.destroyForcibly();
      await().atMost(Served.PATIENCE).until(() -> !Launcher.isRunning(second));
    }
  }
}
