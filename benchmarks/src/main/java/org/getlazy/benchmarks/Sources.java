package org.getlazy.benchmarks;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Projects of real sources. */
final class Sources {
  private static final String ESLINT_CONFIG =
      """
      import js from "@eslint/js";
      import globals from "globals";
      export default [js.configs.recommended, {languageOptions: {sourceType: "commonjs", globals: globals.node}}];
      """;

  private Sources() {}

  static Path commonsLang(Bench bench) throws IOException {
    Path project = bench.folder("commons-lang3");
    try (FileSystem jar =
            FileSystems.newFileSystem(
                bench.inCheckout("benchmarks/target/corpus/commons-lang3-3.17.0-sources.jar"));
        Stream<Path> entries = Files.walk(jar.getPath("/"))) {
      for (Path entry : entries.skip(1).toList()) {
        Files.copy(entry, project.resolve(entry.toString().substring(1)));
      }
    }
    return project;
  }

  /** Puts npm's package {@code name@version} into a folder of that name in the project. */
  static void unpack(Bench bench, String name, Path project)
      throws IOException, InterruptedException {
    Path corpus = bench.inCheckout("benchmarks/target/corpus");
    Path archive = corpus.resolve(name.replace('@', '-') + ".tgz");
    if (!Files.exists(archive)) {
      bench.succeed(corpus, "npm", "pack", name);
    }
    bench.succeed(
        Files.createDirectory(project.resolve(name.replaceFirst("@.*", ""))),
        "tar",
        "-xzf",
        archive.toString(),
        "--strip-components=1");
  }

  static String charRange(Path commonsLang) throws IOException {
    return Files.readString(commonsLang.resolve("org/apache/commons/lang3/CharRange.java"));
  }

  static Path nodeModules(Bench bench) {
    return bench.inCheckout("test-tools/node/node_modules");
  }

  /** With ESLint's recommended rules, and no source file. */
  static Path eslintProject(Bench bench) throws IOException {
    Path project = bench.folder("javascript");
    Files.createSymbolicLink(project.resolve("node_modules"), nodeModules(bench));
    Files.writeString(project.resolve("eslint.config.mjs"), ESLINT_CONFIG);
    return project;
  }

  /** express's request.js, with a finding that names the round. */
  static String requestJs(Bench bench, int round) throws IOException {
    return Files.readString(nodeModules(bench).resolve("express/lib/request.js"))
        + "var edit"
        + round
        + ";\n";
  }

  static String eslintD(Bench bench) {
    return bench.inCheckout("benchmarks/peers/node_modules/.bin/eslint_d").toString();
  }
}
