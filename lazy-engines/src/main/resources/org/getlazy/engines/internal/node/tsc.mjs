// Answers as a project's tsc commands would, from programs that stay warm. It writes nothing.
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { unrecorded } from "./inputs.mjs";
import { classicCompiler } from "./tsc-classic.mjs";
import { configsOf } from "./tsc-commands.mjs";
import { Files } from "./tsc-files.mjs";
import { nativeCompiler } from "./tsc-native.mjs";
import { previewCompiler } from "./tsc-preview.mjs";
import { Project } from "./tsc-project.mjs";

/** @import { Answer, Finding, Site } from "./worker.mjs" */

/**
 * @typedef {{line: number, character: number}} Position
 * @typedef {{fileName?: string, startPosition?: Position, endPosition?: Position, code: number, category: number, text: string}} Diagnostic
 * @typedef {{options: Record<string, any>, fileNames: string[], projectReferences?: {path: string}[], errors: Diagnostic[]}} Config
 *
 * @typedef {object} Program
 * @property {any} state what the compiler can use for the next program
 * @property {string[]} fileNames
 * @property {Diagnostic[]} [configErrors] from a compiler that does not give them with the config
 * @property {() => Diagnostic[]} syntactic
 * @property {() => Diagnostic[]} global with those of the options
 * @property {(names: string[]) => Diagnostic[]} semantic
 * @property {(names: string[]) => Diagnostic[]} declaration
 * @property {(name: string) => {isJavaScript: boolean, directive: boolean | undefined}} describe `directive` is what a comment says of checking
 * @property {() => void} dispose
 *
 * @typedef {object} Compiler
 * @property {string} version
 * @property {(words: string[]) => Config} parseCommandLine
 * @property {(file: string, options: Record<string, any>, files: Files) => Config} parseConfig
 * @property {(config: Config, folder: string, files: Files, old: Program | undefined, changes: string) => Program} createProgram
 *
 * @typedef {object} Request
 * @property {string} path the folder that the commands run in
 * @property {string[][]} commands the arguments of each; none if the project has no command for this folder
 * @property {string[]} wanted the files to answer for
 * @property {Record<string, string>} texts by path, to use in place of what is saved
 */

/** A program takes hundreds of megabytes. A project that loses its program keeps its answers. */
const MAX_PROGRAMS = 3;
const MAX_PROJECTS = 200;
const ERROR = 1;

/** @type {(diagnostic: Diagnostic) => Finding} */
const toFinding = ({ startPosition: start, endPosition: end, code, category, text }) => ({
  isError: category === ERROR,
  message: text,
  rule: `TS${code}`,
  ...(start && { line: start.line + 1, column: start.character + 1 }),
  ...(end && { endLine: end.line + 1, endColumn: end.character + 1 }),
});

/**
 * @param {Compiler} compiler
 * @param {Site} site
 */
