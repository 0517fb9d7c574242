package org.getlazy.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A project that the catalogue's real tools can run in. */
@Timeout(300)
abstract class CatalogueTestBase {
  static final Path FIXTURES =
      Launcher.CHECKOUT.resolve("lazy-end-to-end/src/test/resources/tools");

  /** The programs that {@code lazy install} got for the tests. */
  static final Path INSTALLED = Launcher.CHECKOUT.resolve("test-tools/catalogue/target/bin");

  private static final Path MODULES =
      Launcher.CHECKOUT.resolve("test-tools/catalogue/node_modules");
  private static final List<Path> TOOL_FOLDERS =
      List.of(
          NodeProjectTestBase.MODULES.resolve(".bin"),
          MODULES.resolve(".bin"),
          Launcher.CHECKOUT.resolve("test-tools/python/.venv/bin"),
          INSTALLED);

  @TempDir Path project;
  @TempDir Path cache;
  Cli cli;

  @BeforeEach
  void useTheRealTools() {
    cli = new Cli(project);
    cli.environment.putAll(System.getenv());
    cli.environment.put("XDG_CACHE_HOME", cache.toString());
    // With an empty cache, Go would compile its standard library for each test.
    cli.environment.putIfAbsent("GOCACHE", System.getProperty("user.home") + "/.cache/go-build");
    TOOL_FOLDERS.forEach(this::putOnPath);
  }

  private void putOnPath(Path folder) {
    cli.environment.put("PATH", folder + ":" + cli.environment.get("PATH"));
  }

  /** An npm package that lazy installed, or another version of one, such as {@code prettier2}. */
  static Path npmPackage(String name) throws IOException {
    Path program = INSTALLED.resolve("typescript".equals(name) ? "tsc" : name);
    Path folder =
        Files.exists(program)
            ? program.toRealPath().getParent().getParent()
            : MODULES.resolve(name);
    Prerequisites.require(Files.isDirectory(folder), name + ", from scripts/fetch-test-tools");
    return folder;
  }

  void require(String tool) throws Exception {
    Prerequisites.require(
        Catalogue.find(tool)
                .orElseThrow()
                .factory()
                .create(
                    new EngineDefinition(
                        tool, project, new PlainSettings(Map.of(), project), Map.of()),
                    cli.environment,
                    false)
                .orElseThrow()
                .isInstalledFor(project)
            && (!"emcc".equals(tool) || Programs.onPath("emcc", cli.environment).isPresent()),
        tool);
  }

  static Map<String, String> fixture(String tool) throws IOException {
    Map<String, String> parts = new TreeMap<>();
    Pattern.compile("(?ms)^-- ([^\n]+) --\n(.*?)(?=^-- |\\z)")
        .matcher(Files.readString(FIXTURES.resolve(tool + ".fixture")))
        .results()
        .forEach(part -> parts.put(part.group(1), part.group(2)));
    return parts;
  }

  /** Runs a script in the project, with the tools that lazy gets. */
  Cli.Result shell(String script) throws Exception {
    return Launcher.shell(
        project,
        "export PATH='%s' XDG_CACHE_HOME='%s' GOCACHE='%s' MODULES='%s'\n%s"
            .formatted(
                cli.environment.get("PATH"),
                cache,
                cli.environment.get("GOCACHE"),
                MODULES,
                script));
  }

  /** Runs the fixture's project command. Returns its exit code, and a line for each finding. */
  Cli.Result direct(String tool) throws Exception {
    Map<String, String> parts = fixture(tool);
    return shell(
        "(%s) >\"$XDG_CACHE_HOME/output\"\ncode=$?\n(%s) <\"$XDG_CACHE_HOME/output\"\nexit $code"
            .formatted(parts.get("command").strip(), parts.get("findings").strip()));
  }

  /** What {@code lazy check} said, with each file's entry by its path. */
  record Checked(int code, Map<String, Map<String, Object>> files) {
    List<String> findings() {
      return files.keySet().stream().flatMap(path -> findings(path).stream()).toList();
    }

    List<String> findings(String path) {
      return warnings(path).stream()
          .map(
              warning ->
                  path
                      + Stream.of("line", "column", "ruleId")
                          .map(key -> ":" + warning.getOrDefault(key, ""))
                          .collect(joining()))
          .toList();
    }

    List<Map<String, Object>> warnings(String path) {
      return JsonValues.asList(files.get(path).get("warnings")).stream()
          .map(JsonValues::asMap)
          .toList();
    }

    boolean isChecked(String path) {
      return (Boolean) files.get(path).get("checked");
    }
  }

  /** With no lazy.yaml, so the tool must also be chosen by its config file. */
  Checked check(String tool, String... more) {
    Cli.Result result =
        cli.run(
            Stream.concat(Stream.of("check", "--format", "json", "--engine", tool), Stream.of(more))
                .toArray(String[]::new));
    assertThat(result.code()).as(result.toString()).isLessThan(2);
    return new Checked(
        result.code(),
        JsonValues.asList(result.json().get("files")).stream()
            .map(JsonValues::asMap)
            .collect(Collectors.toMap(file -> (String) file.get("path"), file -> file)));
  }
}
