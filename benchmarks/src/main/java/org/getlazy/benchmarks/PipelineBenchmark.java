package org.getlazy.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.getlazy.core.internal.json.Json;

/**
 * What lazy adds to engines that do nothing: three of them in two stages, against two calls without
 * lazy.
 */
final class PipelineBenchmark {
  private static final String CONFIG =
      """
      version: 1
      engines: {a: {host: "%s"}, b: {host: "%s"}, c: {host: "%s"}}
      engine_pipeline: {sequence: [{bundle: [a, b]}, c]}
      """;

  private PipelineBenchmark() {}

  static void run(Bench bench) throws Exception {
    String source =
        Files.readString(Sources.commonsLang(bench).resolve("org/apache/commons/lang3/Range.java"))
            .substring(0, 13_000);
    Path project = bench.folder("pipeline");
    URI a = engine(bench, project);
    URI b = engine(bench, project);
    URI c = engine(bench, project);
    Files.writeString(project.resolve("lazy.yaml"), CONFIG.formatted(a, b, c));
    Server lazy = Server.start(bench, project);
    Turns turns = new Turns(15_000, 3_000);
    for (int round = 0; round < turns.rounds(); round++) {
      byte[] request = Server.request("CharRange.java", source + "// " + round);
      long began = System.nanoTime();
      byte[] answer = lazy.post(request);
      double ours = Turns.millisSince(began);
      began = System.nanoTime();
      Server.post(a, request);
      Server.post(c, request);
      turns.add(ours, Turns.millisSince(began));
      if (!new String(answer, UTF_8).contains("\"checked\":true,\"failures\":[]")) {
        throw new IllegalStateException("The engines did not answer: " + new String(answer, UTF_8));
      }
    }
    turns.print(
        "sequence[bundle[a, b], c], %d KB".formatted(source.length() / 1000),
        "two direct calls",
        3);
  }

  private static URI engine(Bench bench, Path project) throws IOException, Json.MalformedException {
    Process engine =
        bench.start(
            bench.command(project, "node", bench.inCheckout("benchmarks/engine.mjs").toString()));
    return URI.create(
        "http://127.0.0.1:"
            + Json.parseObject(String.valueOf(engine.inputReader(UTF_8).readLine()).getBytes(UTF_8))
                .get("port"));
  }
}
