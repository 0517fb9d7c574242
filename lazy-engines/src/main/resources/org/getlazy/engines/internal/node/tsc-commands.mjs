// Finds the configs that a folder's tsc commands compile.
import path from "node:path";

/** @import { Compiler, Config } from "./tsc.mjs" */
/** @import { Files } from "./tsc-files.mjs" */

/**
 * @typedef {object} Compilation
 * @property {string} id the same from one request to the next
 * @property {string} file the config's path
 * @property {Config} config with the command's options
 * @property {Config[]} references those that it builds on, however far down
 */

const BUILD = /^--?(b|build)$/;
/** Commands that differ only in these check the same things. */
const OUTPUT_OPTION = /^(noEmit|emitDeclarationOnly|outDir|declarationDir|\w*[mM]ap|removeComments)$/;

/**
 * @param {Compiler} compiler
 * @param {string} folder
 * @param {string[][]} commands
 * @param {Files} files
 * @returns {Compilation[]}
 */
export function configsOf(compiler, folder, commands, files) {
  /** @type {Map<string, Config>} */
  const parsed = new Map();
  /** @type {Map<string, Compilation>} */
  const found = new Map();

  /** @param {string} name of a config or of its folder */
  function configFile(name) {
    const file = path.resolve(folder, name);
    return file.endsWith(".json") && !files.isFolder(file) ? file : path.join(file, "tsconfig.json");
  }

  /** @type {(file: string, options?: Record<string, any>) => Config} */
  function parse(file, options = {}) {
    const key = JSON.stringify([file, options]);
    const config =
      parsed.get(key) ??
      (files.isFile(file)
        ? compiler.parseConfig(file, options, files)
        : { options, fileNames: [], errors: [{ code: 5058, category: 1, text: `The specified path does not exist: '${path.relative(folder, file)}'.` }] });
    parsed.set(key, config);
    return config;
  }

  /** @type {(file: string, config: Config) => string[]} */
  function referencesOf(file, config) {
    const direct = (/** @type {Config} */ of) => (of.projectReferences ?? []).map((reference) => configFile(reference.path));
    const all = new Set(direct(config));
    all.forEach((each) => direct(parse(each)).forEach((next) => all.add(next)));
    return [...all].filter((each) => each !== file);
  }

  /** @type {(file: string, options: Record<string, any>, config: Config, names?: string[]) => void} */
  function add(file, options, config, names = []) {
    const id = JSON.stringify([file, names, Object.entries(options).filter(([name]) => !OUTPUT_OPTION.test(name))]);
    if (!found.has(id) || options.noEmit) {
      found.set(id, { id, file, config, references: referencesOf(file, config).map((each) => parse(each)) });
    }
  }

  /** The command for a project that has none: `tsc -b` if it has references, else `tsc --noEmit`. */
  const usual = () => (parse(configFile(".")).projectReferences?.length ? ["-b"] : ["--noEmit", "--emitDeclarationOnly", "false"]);

  for (const words of commands.length > 0 ? commands : [usual()]) {
    const line = compiler.parseCommandLine(words.filter((word) => !BUILD.test(word)));
    if (line.errors[0]) {
      throw new Error(`the command with '${words.join(" ")}' is wrong: ${line.errors[0].text}`);
    }
    // The native compiler has made paths absolute, from the worker's folder and not from the command's.
    const inFolder = (/** @type {string} */ name) => path.resolve(folder, words.find((word) => path.resolve(word) === path.resolve(name)) ?? name);
    const { project = ".", ...options } = Object.fromEntries(
      Object.entries(line.options).map(([name, value]) => [name, /Dir$|^project$/.test(name) && typeof value === "string" ? inFolder(value) : value]),
    );
    const names = line.fileNames.map(inFolder);
    if (words.some((word) => BUILD.test(word))) {
      const tops = (names.length > 0 ? names : ["."]).map(configFile);
      tops.flatMap((top) => [top, ...referencesOf(top, parse(top, options))]).forEach((file) => add(file, options, parse(file, options)));
    } else if (names.length > 0) {
      add(path.join(folder, "package.json"), options, { options, fileNames: names, errors: [] }, names);
    } else {
      add(configFile(project), options, parse(configFile(project), options));
    }
  }
  return [...found.values()];
}
