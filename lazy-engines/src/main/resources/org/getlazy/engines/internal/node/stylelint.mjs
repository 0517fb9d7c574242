// stylelint, with the syntax that the project's config names.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { savedText } from "./inputs.mjs";
import { findPackage, keyOf, versionsOf, versionsOfExporter } from "./keys.mjs";
import { allowancesFor, withoutSuppressed } from "./suppressions.mjs";

/** @import { File, Finding, Linter, Site } from "./worker.mjs" */

const SUPPRESSIONS = "stylelint-suppressions.json";
/** @type {Record<string, string>} */
const SYNTAXES = { SCSS: "postcss-scss", Less: "postcss-less" };

/**
 * A resolved config, as one that stylelint can be given again.
 *
 * @param {Record<string, any>} resolved
 * @returns {Record<string, any>}
 */
function reusable(resolved) {
  const entries = Object.entries(resolved).filter(([key]) => !/^(_.*|extends|overrides|pluginFunctions)$/.test(key));
  const customSyntax = resolved._resolvedCustomSyntax;
  return { ...Object.fromEntries(entries), ...(customSyntax && { customSyntax }) };
}

/**
 * A config that holds code gets no key. The message functions of the standard config use nothing but their
 * arguments, so their source can stand for them.
 *
 * @param {Record<string, any>} config
 */
function withPlainMessages(config) {
  const standard = findPackage("stylelint-config-standard", process.cwd());
  const source = (standard && savedText(path.join(standard, "index.js"))) ?? "";
  const rules = Object.entries(config.rules ?? {}).map(([name, settings]) => {
    const message = settings?.[1]?.message;
    const isStandard = typeof message === "function" && source.includes(`message: ${message},`);
    return [name, isStandard ? [settings[0], { ...settings[1], message: String(message) }] : settings];
  });
  return { ...config, rules };
}

/**
 * The options of a script, by their names in the API.
 *
 * @param {File} file
 * @returns {Record<string, any>}
 */
function optionsOf(file) {
  const { values } = parseArgs({
    args: file.options,
    strict: false,
    options: {
      config: { type: "string", short: "c" },
      "custom-syntax": { type: "string" },
      "ignore-path": { type: "string", short: "i", multiple: true },
      "ignore-pattern": { type: "string", multiple: true },
    },
  });
  const { config, ...others } = values;
  const named = Object.entries(others).map(([name, value]) => [name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()), value]);
  // A config is a file or a package.
  const configFile = typeof config === "string" && (fs.existsSync(config) ? path.resolve(config) : createRequire(path.resolve("a.js")).resolve(config));
  return { ...Object.fromEntries(named), ...(configFile && { configFile }) };
}

/** @param {any} warning */
const identityOf = ({ rule, line, column, text }) => JSON.stringify([rule, line, column, text]);

/**
 * @param {any} warning
 * @param {Record<string, any>} ruleMetadata
 * @returns {Finding}
 */
function toFinding({ rule, severity, text, line, column, endLine, endColumn, url, fix }, ruleMetadata) {
  const suffix = ` (${rule})`;
  return {
    isError: severity !== "warning",
    message: text.endsWith(suffix) ? text.slice(0, -suffix.length) : text,
    rule,
    line,
    column,
    endLine,
    endColumn,
    url: url ?? ruleMetadata[rule]?.url,
    fix,
    fatal: rule === "CssSyntaxError",
  };
}

/**
 * @param {Site} site
 * @returns {Promise<Linter>}
 */
