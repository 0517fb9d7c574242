// Prettier 2 and 3, choosing files and options as their command does.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { foldersUp, unrecorded } from "./inputs.mjs";
import { findPackage, keyOf, versionsOf } from "./keys.mjs";

/** @import { Answer, Site } from "./worker.mjs" */

/**
 * @typedef {object} File
 * @property {string} path absolute; it need not exist
 * @property {string} text with its byte-order mark, if it has one; empty unless it is to be formatted
 * @property {string[] | null} options those of the project's command, if it has one
 * @property {boolean} isNamed whether the command names the file, and does not leave Prettier to find it in a folder
 */

const TAKES_VALUE = /^(config|config-precedence|ignore-path|plugin|plugin-search-dir|log-?level|cache-(location|strategy))$/;
const IGNORED = { unchecked: "Prettier's ignore files match it" };

/**
 * Splits a command's options into those of the API, and the others by their names.
 *
 * @param {string[]} words
 * @param {{name: string, type: string}[]} known the options of the API
 */
function parseOptions(words, known) {
  /** @type {Record<string, unknown>} */
  const format = {};
  /** @type {Record<string, string[]>} */
  const flags = {};
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, no = "", name = "", value] = /^--(no-)?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const option = known.find((each) => each.name === name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
    if (!option) {
      (flags[no + name] ??= []).push(value ?? (!no && TAKES_VALUE.test(name) ? (rest.shift() ?? "") : ""));
    } else if (option.type === "boolean") {
      format[option.name] = !no && value !== "false";
    } else {
      const text = value ?? rest.shift();
      format[option.name] = option.type === "int" ? Number(text) : text;
    }
  }
  return { format, flags };
}

/**
 * @param {any} error
 * @returns {Answer}
 */
function syntaxError({ message, loc }) {
  const { line, column } = loc.start ?? loc;
  const [firstLine = ""] = String(message).split("\n");
  return {
    findings: [{ isError: true, rule: "syntax", message: firstLine.replace(/ \(\d+:\d+\)$/, ""), line, column }],
    unchecked: "",
  };
}

/** @param {Site} site */
export async function open(site) {
  const require = createRequire(path.join(site.installation, "package.json"));
  const prettier = require(site.installation);
  const isVersion2 = prettier.version.startsWith("2.");
  const { options: known, languages } = await prettier.getSupportInfo();
  // Prettier 2 loads the plug-ins that are installed beside it, unasked.
  const hasLoadedPlugins = Object.keys(require.cache).some((file) => /\/(prettier-|@prettier\/)plugin-/.test(file));

  /**
   * Without a command, any folder up to the root may be where the project runs Prettier.
   *
   * @param {File} file
   * @param {string[] | undefined} given
   */
  async function isIgnored(file, given) {
    const folders = foldersUp(process.cwd()).filter((folder, up) => up === 0 || (!file.options && `${folder}/`.startsWith(`${site.root}/`)));
    const usual = isVersion2 ? [".prettierignore"] : [".gitignore", ".prettierignore"];
    const paths = given?.slice(isVersion2 ? -1 : 0) ?? folders.flatMap((folder) => usual.map((name) => path.join(folder, name)));
    for (const ignorePath of paths) {
      if ((await prettier.getFileInfo(file.path, { ignorePath, resolveConfig: false })).ignored) {
        return true;
      }
    }
    return false;
  }

  /**
   * A hook's plug-ins are installed beside Prettier, where it does not look.
   *
   * @param {unknown} plugin
   */
  const located = (plugin) =>
    typeof plugin === "string" && /^[@\w]/.test(plugin) && !findPackage(plugin, process.cwd()) && findPackage(plugin, site.installation)
      ? require.resolve(plugin)
      : plugin;

  /**
   * In a folder, Prettier 2 looks only for the types that it knows before it has read a config.
   *
   * @param {File} file
   * @param {string[]} plugins
   */
  function isFoundByVersion2(file, plugins) {
    const name = path.basename(file.path);
    /** @type {{extensions?: string[], filenames?: string[]}[]} */
    const types = plugins.length > 0 ? prettier.getSupportInfo({ plugins }).languages : languages;
    return types.some((type) => type.filenames?.includes(name) || type.extensions?.some((extension) => name.endsWith(extension)));
  }

  /**
   * The options to format a file with, or else the answer for a file that Prettier passes over.
   *
   * @param {File} file
   * @returns {Promise<{options: Record<string, any>, answer?: undefined} | {options?: undefined, answer: Answer}>}
   */
  async function plan(file) {
    const { format, flags } = parseOptions(file.options ?? [], known);
    const isLink = unrecorded(() => fs.lstatSync(file.path, { throwIfNoEntry: false })?.isSymbolicLink());
    if (isLink || /\/\.(git|sl|svn|hg|jj)\//.test(file.path.slice(site.root.length))) {
      return { answer: {} };
    }
    if (await isIgnored(file, flags["ignore-path"])) {
      const { inferredParser } = await prettier.getFileInfo(file.path, { resolveConfig: false });
      return { answer: inferredParser ? IGNORED : {} };
    }
    if (isVersion2 && !file.isNamed && !isFoundByVersion2(file, flags.plugin ?? [])) {
      return { answer: {} };
    }
    const config = flags["no-config"]
      ? null
      : await prettier.resolveConfig(file.path, { editorconfig: !flags["no-editorconfig"], config: flags.config?.at(-1) });
    const precedence = flags["config-precedence"]?.at(-1);
    const given = { ...format, ...(flags.plugin && { plugins: flags.plugin }) };
    const options =
      precedence === "prefer-file" ? { ...(config ?? given) } : precedence === "file-override" ? { ...given, ...config } : { ...config, ...given };
    const plugins = (options.plugins ?? []).map(located);
    const parser = options.parser ?? (await prettier.getFileInfo(file.path, { plugins, resolveConfig: false })).inferredParser;
    return parser ? { options: { ...options, plugins, parser, filepath: file.path } } : { answer: {} };
  }

  return {
    /** @param {File} file */
    async lint(file) {
      const { options, answer } = await plan(file);
      try {
        return answer ?? { formatted: await prettier.format(file.text, options) };
      } catch (error) {
        if (/** @type {any} */ (error)?.loc) {
          return syntaxError(error);
        }
        throw error;
      }
    },

    /** @param {File} file */
    reads: async (file) => Boolean((await plan(file)).options),

    /**
     * A plug-in may read anything, as Tailwind's reads the project's style sheets.
     *
     * @param {File} file
     */
    async key(file) {
      const planned = await plan(file);
      const usesPlugins = planned.options && (hasLoadedPlugins || planned.options.plugins.length > 0);
      return usesPlugins ? undefined : keyOf([versionsOf(site.installation), planned], site.root);
    },
  };
}