export function checkerOf(compiler, site) {
  /** @type {Map<string, Project>} The least recently used comes first. */
  const projects = new Map();

  /** @param {Diagnostic} diagnostic */
  const placeOf = ({ fileName, startPosition: start }) =>
    fileName ? path.relative(site.root, fileName) + (start ? `:${start.line + 1}:${start.character + 1}` : "") : "";

  /** @param {Diagnostic} diagnostic */
  const withPlace = (diagnostic) => (diagnostic.fileName ? `${placeOf(diagnostic)}: ` : "") + diagnostic.text;

  /** @param {string | undefined} file */
  const isSource = (file) => Boolean(file?.startsWith(`${site.root}/`) && !/\/node_modules\/|\.json$/.test(file.slice(site.root.length)));

  /** @param {string} id */
  function projectFor(id) {
    const project = projects.get(id) ?? new Project(compiler);
    projects.delete(id);
    projects.set(id, project);
    return project;
  }

  function makeRoom() {
    const warm = [...projects.values()].filter((project) => project.isWarm());
    warm.slice(0, Math.max(0, warm.length - MAX_PROGRAMS)).forEach((project) => project.cool());
    [...projects.keys()].slice(0, Math.max(0, projects.size - MAX_PROJECTS)).forEach((id) => projects.delete(id));
  }

  /**
   * Returns answers by path: for the wanted files that a program has, and for all of a program whose config is wanted.
   *
   * @param {Request} request
   */
  function check(request) {
    const texts = new Map(Object.entries(request.texts));
    const wanted = new Set(request.wanted);
    const configs = configsOf(compiler, request.path, request.commands, new Files().use(texts));
    const listed = new Set(configs.flatMap(({ file, config }) => [file, ...config.fileNames]));
    // A file that no config lists may be imported by any of them.
    const hasUnlisted = request.wanted.some((file) => !listed.has(file) && isSource(file));
    /** @type {Record<string, Answer & {findings: Finding[]}>} */
    const answers = {};
    /** @type {(file: string) => Answer & {findings: Finding[]}} */
    const answerFor = (file) => (answers[file] ??= { findings: [], unchecked: "", lineEnds: "UNICODE" });

    for (const found of configs) {
      const { file, config } = found;
      const isWhole = wanted.has(file) || (config.fileNames.length > 1 && config.fileNames.every((name) => wanted.has(name)));
      if (!isWhole && !hasUnlisted && config.errors.length === 0 && !config.fileNames.some((name) => wanted.has(name))) {
        continue;
      }
      const { reasons, diagnostics, general, stoppedBy } = projectFor(found.id).check(found, request.path, texts, (name) => isWhole || wanted.has(name));
      makeRoom();
      for (const [name, reason] of reasons) {
        const stop = stoppedBy && `tsc checks no types until TS${stoppedBy.code} in ${placeOf(stoppedBy) || path.relative(site.root, file)} is mended`;
        // One program that checks a file is enough.
        if (isSource(name) && answerFor(name).unchecked !== undefined) {
          answerFor(name).unchecked = reason ?? stop;
        }
      }
      /** @type {Diagnostic[]} What has no place in a file that lazy reports on. */
      const homeless = [];
      for (const diagnostic of [...general, ...diagnostics]) {
        const name = diagnostic.fileName;
        if (name && (wanted.has(name) || (isSource(name) && !general.includes(diagnostic)))) {
          answerFor(name).findings.push({ ...toFinding(diagnostic), fatal: Boolean(stoppedBy) && !general.includes(diagnostic) });
        } else {
          homeless.push(diagnostic);
        }
      }
      if (wanted.has(file)) {
        answerFor(file).findings.push(...homeless.map((each) => toFinding({ code: each.code, category: each.category, text: withPlace(each) })));
      } else if (homeless[0]) {
        const more = homeless.length > 1 ? ` (and ${homeless.length - 1} more)` : "";
        const failure = `tsc rejects ${path.relative(site.root, file)} with TS${homeless[0].code}${more}: ${withPlace(homeless[0])}`;
        // A broken config may have lost the files that it is meant for.
        const affected = request.wanted.filter((name) => reasons.has(name) || (config.errors.length > 0 && !listed.has(name)));
        affected.forEach((name) => (answerFor(name).failure = failure));
      }
    }
    return answers;
  }

  return { check: async (/** @type {Request} */ request) => unrecorded(() => check(request)) };
}

/** @param {Site} site */
export async function open(site) {
  const require = createRequire(import.meta.url);
  const { version, exports } = require(path.join(site.installation, "package.json"));
  if (Number.parseInt(version, 10) < 7) {
    return checkerOf(classicCompiler(require(site.installation)), site);
  }
  const load = (/** @type {string} */ name) => import(pathToFileURL(path.join(site.installation, exports[name])).href);
  const native = exports?.["./sync"] ? nativeCompiler : exports?.["./unstable/sync"] && previewCompiler;
  if (!native) {
    throw new Error(`TypeScript ${version} has no API that lazy knows. Upgrade it, or lazy`);
  }
  return checkerOf(await native(version, load), site);
}
