package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A project in which the real linters of {@code test-tools/node} can be installed. */
@Timeout(180)
abstract class NodeProjectTestBase {
  static final Path MODULES = Launcher.CHECKOUT.resolve("test-tools/node/node_modules");

  @TempDir Path project;
  @TempDir Path outside;
  Cli cli;
  private final List<Engine> engines = new ArrayList<>();

  @BeforeEach
  void requireTheTools() {
    Prerequisites.require(Programs.onPath("node", System.getenv()).isPresent(), "Node.js");
    Prerequisites.require(Files.isDirectory(MODULES), "'npm ci' in test-tools/node");
    cli = new Cli(project);
    cli.environment.putAll(
        Map.of("PATH", System.getenv("PATH"), "XDG_CACHE_HOME", outside.toString(), "CI", "true"));
  }

  @AfterEach
  void stopTheEngines() {
    engines.forEach(Engine::close);
  }

  /** Links packages into a folder. {@code eslint8} and {@code eslint10} go in as {@code eslint}. */
  void install(String folder, String... packages) throws IOException {
    for (String name : packages) {
      Path link = project.resolve(folder).resolve("node_modules/" + name.replaceAll("\\d+$", ""));
      Files.createDirectories(link.getParent());
      Files.deleteIfExists(link);
      Files.createSymbolicLink(link, MODULES.resolve(name));
    }
  }

  CacheableEngine engine(String tool, Path root, Map<String, Object> settings) {
    return (CacheableEngine) anyEngine(tool, root, settings);
  }

  BatchEngine anyEngine(String tool, Path root, Map<String, Object> settings) {
    Engine engine =
        Catalogue.find(tool)
            .orElseThrow()
            .factory()
            .create(
                new EngineDefinition(tool, root, new PlainSettings(settings, root), Map.of()),
                cli.environment,
                false)
            .orElseThrow();
    engines.add(engine);
    return (BatchEngine) engine;
  }

  CacheableEngine engine(String tool) {
    return engine(tool, project, Map.of());
  }

  /** What one engine finds in the project, as {@code path:line:rule}. */
  List<String> findings(String engine) {
    Cli.Result result = cli.run("check", "--format", "json", "--engine", engine);
    assertThat(result.code()).as(result.toString()).isLessThan(2);
    return JsonValues.asList(result.json().get("files")).stream()
        .map(JsonValues::asMap)
        .flatMap(
            file ->
                JsonValues.asList(file.get("warnings")).stream()
                    .map(JsonValues::asMap)
                    .map(
                        found ->
                            file.get("path") + ":" + found.get("line") + ":" + found.get("ruleId")))
        .toList();
  }

  static EngineRequest request(String path, String text) {
    return EngineRequest.of(SourceFile.of(path, text));
  }

  /** The rules that a checked file breaks. */
  static List<String> rules(Engine engine, String path, String text) throws Exception {
    return rules(engine.analyze(request(path, text)));
  }

  static List<String> rules(EngineResult result) {
    assertThat(result.failure()).isEmpty();
    assertThat(result.isChecked()).as("checked").isTrue();
    return result.findings().orElseThrow().stream().map(Finding::ruleId).toList();
  }

  static Optional<String> key(CacheableEngine engine, String path) throws Exception {
    // Two, since one file that is not on disk is an editor's text, and gets no key.
    return engine.cacheKeys(List.of(request(path, ""), request(path, ""))).get(0);
  }

  static String flat(String rules) {
    return "module.exports = [{rules: {" + rules + "}}];\n";
  }
}
