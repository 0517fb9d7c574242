// Turns the options of ESLint's command line into those of its API.

/**
 * @param {Record<string, any>} command as ESLint's own parser gives it
 * @param {boolean} isFlat
 * @returns {Record<string, any>}
 */
export function optionsOf(command, isFlat) {
  /** @type {{global?: string[], env?: string[], ext?: string[], flag?: string[]}} */
  const { global = [], env = [], ext = [], flag = [] } = command;
  const rules = command.rule ?? {};
  const globals = Object.fromEntries(global.map((name) => [name.replace(/:true$/, ""), name.endsWith(":true") ? "writable" : "readonly"]));
  const unused = command.reportUnusedDisableDirectives ? "error" : command.reportUnusedDisableDirectivesSeverity;
  // On a Node that cannot load TypeScript itself, jiti reads the same config.
  const flags = flag.filter((name) => name !== "unstable_native_nodejs_ts_config" || Reflect.get(process.features, "typescript"));
  const shared = {
    ignore: command.ignore,
    allowInlineConfig: command.inlineConfig,
    ...(command.config && { overrideConfigFile: command.config }),
    ...(flags.length > 0 && { flags }),
  };
  if (!isFlat) {
    return {
      ...shared,
      ...(command.eslintrc === false && { useEslintrc: false }),
      ignorePath: command.ignorePath,
      reportUnusedDisableDirectives: unused,
      overrideConfig: { rules, globals, env: Object.fromEntries(env.map((name) => [name, true])), ignorePatterns: command.ignorePattern },
    };
  }
  return {
    ...(command.configLookup === false && { overrideConfigFile: true }),
    ...shared,
    ignorePatterns: command.ignorePattern,
    overrideConfig: [
      { rules, ...(global.length > 0 && { languageOptions: { globals } }), ...(unused && { linterOptions: { reportUnusedDisableDirectives: unused } }) },
      ...ext.map((extension) => ({ files: [`**/*${extension.replace(/^\.?/, ".")}`] })),
    ],
  };
}
