package org.getlazy.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A Code Climate engine through lazy's warm daemon, against a plain {@code docker run} of the same
 * image.
 */
final class BatchBenchmark {
  private static final String IMAGE = "lazy-benchmark-engine";

  /** Like Code Climate's fixme: it starts Node.js, and reads the files for one word. */
  private static final String ENGINE =
      """
      const fs = require("fs");
      for (const top of require("/config.json").include_paths) {
        const paths = top.endsWith("/") ? fs.readdirSync(top, {recursive: true}).map((name) => top + name) : [top];
        for (const path of paths.filter((name) => name.endsWith(".js"))) {
          fs.readFileSync(path, "utf8").split("\\n").forEach((text, i) => text.includes("deprecate(") && console.log(JSON.stringify({
            type: "issue", check_name: "old", description: "Deprecated", categories: ["Style"],
            location: {path, lines: {begin: i + 1, end: i + 1}}}) + "\\0"));
        }
      }
      """;

  private BatchBenchmark() {}

  static void run(Bench bench) throws Exception {
    Bench.require("docker");
    Path image = bench.folder("image");
    Path project = bench.folder("project");
    Files.writeString(image.resolve("engine.js"), ENGINE);
    Files.writeString(
        image.resolve("Dockerfile"),
        "FROM node:22-alpine\nCOPY engine.js /\nWORKDIR /code\nCMD [\"node\", \"/engine.js\"]\n");
    Files.writeString(
        project.resolve("lazy.yaml"),
        "version: 1\nengines: {e: {image: "
            + IMAGE
            + ", protocol: codeclimate, meta: {languages: [JavaScript]}}}\n");
    Path config =
        Files.writeString(image.resolve("config.json"), "{\"include_paths\": [\"lib/\"]}");
    bench.run(image, "docker", "build", "-t", IMAGE, ".");
    bench.run(
        project,
        "cp",
        "-r",
        bench.inCheckout("test-tools/node/node_modules/express/lib").toString(),
        ".");
    Turns turns = new Turns(5, 20);
    try {
      for (int round = 0; round < turns.rounds(); round++) {
        Files.writeString(project.resolve("lib/edit.js"), "deprecate(" + round + ")\n");
        Bench.Timed byLazy = bench.run(project, bench.lazy(), "check");
        // lazy then removes its container and creates the next, which must not slow the other.
        Thread.sleep(600);
        Bench.Timed plain =
            bench.run(
                project,
                "docker",
                "run",
                "--rm",
                "--net",
                "none",
                "--cap-drop",
                "all",
                "--user",
                "9000:9000",
                "-v",
                project + ":/code:ro",
                "-v",
                config + ":/config.json:ro",
                IMAGE);
        int found = plain.output().split("Deprecated", -1).length - 1;
        if (found < 2 || !byLazy.output().contains("Found " + found + " warnings")) {
          throw new IllegalStateException(
              "lazy and docker run disagree:\n" + byLazy.output() + plain.output());
        }
        turns.add(byLazy.millis(), plain.millis());
      }
    } finally {
      bench.run(project, bench.lazy(), "stop");
      bench.run(project, "docker", "rmi", IMAGE);
    }
    turns.print("lazy check with a Code Climate engine", "docker run", 1.2);
  }
}
