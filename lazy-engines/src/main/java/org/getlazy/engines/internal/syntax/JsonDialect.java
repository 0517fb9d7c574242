package org.getlazy.engines.internal.syntax;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineRequest;

/**
 * The kinds of file that go by the name of JSON. The tool that reads a file decides which it is.
 */
enum JsonDialect {
  STRICT,
  /** As pre-commit's check-json reads it: NaN and Infinity are numbers, and no key may repeat. */
  HOOK,
  /** Comments and trailing commas are allowed. */
  COMMENTS,
  /** One value a line. */
  LINES,
  /** Settings that their tool reads as either. */
  JSON_OR_YAML;

  private static final Set<String> JSON_OR_YAML_NAMES =
      Set.of(
          ".commitlintrc",
          ".eslintrc",
          ".lintstagedrc",
          ".postcssrc",
          ".prettierrc",
          ".releaserc",
          ".stylelintrc");

  private static final Pattern LINES_NAMES = Pattern.compile(".*\\.(?:jsonl|ndjson)");
  private static final Pattern LINES_LANGUAGES = Pattern.compile("(?i)jsonl|ndjson|json ?lines");

  private static final Pattern NAMES_WITH_COMMENTS =
      Pattern.compile(
          String.join(
              "|",
              "bun\\.lock|.*(?:[tj]sconfig|appsettings).*\\.json",
              // Editors
              ".*(?:language-configuration|color-theme|icon-theme|coc-settings)\\.json|launch\\.json",
              "keybindings\\.json|.*vs-?code.*settings.*\\.json",
              // JavaScript tools
              "\\.?(?:babelrc|babel\\.config|cspell|cspell\\.config|deno|dprint|eslintrc|hintrc"
                  + "|jest\\.config|jsr|markdownlint|mocharc|oxfmtrc|oxlintrc|renovate|renovaterc"
                  + "|tsdoc|tsdoc-metadata|tslint|turbo|typedoc|wrangler|devcontainer-feature)\\.json",
              "(?:angular|lerna|nx|project|rush(?:-[\\w-]+)?|api-documenter|api-extractor[\\w.-]*)\\.json",
              // .NET, Azure, Firebase, Python
              "(?:launchsettings|global|omnisharp|stylecop|bundleconfig|compilerconfig|libman|cmakesettings|bicepconfig|host"
                  + "|local\\.settings|azuredeploy[\\w.-]*|ocelot[\\w.-]*|firebase|firestore\\.indexes"
                  + "|database\\.rules|pyrightconfig)\\.json"));

  /** Folders in which every JSON file may have comments; the last ones are Rush's and Heft's. */
  private static final Pattern FOLDERS_WITH_COMMENTS =
      Pattern.compile(
          "/(?:\\.vscode|\\.vscode-test|\\.cursor|\\.zed|\\.theia|\\.devcontainer"
              + "|\\.template\\.config|@?tsconfigs?|typescript-config|common/config)/"
              + "|/config/(?:heft|rig|sass|typescript)\\.json$");

  /** An editor's settings outside its own folder, as templates and dotfiles keep them. */
  private static final Pattern EDITOR_SETTINGS =
      Pattern.compile(
          "(?:(?<![a-z])(?:vs[-_ ]?code|vscodium|code-server|cursor|zed|windsurf|devcontainer)(?![a-z])"
              + "|/code(?: - \\w+)?/user(?=/))[^/]*+/(?:[^/]*+/){0,3}"
              + "(?:[^/]*(?:settings|keymap|tasks|launch|extensions|argv|mcp)[^/]*|snippets/[^/]*)\\.json$");

  /** The schemas of formats that allow comments. */
  private static final Pattern SCHEMA_WITH_COMMENTS =
      Pattern.compile(
          "(?i)\"\\$schema\"\\s*+:\\s*+\"(?:vscode://|[^\"]{0,200}/(?:[tj]sconfig|eslintrc|babelrc|tslint"
              + "|devcontainer|api-extractor|cspell|appsettings|launchsettings|\\w{0,30}deploymenttemplate"
              + "|deploymentparameters)(?:\\.[\\w.]{1,30})?#?\")");

  static JsonDialect of(EngineRequest request) {
    String name = request.file().name().toLowerCase(Locale.ROOT);
    String path = "/" + request.file().path().replace('\\', '/').toLowerCase(Locale.ROOT);
    if (JSON_OR_YAML_NAMES.contains(name)) {
      return JSON_OR_YAML;
    }
    if (LINES_NAMES.matcher(name).matches()
        || request
            .file()
            .declaredLanguage()
            .filter(LINES_LANGUAGES.asMatchPredicate())
            .isPresent()) {
      return LINES;
    }
    boolean allowsComments =
        "JSON with Comments".equals(request.language())
            || "JSON with Comments".equals(request.detectedLanguage())
            || NAMES_WITH_COMMENTS.matcher(name).matches()
            || EDITOR_SETTINGS.matcher(path).find()
            || hasSchemaWithComments(request.file().text())
            // npm reads this one strictly wherever it is.
            || (FOLDERS_WITH_COMMENTS.matcher(path).find() && !"package.json".equals(name));
    return allowsComments ? COMMENTS : STRICT;
  }

  private static boolean hasSchemaWithComments(String text) {
    int key = text.indexOf("\"$schema\"");
    return key >= 0 && SCHEMA_WITH_COMMENTS.matcher(text).region(key, text.length()).lookingAt();
  }
}
