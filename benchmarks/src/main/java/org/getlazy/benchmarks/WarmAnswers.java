package org.getlazy.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asNumber;

import java.io.IOException;
import java.nio.file.Path;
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

  static void java(Bench bench) throws Exception {
    Path project = Sources.commonsLang(bench);
    String source = Sources.charRange(project);
    Process pmd =
        bench.start(bench.command(project, PmdDirect.command(bench, "warm", "-XX:+UseSerialGC")));
    Turns turns = new Turns(1500, 300);
    compare(
        Server.start(bench, project),
        pmd,
        "pmd-java",
        turns,
        round ->
            Server.request(
                "CharRange.java",
                source + "class Edit" + round + " { private int edit" + round + "; }\n"));
    turns.print("POST /file, Java", "PMD in process", 1.15);
  }

  static void javaScript(Bench bench) throws Exception {
    Path project = Sources.eslintProject(bench);
    Process eslint =
        bench.start(
            bench.command(
                project, "node", bench.inCheckout("benchmarks/eslint-direct.mjs").toString()));
    Turns turns = new Turns(1500, 500);
    compare(
        Server.start(bench, project),
        eslint,
        "eslint",
        turns,
        round -> Server.request("lib/request.js", Sources.requestJs(bench, round)));
    turns.print("POST /file, JavaScript", "ESLint in process", 1.4);
  }

  private static void compare(
      Server lazy, Process peer, String engineId, Turns turns, Requests requests)
      throws IOException, Json.MalformedException {
    for (int round = 0; round < turns.rounds(); round++) {
      byte[] request = requests.of(round);
      long began = System.nanoTime();
      byte[] answer = lazy.post(request);
      double millis = Turns.millisSince(began);
      Map<String, @Nullable Object> direct = ask(peer, request);
      Bench.requireSame(
          Findings.of(Json.parseObject(answer), engineId, FIELDS),
          Findings.of(direct, engineId, FIELDS));
      turns.add(millis, asNumber(direct.get("millis")).orElseThrow());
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
