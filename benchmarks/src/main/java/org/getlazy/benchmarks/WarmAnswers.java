package org.getlazy.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asNumber;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * {@code POST /file} as its client sees it, against a linter that times itself in its own warm
 * process.
 */
final class WarmAnswers {
  private static final String[] FIELDS = {"line", "column", "ruleId", "message"};

  @FunctionalInterface
  private interface Requests {
    byte[] of(int round) throws IOException;
  }

  private WarmAnswers() {}

  private record Peer(Process process, Turns turns) {}

  static void java(Bench bench) throws Exception {
    Path project = Sources.commonsLang(bench);
    String source = Sources.charRange(project);
    // With the server's own options.
    Peer pmd =
        peer(
            bench,
            project,
            PmdDirect.command(
                bench, "warm", "-XX:+UseSerialGC", "-XX:CompileThresholdScaling=0.2"));
    compare(
        Server.start(bench, project),
        "pmd-java",
        round ->
            Server.request(
                "CharRange.java",
                source + "class Edit" + round + " { private int edit" + round + "; }\n"),
        List.of(pmd));
    pmd.turns().print("POST /file, Java", "PMD in process", 1.15);
  }

  static void javaScript(Bench bench) throws Exception {
    Path project = Sources.eslintProject(bench);
    String script = bench.inCheckout("benchmarks/eslint-direct.mjs").toString();
    Peer plain = peer(bench, project, "node", script);
    Peer tuned =
        peer(
            bench, project, "node", "--min-semi-space-size=32", "--max-semi-space-size=32", script);
    compare(
        Server.start(bench, project),
        "eslint",
        round -> Server.request("lib/request.js", Sources.requestJs(bench, round)),
        List.of(plain, tuned));
    plain.turns().print("POST /file, JavaScript", "ESLint in process", 1.4);
    tuned.turns().print("The same", "ESLint with the Node options of lazy's worker");
  }

  private static Peer peer(Bench bench, Path project, String... command) throws IOException {
    return new Peer(bench.start(bench.command(project, command)), new Turns(1500, 500));
  }

  private static void compare(Server lazy, String engineId, Requests requests, List<Peer> peers)
      throws IOException, Json.MalformedException {
    for (int round = 0; round < peers.get(0).turns().rounds(); round++) {
      byte[] request = requests.of(round);
      long began = System.nanoTime();
      byte[] answer = lazy.post(request);
      double millis = Turns.millisSince(began);
      for (Peer peer : peers) {
        Map<String, @Nullable Object> direct = ask(peer.process(), request);
        Bench.requireSame(
            Findings.of(Json.parseObject(answer), engineId, FIELDS),
            Findings.of(direct, engineId, FIELDS));
        peer.turns().add(millis, asNumber(direct.get("millis")).orElseThrow());
      }
    }
  }

  private static Map<String, @Nullable Object> ask(Process peer, byte[] request)
      throws IOException, Json.MalformedException {
    peer.getOutputStream().write(request);
    peer.getOutputStream().write('\n');
    peer.getOutputStream().flush();
    return Json.parseObject(String.valueOf(peer.inputReader(UTF_8).readLine()).getBytes(UTF_8));
  }
}
