package org.getlazy.engines.internal.node;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.tools.internal.run.LocalTool;
import org.getlazy.tools.internal.run.MarkerFile;

/** A linter that runs in a Node worker, and the files by which a project configures it. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum NodeLinter {
  ESLINT(
      "eslint",
      8,
      List.of("JavaScript", "TypeScript", "TSX", "Vue", "Svelte", "Astro"),
      List.of(
          "JSON",
          "JSON with Comments",
          "JSON5",
          "YAML",
          "TOML",
          "Markdown",
          "MDX",
          "CSS",
          "HTML",
          "XML",
          "GraphQL",
          "Glimmer JS",
          "Glimmer TS",
          "Handlebars",
          "Pug"),
      names("eslint.config", ".js .mjs .cjs .ts .mts .cts"),
      List.of(
          names(".eslintrc", ".js .cjs .yaml .yml .json"),
          List.of(".eslintrc", "package.json#\"eslintConfig\"")),
      List.of(".eslintignore", "package.json#\"eslintIgnore\"")),
  STYLELINT(
      "stylelint",
      16,
      List.of("CSS", "SCSS", "Less", "PostCSS"),
      List.of("Vue", "Svelte", "Astro", "HTML", "Sass"),
      List.of(),
      List.of(
          names("stylelint.config", ".js .mjs .cjs .ts"),
          names(".stylelintrc", ".js .mjs .cjs .ts .yaml .yml .json"),
          names(".config/stylelintrc", ".js .mjs .cjs .ts .yaml .yml .json"),
          // With the brace, since the name alone is also that of a dependency.
          List.of(
              ".stylelintrc",
              ".config/stylelintrc",
              "package.json#\"stylelint\": {",
              "package.json#\"stylelint\":{")),
      List.of(".stylelintignore"));

  private final String id;

  /** The oldest major version that the worker can drive. */
  final int oldestVersion;

  private final List<String> languages;

  /** Languages that a shared config may add, with no trace in the project's own. */
  final List<String> pluginLanguages;

  /** The nearest of these wins over any other config, and fixes the working folder. */
  final List<MarkerFile> flatConfigs;

  final List<MarkerFile> otherConfigs;

  /** The linter reads these from its working folder only. */
  final List<MarkerFile> ignoreFiles;

  NodeLinter(
      String id,
      int oldestVersion,
      List<String> languages,
      List<String> pluginLanguages,
      List<String> flatConfigs,
      List<List<String>> otherConfigs,
      List<String> ignoreFiles) {
    this.id = id;
    this.oldestVersion = oldestVersion;
    this.languages = languages;
    this.pluginLanguages = pluginLanguages;
    this.flatConfigs = MarkerFile.parseAll(flatConfigs);
    this.otherConfigs = MarkerFile.parseAll(otherConfigs.stream().flatMap(List::stream).toList());
    this.ignoreFiles = MarkerFile.parseAll(ignoreFiles);
  }

  private static List<String> names(String stem, String extensions) {
    return Stream.of(extensions.split(" ", -1)).map(extension -> stem + extension).toList();
  }

  /** The name of the engine, of the npm package and of its command. */
  public String id() {
    return id;
  }

  public List<String> languages() {
    return languages;
  }

  public List<MarkerFile> configFiles() {
    return Stream.concat(flatConfigs.stream(), otherConfigs.stream()).toList();
  }

  /**
   * Makes the engine, not yet started.
   *
   * @param environment lazy's own variables
   * @param onlyWithConfig whether a file with no config stays unchecked, instead of failing
   */
  public Optional<LocalTool> create(
      EngineDefinition definition, Map<String, String> environment, boolean onlyWithConfig) {
    return Optional.of(new NodeEngine(this, definition, environment, onlyWithConfig));
  }
}