export async function open(site) {
  const require = createRequire(path.join(site.installation, "package.json"));
  const { main, exports } = require(path.join(site.installation, "package.json"));
  const entry = exports?.["."] ? require.resolve("stylelint") : path.join(site.installation, main);
  const { default: stylelint } = await import(pathToFileURL(entry).href);
  const hasSuppressions = fs.existsSync(path.join(site.installation, "lib/utils/suppressionsService.mjs"));

  /** @param {File} file */
  const allowancesOf = (file) => (hasSuppressions ? allowancesFor(SUPPRESSIONS, file.path, site.root) : {});

  /** @param {string} name */
  function loadSyntax(name) {
    const folder = findPackage(name, process.cwd()) ?? findPackage(name, site.installation);
    if (!folder) {
      throw new Error(`this file needs the package ${name}. Run 'npm install --save-dev ${name}'`);
    }
    return require(folder);
  }

  /**
   * The project's config with the given one on top; nothing where stylelint is to find the config itself.
   *
   * @param {File} file
   */
  async function configOf(file) {
    const { configFile } = optionsOf(file);
    const own = file.hasConfig || configFile ? reusable(await stylelint.resolveConfig(file.path, { configFile })) : {};
    if (Object.keys(file.given).length === 0 && !own.fix && !own.computeEditInfo) {
      return undefined;
    }
    const options = { config: { rules: {}, ...file.given }, configBasedir: site.root };
    const given = reusable(await stylelint.resolveConfig(file.path, options));
    // With `fix`, stylelint would mend its copy of the text and call it clean. No option overrides the config's.
    /** @type {Record<string, any>} */
    const config = { ...own, ...given, rules: { ...own.rules, ...given.rules }, fix: false, computeEditInfo: false };
    for (const list of ["plugins", "ignoreFiles"].filter((key) => own[key] && given[key])) {
      config[list] = [own[list], given[list]].flat();
    }
    const syntax = SYNTAXES[file.language];
    if (syntax && !file.hasConfig) {
      config.customSyntax ??= loadSyntax(syntax);
    }
    return config;
  }

  return {
    async lint(file) {
      const config = await configOf(file);
      /** @param {boolean} computeEditInfo */
      const run = (computeEditInfo) =>
        stylelint.lint({ ...optionsOf(file), code: file.text, codeFilename: file.path, config, computeEditInfo, formatter: () => "" });
      const { results, ruleMetadata } = await run(false);
      const [result] = results;
      if (!result || result.ignored) {
        return { ignored: true };
      }
      /** @type {any[]} */
      const warnings = result.warnings;
      // Working out a fix applies it, which changes what later rules find. So fixes come from a run of their own.
      if (warnings.some(({ rule }) => ruleMetadata[rule]?.fixable)) {
        /** @type {any[]} */
        const withFixes = (await run(true)).results[0].warnings;
        const fixes = new Map(withFixes.filter(({ fix }) => fix).map((warning) => [identityOf(warning), warning.fix]));
        for (const warning of warnings) {
          warning.fix = fixes.get(identityOf(warning));
          fixes.delete(identityOf(warning));
        }
      }
      const unparsed = result.parseErrors.map((/** @type {any} */ error) => ({ ...error, rule: "parseError" }));
      const findings = [...warnings, ...unparsed].map((warning) => toFinding(warning, ruleMetadata));
      // A rule with invalid options does not run.
      const invalid = result.invalidOptionWarnings.map((/** @type {any} */ warning) => warning.text).join("; ");
      return {
        findings: withoutSuppressed(findings, allowancesOf(file)),
        lineEnds: "LF",
        ...(invalid && { failure: `${invalid}. Correct the stylelint config.` }),
      };
    },

    // stylelint lints whatever it is handed, so only a script or an override for this very type of file shows that it is meant.
    async reads(file) {
      /** @param {string} name */
      async function settingsOf(name) {
        const { customSyntax, rules } = (await stylelint.resolveConfig(name, { configFile: optionsOf(file).configFile })) ?? {};
        return { customSyntax, rules: JSON.stringify(rules) };
      }
      const [own, other] = [await settingsOf(file.path), await settingsOf(`${file.path}.lazy-probe`)];
      return file.isListed || own.customSyntax !== other.customSyntax || own.rules !== other.rules;
    },

    ignoresFolder: async () => false,

    async key(file) {
      if (file.options.length > 0) {
        return undefined;
      }
      const hasGiven = Object.keys(file.given).length > 0;
      const { customSyntax, ...config } = (hasGiven && (await configOf(file))) || reusable(await stylelint.resolveConfig(file.path));
      const runsOrReadsMore = ["plugins", "processors", "referenceFiles"].some((key) => [config[key] ?? []].flat().length > 0);
      const syntax = customSyntax
        ? Object.values(SYNTAXES)
            .map((name) => versionsOfExporter(name, (exported) => exported?.parse && exported.parse === customSyntax.parse))
            .find(Boolean)
        : "css";
      if (runsOrReadsMore || !syntax) {
        return undefined;
      }
      const ignored = [path.relative(process.cwd(), file.path), savedText(path.resolve(".stylelintignore"))];
      return keyOf([versionsOf(site.installation), syntax, withPlainMessages(config), ignored, allowancesOf(file)], site.root);
    },
  };
}
