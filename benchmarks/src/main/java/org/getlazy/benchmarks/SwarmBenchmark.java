package org.getlazy.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.getlazy.core.internal.json.Json;

/** Four replicas on Swarm against one, and the processor time that a server spends on a request. */
final class SwarmBenchmark {
  private static final int CLIENTS = 16;
  private static final int REQUESTS_FOR_EACH_REPLICA = 200;
  private static final int JAVA_REQUESTS = 800;

  /** Nothing listens there, so Swarm's try to pull it ends at once. */
  private static final String IMAGE = "127.0.0.1:1/lazy-benchmark-engine";

  private static final String ENGINE =
      """
      let line = Promise.resolve();
      require("http").createServer(async (request, response) => {
        await request.toArray();
        if (request.url === "/file") await (line = line.then(() => new Promise((done) => setTimeout(done, 50))));
        response.end(JSON.stringify({status: {codeChecked: true}, warnings: [{message: require("os").hostname()}]}));
      }).listen(80);
      process.on("SIGTERM", () => process.exit());
      """;

  private final Bench bench;
  private final Path project;
  private final AtomicInteger sent = new AtomicInteger();
  private final Set<String> answers = ConcurrentHashMap.newKeySet();

  private record Cost(double perSecond, double processorMillis) {}

  private SwarmBenchmark(Bench bench) throws IOException {
    this.bench = bench;
    this.project = bench.folder("project");
  }

  static void run(Bench bench) throws Exception {
    if (System.getenv("WITH_DOCKER") == null) {
      throw new Bench.MissingToolException(
          "This makes a swarm, so run it as: scripts/with-docker benchmarks/run swarm");
    }
    new SwarmBenchmark(bench).compare();
  }

  private void compare() throws Exception {
    Files.writeString(project.resolve("engine.js"), ENGINE);
    Files.writeString(
        project.resolve("Dockerfile"),
        "FROM node:22-alpine\nCOPY engine.js /\nCMD [\"node\", \"/engine.js\"]\n");
    bench.run(project, "docker", "build", "-t", IMAGE, ".");
    bench.run(project, "docker", "swarm", "init", "--advertise-addr", "127.0.0.1");
    try {
      Cost one = replicas(1);
      Cost four = replicas(4);
      System.out.printf(
          "An engine that takes 50 ms, %d clients: 1 replica %.1f/s, 4 replicas %.1f/s, %.2fx%n",
          CLIENTS, one.perSecond(), four.perSecond(), four.perSecond() / one.perSecond());
      System.out.printf(
          "The server's processor time for such a request: %.1f ms%n", four.processorMillis());
    } finally {
      bench.run(project, "docker", "swarm", "leave", "--force");
    }
    String source =
        Files.readString(bench.inCheckout("lazy-core/src/main/java/org/getlazy/core/Lazy.java"));
    Cost java = measure("pmd-java: , postprocessor: ", "Lazy.java", source, 1, JAVA_REQUESTS);
    System.out.printf(
        "With PMD on %d lines: %.1f ms%n", source.lines().count(), java.processorMillis());
  }

  private Cost replicas(int count) throws Exception {
    return measure(
        "e: {image: '%s', runtime: swarm, replicas: %d}".formatted(IMAGE, count),
        "a.txt",
        "",
        count,
        count * REQUESTS_FOR_EACH_REPLICA);
  }

  /** Warms up with as many requests as it times. Each replica gives an answer of its own. */
  private Cost measure(String engines, String path, String text, int replicas, int requests)
      throws Exception {
    Files.writeString(project.resolve("lazy.yaml"), "version: 1\nengines: {" + engines + "}\n");
    Server lazy = Server.start(bench, project);
    Process server = lazy.process();
    try {
      send(lazy, path, text, requests);
      answers.clear();
      Duration before = server.info().totalCpuDuration().orElseThrow();
      long began = System.nanoTime();
      send(lazy, path, text, requests);
      double seconds = (System.nanoTime() - began) / 1e9;
      if (answers.size() != replicas) {
        throw new IllegalStateException("Not just " + replicas + " answered: " + answers);
      }
      Duration spent = server.info().totalCpuDuration().orElseThrow().minus(before);
      return new Cost(requests / seconds, (double) spent.toMillis() / requests);
    } finally {
      server.destroy();
      server.waitFor();
    }
  }

  private void send(Server lazy, String path, String text, int requests) throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      Callable<String> request = () -> post(lazy, path, text + "// " + sent.incrementAndGet());
      for (Future<String> answer : clients.invokeAll(Collections.nCopies(requests, request))) {
        answers.add(answer.get());
      }
    } finally {
      clients.shutdown();
    }
  }

  /** Returns the warnings. */
  private static String post(Server lazy, String path, String text)
      throws IOException, Json.MalformedException {
    Map<String, ?> answer = Json.parseObject(lazy.post(Server.request(path, text)));
    if (!Boolean.TRUE.equals(answer.get("checked"))) {
      throw new IllegalStateException("A file was not checked: " + answer);
    }
    return String.valueOf(answer.get("warnings"));
  }
}
