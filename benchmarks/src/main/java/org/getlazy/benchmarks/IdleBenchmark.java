package org.getlazy.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import org.getlazy.cli.internal.client.DaemonProcess;

/** The memory of two daemons after a check and a pause. Only one has used PMD. */
final class IdleBenchmark {
  private static final int PAUSE_SECONDS = 35;

  private IdleBenchmark() {}

  static void run(Bench bench) throws Exception {
    Path java = Sources.commonsLang(bench);
    Path other = bench.folder("other");
    bench.succeed(
        other,
        "cp",
        "-r",
        bench.inCheckout("docs").toString(),
        bench.inCheckout("pom.xml").toString(),
        bench.inCheckout("package-lock.json").toString(),
        bench.inCheckout("deploy/stack.yaml").toString(),
        ".");
    Usage withPmd = afterCheck(bench, java);
    long busyWithPmd = withPmd.residentMegabytes();
    Usage without = afterCheck(bench, other);
    long busy = without.residentMegabytes();
    Thread.sleep(PAUSE_SECONDS * 1000L);
    print("After JSON, YAML and XML", busy, without.residentMegabytes(), 150);
    print("After PMD on commons-lang3", busyWithPmd, withPmd.residentMegabytes(), 500);
  }

  private static Usage afterCheck(Bench bench, Path project)
      throws IOException, InterruptedException {
    bench.succeed(project, bench.lazy(), "check", "--fail-on", "never");
    return new Usage(DaemonProcess.find(bench.daemonOf(project)).get(0).pid());
  }

  private static void print(String work, long atOnce, long idle, int target) {
    System.out.printf(
        "%s: %d MB resident at once, %d MB after %d idle seconds%s%n",
        work, atOnce, idle, PAUSE_SECONDS, Turns.verdict((double) idle, target, " MB"));
  }
}
