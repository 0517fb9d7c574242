package org.getlazy.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asTexts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.Resources;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.engines.internal.trace.TracedTool;
import org.getlazy.engines.internal.trace.TracedTools;
import org.junit.jupiter.api.Test;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Writes the manual's table of tools from their definitions, with {@code -Dgolden.update}. */
class CatalogueTableTest {
  private static final Path PAGE = Launcher.CHECKOUT.resolve("docs/tools.md");
  private static final String HEAD =
      "| Name | Does | Reads | Files that turn it on | From | Note |\n|---|---|---|---|---|---|\n";
  private static final Map<String, String> REGISTRIES =
      Map.of("pypi", "PyPI", "npm", "npm", "maven", "Maven", "go", "Go");

  @Test
  void theManualHasARowForEachDefinition() throws IOException {
    String table =
        HEAD + Catalogue.names().stream().sorted().map(CatalogueTableTest::row).collect(joining());
    String page = Files.readString(PAGE);
    String current =
        page.replaceFirst("(?m)^\\| Name .*\n(?:\\|.*\n)+", Matcher.quoteReplacement(table));
    if (System.getProperty("golden.update") != null) {
      Files.writeString(PAGE, current);
    }
    assertThat(PAGE).content().contains(table);
  }

  private static String row(String name) {
    Map<String, Object> definition =
        asMap(
            new Load(LoadSettings.builder().build())
                .loadFromString(Resources.text(Catalogue.class, name + ".yaml")));
    Map<String, Object> meta = asMap(definition.get("meta"));
    List<String> languages = asTexts(meta.get("languages"));
    Map<String, Object> source = asMap(definition.get("package"));
    return Stream.of(
            "`" + name + "`",
            "formatter".equals(meta.get("role"))
                ? "Formats"
                : hasFix(name) ? "Lints, fixes" : "Lints",
            languages.isEmpty()
                ? "Any file"
                : languages.size() > 4
                    ? String.join(", ", languages.subList(0, 3)) + " and more"
                    : String.join(", ", languages),
            configs(name),
            source.keySet().stream()
                .filter(REGISTRIES::containsKey)
                .map(key -> REGISTRIES.get(key) + " " + source.get("version"))
                .findFirst()
                .orElse("System"),
            String.valueOf(definition.getOrDefault("note", "")))
        .collect(joining(" | ", "| ", " |\n"))
        .replace("|  |", "| |")
        .replace("|  |", "| |");
  }

  private static boolean hasFix(String name) {
    try {
      return CatalogueTestBase.fixture(name).containsKey("fix");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Names that differ only by a dot before them or by their extension stand once. */
  private static String configs(String name) {
    TracedTool tool =
        TracedTools.all().stream().filter(one -> one.id().equals(name)).findFirst().orElseThrow();
    if (tool.runsUnasked()) {
      return "Needs none";
    }
    List<String> files = tool.keys().getOrDefault("files", List.of());
    Map<String, List<String>> byStem =
        files.stream()
            .filter(file -> !file.contains("#"))
            .collect(
                Collectors.groupingBy(
                    file -> file.replaceFirst("^[._]", "").replaceFirst("\\.[\\w*]+$", ""),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return Stream.concat(
            byStem.values().stream().map(alike -> "`" + alike.get(0) + "`"),
            files.stream().filter(file -> file.contains("#")).limit(1).map(any -> "its section"))
        .collect(joining(", "));
  }
}
