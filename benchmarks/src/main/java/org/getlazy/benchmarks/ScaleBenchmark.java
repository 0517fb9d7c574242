package org.getlazy.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Folders;

/** A project of 50,000 files against one of 5,000, with no daemon and an empty cache. */
final class ScaleBenchmark {
  private static final int FILES_PER_FOLDER = 50;

  private record Cost(double millis, long megabytes) {}

  private ScaleBenchmark() {}

  static void run(Bench bench) throws Exception {
    Bench.require("time");
    List<String> manifests = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Sources.nodeModules(bench))) {
      for (Path file : files.filter(any -> any.endsWith("package.json")).sorted().toList()) {
        manifests.add(Files.readString(file));
      }
    }
    Path small = create(bench, manifests, 5_000);
    Path large = create(bench, manifests, 50_000);
    Turns time = new Turns(0, 3);
    long smallPeak = 0;
    long largePeak = 0;
    for (int round = 0; round < time.rounds(); round++) {
      Cost ofSmall = check(bench, small, 5_000);
      Cost ofLarge = check(bench, large, 50_000);
      time.add(ofLarge.millis(), ofSmall.millis());
      smallPeak = Math.max(smallPeak, ofSmall.megabytes());
      largePeak = Math.max(largePeak, ofLarge.megabytes());
    }
    time.print("50,000 files", "5,000 files", 11);
    double ratio = (double) largePeak / smallPeak;
    System.out.printf(
        Locale.ROOT,
        "Peak memory: %d MB against %d MB; %.2fx%s%n",
        largePeak,
        smallPeak,
        ratio,
        Turns.verdict(ratio, 2, "x"));
  }

  /**
   * Each file differs from all others, and has one finding. Every other one is YAML, of which JSON
   * is a part.
   */
  private static Path create(Bench bench, List<String> manifests, int files) throws IOException {
    Path project = bench.folder("files-" + files);
    for (int i = 0; i < files; i++) {
      Files.writeString(
          Files.createDirectories(project.resolve("package-" + i / FILES_PER_FOLDER))
              .resolve(i + (i % 2 == 0 ? ".json" : ".yaml")),
          "{\"key%1$d\": 0, \"key%1$d\": %2$s}"
              .formatted(
                  i, manifests.get(i % manifests.size()).replace("\t", " ").replace("\n", "\n ")));
    }
    return project;
  }

  private static Cost check(Bench bench, Path project, int files)
      throws IOException, InterruptedException {
    Folders.delete(bench.cache());
    Bench.Timed run =
        bench.run(project, "time", "-f", "peak %M", bench.lazy(), "check", "--no-daemon");
    if (Findings.inLines(run.output(), "Duplicate key \"(key\\d+)").size() != files
        || run.code() != 1) {
      throw new IllegalStateException(
          "Not every file has its finding: "
              + run.output().substring(Math.max(0, run.output().length() - 1000)));
    }
    return new Cost(
        run.millis(),
        Long.parseLong(Findings.inLines(run.output(), "^peak (\\d+)$").get(0)) / 1024);
  }
}
