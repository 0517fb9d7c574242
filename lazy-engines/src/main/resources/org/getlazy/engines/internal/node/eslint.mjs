// ESLint 8, 9 and 10, with flat or legacy config.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { optionsOf } from "./eslint-options.mjs";
import { toFlatConfig } from "./eslint-flat.mjs";
import { isTypeAware, keyOfConfig } from "./eslint-key.mjs";
import { foldersUp, whileLinting } from "./inputs.mjs";
import { keyOf } from "./keys.mjs";
import { allowancesFor, withoutSuppressed } from "./suppressions.mjs";

/** @import { File, Finding, Linter, Site } from "./worker.mjs" */

/** @param {File} file */
const configNamedFor = (file) => /(?:^| )(?:-c|--config)[= ](\S+)/.exec(file.options.join(" "))?.[1];

/** Clients can send any number of configs. */
const KEPT_INSTANCES = 8;

/**
 * A legacy config lints whatever it is handed. Nobody hands it what it has no parser for.
 *
 * @param {any} config
 * @param {string} language
 */
function legacyReads(config, language) {
  if (language === "JavaScript") {
    return true;
  } else if (language === "TypeScript" || language === "TSX") {
    return Boolean(config.parser);
  }
  return [config.parser, ...config.plugins].some((name) => name?.includes(language.toLowerCase()));
}

/**
 * JavaScript also ends a line at U+2028 and U+2029. Another language's plugin or processor does not.
 *
 * @param {any} config
 */
function lineEndsOf({ language, plugins, processor }) {
  return processor || (language && language !== plugins["@"].languages?.js) ? "CR" : "UNICODE";
}

/**
 * @param {any} message
 * @param {Record<string, any>} rulesMeta
 * @returns {Finding}
 */
function toFinding({ ruleId, severity, message, line, column, endLine, endColumn, fix, fatal }, rulesMeta) {
  return {
    isError: severity === 2,
    message,
    rule: ruleId,
    line,
    column,
    endLine,
    endColumn,
    url: rulesMeta[ruleId]?.docs?.url,
    fix: ruleId === "unicode-bom" ? undefined : fix,
    fatal,
  };
}

/**
 * @param {Site} site
 * @returns {Promise<Linter>}
 */
