package org.getlazy.benchmarks;

import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/** Many clients on one server, whose engines are killed and whose config changes all the while. */
final class Soak {
  private static final int CLIENTS = 32;
  private static final int STAGES = 10;

  /** Its echo fills the cache's memory early, so that later growth can only be a leak. */
  private static final String PADDING = " ".repeat(2_000);

  private static final List<String> HELD =
      List.of("live heap MB", "resident MB", "threads", "descriptors");

  /** The growth that still counts as level. A steady leak would near 2. */
  private static final double LEVEL = 1.2;

  private static final int REQUESTS_BETWEEN_FAULTS = 500;

  /** ESLint takes far longer than the others. */
  private static final int ONE_JAVASCRIPT_IN = 25;

  private static final String CONFIG =
      """
      version: 1
      engines:
        echo: {process: [node, "%s", echo], cache: true, env: {GENERATION: "%d"}}
        json: {builtin: json, timeout: %d}
        eslint: {builtin: eslint}
      """;

  private final Bench bench;
  private final Path project;
  private final Server server;
  private final AtomicInteger sent = new AtomicInteger();
  private final AtomicInteger right = new AtomicInteger();
  private final AtomicInteger failed = new AtomicInteger();
  private final AtomicInteger kills = new AtomicInteger();

  /** The answers so far: those with all their findings, and those that name a failed engine. */
  record Tally(int right, int failed, int kills, long reloads) {}

  Soak(Bench bench) throws IOException, InterruptedException {
    this.bench = bench;
    this.project = Sources.eslintProject(bench);
    configure(0);
    this.server = Server.start(bench, project, "--watch");
  }

  static void run(Bench bench) throws Exception {
    Soak soak = new Soak(bench);
    List<long[]> held = new ArrayList<>();
    System.out.println("requests    right   failed  kills  reloads  " + String.join("  ", HELD));
    for (int stage = 1; stage <= STAGES; stage++) {
      Tally tally = soak.send(100_000 / STAGES);
      long[] now = soak.held();
      held.add(now);
      System.out.printf(
          "%8d %8d %8d %6d %8d %13d %12d %8d %12d%n",
          tally.right() + tally.failed(),
          tally.right(),
          tally.failed(),
          tally.kills(),
          tally.reloads(),
          now[0],
          now[1],
          now[2],
          now[3]);
    }
    for (int kind = 0; kind < HELD.size(); kind++) {
      double growth =
          most(held.subList(STAGES / 2, STAGES), kind) / most(held.subList(0, STAGES / 2), kind);
      System.out.printf(
          Locale.ROOT,
          "Most %s, second half against first: %.2fx%s%n",
          HELD.get(kind),
          growth,
          Turns.verdict(growth, LEVEL, "x"));
    }
  }

  private static double most(List<long[]> stages, int kind) {
    return (double) stages.stream().mapToLong(stage -> stage[kind]).max().orElseThrow();
  }

  private long[] held() throws IOException, InterruptedException {
    // A stage ends with a fault, and a restart has threads of its own.
    Thread.sleep(2_000);
    Usage usage = new Usage(server.process().pid());
    return new long[] {
      liveHeapMegabytes(), usage.residentMegabytes(), usage.threads(), usage.descriptors()
    };
  }

  /** Throws for an answer that is neither the request's own nor a named failure. */
  Tally send(int requests) throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      Callable<Integer> request = this::ask;
      for (Future<Integer> answer : clients.invokeAll(Collections.nCopies(requests, request))) {
        answer.get();
      }
    } finally {
      clients.shutdownNow();
    }
    String log = Files.readString(server.log());
    if (log.contains("\tat ") || log.contains("has a bug")) {
      throw new IllegalStateException(log);
    }
    return new Tally(
        right.get(),
        failed.get(),
        kills.get(),
        log.lines().filter(line -> line.contains("Reloaded")).count());
  }

  private int ask() throws IOException, InterruptedException, Json.MalformedException {
    int number = sent.incrementAndGet();
    if (number % REQUESTS_BETWEEN_FAULTS == 0) {
      harm(number / REQUESTS_BETWEEN_FAULTS);
    }
    boolean isJavaScript = number % ONE_JAVASCRIPT_IN == 0;
    String name = "own" + number + "x";
    String text =
        (isJavaScript ? "var %s;" : "{\"%1$s\": 1, \"%1$s\": 2}").formatted(name) + PADDING;
    Map<String, @Nullable Object> answer =
        Json.parseObject(server.post(Server.request(isJavaScript ? "a.js" : "a.json", text)));
    // Both are looked at, whatever the first says.
    boolean echoed = hasOwnFinding(answer, "echo", name);
    if (hasOwnFinding(answer, isJavaScript ? "eslint" : "json", name) && echoed) {
      right.incrementAndGet();
    } else {
      failed.incrementAndGet();
      // Failures come at once, so that otherwise a few restarts would use up all requests.
      Thread.sleep(100);
    }
    return number;
  }

  private static boolean hasOwnFinding(
      Map<String, @Nullable Object> answer, String engineId, String name) {
    boolean namesFailure =
        asList(answer.get("failures")).stream()
            .anyMatch(failure -> engineId.equals(asMap(failure).get("engineId")));
    List<String> found = Findings.of(answer, engineId, "ruleId", "message");
    if (found.size() != 1
        || !found.get(0).contains(namesFailure ? "lazy-engine-failed" : name)
        || (namesFailure && "json".equals(engineId))) {
      throw new IllegalStateException("The answer for %s is wrong: %s".formatted(name, answer));
    }
    return !namesFailure;
  }

  /** In turn: a reload, the echo's death, a reload, the death of ESLint's workers. */
  private void harm(int fault) throws IOException {
    if (fault % 2 == 1) {
      configure(fault);
    } else {
      String script = fault % 4 == 2 ? "engine.mjs" : "worker.mjs";
      server
          .process()
          .children()
          .filter(
              child ->
                  child.info().commandLine().orElse("").contains(script) && child.destroyForcibly())
          .forEach(child -> kills.incrementAndGet());
    }
  }

  /** Every other one restarts the echo. */
  private synchronized void configure(int generation) throws IOException {
    Path next =
        Files.writeString(
            project.resolve("next"),
            CONFIG.formatted(
                bench.inCheckout("benchmarks/engine.mjs"), generation / 4, 60 + generation));
    Files.move(next, project.resolve("lazy.yaml"), StandardCopyOption.ATOMIC_MOVE);
  }

  private long liveHeapMegabytes() throws IOException, InterruptedException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    String histogram =
        bench
            .succeed(project, jcmd, String.valueOf(server.process().pid()), "GC.class_histogram")
            .output();
    return Long.parseLong(Findings.inLines(histogram, "^Total +\\d+ +(\\d+)").get(0)) >> 20;
  }
}
