package org.getlazy.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.internal.Version;
import org.getlazy.core.internal.files.TemporaryPath;

/**
 * Runs the benchmarks that are named, or else those that need no Docker. See {@code
 * benchmarks/run}.
 */
public final class Benchmarks {
  private static final Set<String> ON_REQUEST = Set.of("soak", "batch", "swarm");

  @FunctionalInterface
  private interface Benchmark {
    void run(Bench bench) throws Exception;
  }

  private Benchmarks() {}

  private static Map<String, Benchmark> all() {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("java", WarmAnswers::java);
    all.put("javascript", WarmAnswers::javaScript);
    all.put("editor", EditorBenchmark::run);
    all.put("command", CommandBenchmark::run);
    all.put("mixed", MixedRepository::run);
    all.put("lookup", ToolLookupBenchmark::run);
    all.put("pmd", PmdComparison::run);
    all.put("pipeline", PipelineBenchmark::run);
    all.put("scale", ScaleBenchmark::run);
    all.put("idle", IdleBenchmark::run);
    all.put("soak", Soak::run);
    all.put("batch", BatchBenchmark::run);
    all.put("swarm", SwarmBenchmark::run);
    return all;
  }

  /** Takes the checkout, then the names. */
  public static void main(String[] arguments) throws Exception {
    Map<String, Benchmark> all = all();
    List<String> named = Stream.of(arguments).skip(1).toList();
    if (!all.keySet().containsAll(named)) {
      System.err.println(
          "Usage: benchmarks/run [NAME...]. The names are "
              + String.join(", ", all.keySet())
              + ".");
      System.exit(2);
    }
    try (TemporaryPath installation =
        new TemporaryPath(Files.createTempDirectory("lazy").toRealPath())) {
      Path checkout = Path.of(arguments[0]);
      Path lazy = install(checkout, installation.path());
      for (String name :
          named.isEmpty()
              ? all.keySet().stream().filter(any -> !ON_REQUEST.contains(any)).toList()
              : named) {
        System.out.printf("%n== %s%n", name);
        try (Bench bench = new Bench(checkout, lazy)) {
          requireNonNull(all.get(name)).run(bench);
        }
      }
    } catch (Bench.MissingToolException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  /**
   * What users install is measured, and not the checkout's script, which first looks for changed
   * sources.
   */
  private static Path install(Path checkout, Path prefix) throws IOException, InterruptedException {
    Path lazy = prefix.resolve("bin/lazy");
    try (Bench bench = new Bench(checkout, lazy)) {
      bench.succeed(
          checkout,
          "sh",
          "install.sh",
          "--prefix",
          prefix.toString(),
          "lazy-cli/target/lazy-" + Version.NUMBER + ".tar.gz");
    }
    return lazy;
  }
}