export async function open(site) {
  // Otherwise typescript-eslint takes CI=true to mean that it may read the saved file in place of the text.
  process.env.TSESTREE_SINGLE_RUN = "false";
  const require = createRequire(path.join(site.installation, "package.json"));
  const { version } = require(path.join(site.installation, "package.json"));
  const major = Number.parseInt(version, 10);
  const api = require(site.installation);
  const hasSuppressions = fs.existsSync(path.join(site.installation, "lib/services/suppressions-service.js"));
  /** @type {Map<string, any>} */
  const instances = new Map();
  /** @type {WeakMap<object, string | undefined>} */
  const keys = new WeakMap();

  /**
   * @param {File} file
   * @param {boolean} isFlat
   */
  async function create(file, isFlat) {
    const { given, hasConfig } = file;
    const scripted = file.options.length > 0 ? optionsOf(commandOf(file), isFlat) : {};
    if (isFlat) {
      const ESLint = major === 8 ? require("./lib/unsupported-api.js").FlatESLint : api.ESLint;
      const overrideConfig = Object.keys(given).length > 0 ? toFlatConfig(given, site) : null;
      // The patterns of a config that ESLint is told of start at the working folder, and not at the config's.
      const isElsewhere = site.flatConfig !== null && path.dirname(site.flatConfig) !== process.cwd();
      return new ESLint({ overrideConfigFile: isElsewhere ? undefined : (site.flatConfig ?? true), overrideConfig, ...scripted });
    } else if (major >= 10) {
      throw new Error(`ESLint ${version} reads no .eslintrc. Move the config to eslint.config.js`);
    }
    const ESLint = major === 8 ? api.ESLint : await api.loadESLint({ useFlatConfig: false });
    return new ESLint({ useEslintrc: hasConfig, overrideConfig: given, ...scripted });
  }

  /** @param {File} file */
  function usesFlat(file) {
    const named = configNamedFor(file);
    if (named) {
      return /\.[cm]?[jt]s$/.test(named) && !named.includes("eslintrc") && (major > 8 || site.flatConfig !== null || named.includes("eslint.config."));
    }
    return site.flatConfig !== null || !(file.hasConfig || (file.hasSentConfig && major < 10));
  }

  /**
   * The script's options, as ESLint's own command line reads them.
   *
   * @param {File} file
   * @returns {Record<string, any>}
   */
  function commandOf(file) {
    const parser = require(path.join(site.installation, "lib/options.js"));
    return (typeof parser === "function" ? parser(usesFlat(file)) : parser).parse(file.options, { slice: 0 });
  }

  /** @param {File} file */
  async function instanceFor(file) {
    const isFlat = usesFlat(file);
    const id = JSON.stringify([isFlat, file.hasConfig, file.given, file.options]);
    if (!instances.has(id)) {
      if (instances.size >= KEPT_INSTANCES) {
        instances.clear();
      }
      instances.set(id, await create(file, isFlat));
    }
    return instances.get(id);
  }

  /**
   * What `eslint .` uses to find files under a legacy config.
   *
   * @param {string} cwd
   */
  const legacyFinder = (cwd) => new (require("./lib/unsupported-api.js").FileEnumerator)({ cwd });
  /** @type {any} */
  let finderHere;

  /** @param {File} file */
  const isLegacyTarget = (file) => (finderHere ??= legacyFinder(process.cwd())).isTargetPath(file.path);

  /**
   * @param {File} file
   * @param {any} config
   */
  function legacyTakes(file, config) {
    /** @type {string[] | undefined} */
    const extensions = file.options.length > 0 && !file.isListed ? commandOf(file).ext : undefined;
    if (extensions) {
      return extensions.some((extension) => file.path.endsWith(extension.replace(/^\.?/, ".")));
    }
    return file.isUsual && file.isNamed ? legacyReads(config, file.language) : isLegacyTarget(file);
  }

  /**
   * Whether `eslint .` in the root would never come to the file's folder, and so never load a legacy config there.
   *
   * @param {File} file
   */
  function isInIgnoredFolder(file) {
    try {
      const finder = legacyFinder(site.root);
      return foldersUp(path.dirname(file.path))
        .filter((folder) => folder.startsWith(site.root + path.sep))
        .reverse()
        .some((folder) => finder._isIgnoredFile(folder + path.sep, {}));
    } catch {
      return false;
    }
  }

  /**
   * Nothing if ESLint ignores the file.
   *
   * @param {File} file
   */
  async function prepare(file) {
    const isFlat = usesFlat(file);
    const eslint = await instanceFor(file);
    // The first call loads the config. A syntax error from there names no file.
    const isIgnored = await eslint.isPathIgnored(file.path).catch((/** @type {any} */ cause) => {
      if (!isFlat && isInIgnoredFolder(file)) {
        return true;
      }
      const name = site.flatConfig && !configNamedFor(file) ? path.relative(site.root, site.flatConfig) : "the config";
      throw new Error(`${name} cannot be used: ${cause?.message ?? cause}`, { cause });
    });
    if (isIgnored) {
      return undefined;
    }
    const config = await eslint.calculateConfigForFile(file.path);
    const allowances = hasSuppressions ? allowancesFor("eslint-suppressions.json", file.path, site.root) : {};
    return isFlat || legacyTakes(file, config) ? { eslint, config, isFlat, allowances } : undefined;
  }

  /**
   * @param {object} config
   * @param {boolean} isFlat
   */
  function rememberedKey(config, isFlat) {
    if (!keys.has(config)) {
      keys.set(config, keyOfConfig(config, isFlat, site));
    }
    return keys.get(config);
  }

  return {
    async lint(file) {
      const prepared = await prepare(file);
      if (!prepared) {
        return { ignored: true };
      }
      const { eslint, config, isFlat, allowances } = prepared;
      if (isFlat && major === 8) {
        // This version rewrites parts of the config as it lints.
        rememberedKey(config, isFlat);
      }
      /** @type {any[]} */
      const results = await whileLinting(file.text, isTypeAware(config), () =>
        eslint.lintText(file.text, { filePath: file.path, warnIgnored: false }),
      );
      if (results.length === 0) {
        return { ignored: true };
      }
      const rulesMeta = eslint.getRulesMetaForResults(results);
      const findings = results.flatMap((result) => result.messages).map((message) => toFinding(message, rulesMeta));
      return { findings: withoutSuppressed(findings, allowances), lineEnds: lineEndsOf(config) };
    },

    reads: async (file) => Boolean(await prepare(file)),

    async ignoresFolder(file) {
      const eslint = await instanceFor(file);
      // No pattern for a type of file matches a name with no extension. ESLint says whether one for its folder does.
      const filePath = path.join(path.dirname(file.path), "lazy-probe");
      const results = await eslint.lintText("", { filePath, warnIgnored: true });
      const reason = results[0]?.messages[0]?.message ?? "";
      return /matching ignore pattern/.test(reason) && (await eslint.isPathIgnored(`${filePath}.js`));
    },

    async key(file) {
      const prepared = await prepare(file);
      if (!prepared) {
        return undefined;
      }
      const { config, isFlat, allowances } = prepared;
      const key = rememberedKey(config, isFlat);
      return key && keyOf([key, allowances], site.root);
    },
  };
}
