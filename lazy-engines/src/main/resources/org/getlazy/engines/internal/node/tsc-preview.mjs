// TypeScript 7.0 and its previews. Their API takes no options and opens only config files, so it is shown a config
// that extends the real one with the command's options.
import path from "node:path";
import { Files } from "./tsc-files.mjs";
import { convert, describe, fileSystemOf } from "./tsc-native.mjs";

/** @import { Compiler, Diagnostic } from "./tsc.mjs" */

const STRING_OR_EXTRA = /("(?:\\.|[^"\\])*")|\/\/.*|\/\*[^]*?\*\/|,(?=(?:\s|\/\/.*|\/\*[^]*?\*\/)*[\]}])/g;
const TAKES_VALUE = /^(project|\w+Dir|target|module(Resolution)?|jsx|lib|types)$/;

/**
 * @param {string} file
 * @param {Files} files
 * @returns {{path: string}[] | undefined}
 */
function referencesOf(file, files) {
  try {
    /** @type {{references?: {path: string}[]}} */
    const { references } = JSON.parse((files.read(file) ?? "").replace(STRING_OR_EXTRA, "$1"));
    return references?.map((reference) => ({ path: path.resolve(path.dirname(file), reference.path) }));
  } catch {
    // The compiler reports what is wrong with the text.
    return undefined;
  }
}

/**
 * @param {string} text
 * @param {number} offset
 */
function positionOf(text, offset) {
  const lines = text.slice(0, offset).split(/\r\n|[\r\n\u2028\u2029]/);
  return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
}

/**
 * @param {string} version
 * @param {(name: string) => Promise<any>} load imports an export of the package
 * @returns {Promise<Compiler>}
 */
export async function previewCompiler(version, load) {
  const { API } = await load("./unstable/sync");
  let current = new Files();
  /** @type {Map<string, string>} */
  const shown = new Map();
  const real = fileSystemOf(() => current, undefined);
  const api = new API({
    cwd: process.cwd(),
    fs: {
      ...real,
      readFile: (/** @type {string} */ file) => shown.get(file) ?? real.readFile(file),
      fileExists: (/** @type {string} */ file) => shown.has(file) || real.fileExists(file),
    },
  });
  let count = 0;

  /** @type {(folder: string, config: object) => string} */
  function show(folder, config) {
    const file = path.join(folder, `tsconfig.lazy-${++count}.json`);
    shown.set(file, JSON.stringify(config));
    return file;
  }

  return {
    version,

    parseCommandLine(words) {
      /** @type {import("./tsc.mjs").Config} */
      const line = { options: {}, fileNames: [], errors: [] };
      const rest = [...words];
      for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
        const name = word === "-p" ? "project" : /^--(.+)/.exec(word)?.[1];
        if (!name) {
          line.fileNames.push(word);
        } else if (TAKES_VALUE.test(name)) {
          line.options[name] = /^(lib|types)$/.test(name) ? rest.shift()?.split(",") : rest.shift();
        } else {
          line.options[name] = /^(true|false)$/.test(rest[0] ?? "") ? rest.shift() === "true" : true;
        }
      }
      return line;
    },

    parseConfig(file, options, files) {
      current = files;
      const parsed = api.parseConfigFile(file);
      const projectReferences = referencesOf(file, files);
      const extending = { extends: file, compilerOptions: options, references: projectReferences };
      return { options: { ...parsed.options, ...options, extending }, fileNames: parsed.fileNames ?? [], projectReferences, errors: [] };
    },

    createProgram({ options, fileNames }, folder, files) {
      current = files;
      const { extending = { compilerOptions: options, files: fileNames } } = options;
      const file = show(extending.extends ? path.dirname(extending.extends) : folder, {
        ...extending,
        compilerOptions: { ...extending.compilerOptions, disableSourceOfProjectReferenceRedirect: false },
      });
      const snapshot = api.updateSnapshot({ openProjects: [file], fileChanges: { invalidateAll: true } });
      // The snapshot keeps the program. Left open, the project would be built again with each later one.
      api.updateSnapshot({ closeProjects: [file] }).dispose();
      shown.delete(file);
      const { program } = snapshot.getProject(file);

      /** @type {(method: string, name?: string) => Diagnostic[]} */
      function ask(method, name) {
        current = files;
        return convert(
          program[method](name).map((/** @type {any} */ found) => {
            const text = found.fileName && found.fileName !== file ? files.read(found.fileName) : undefined;
            return text === undefined
              ? { ...found, fileName: undefined, text: found.text.replace(file, extending.extends) }
              : { ...found, startPosition: positionOf(text, found.pos), endPosition: positionOf(text, found.end) };
          }),
        );
      }
      return {
        state: undefined,
        fileNames: program.getSourceFileNames(),
        configErrors: ask("getConfigFileParsingDiagnostics"),
        syntactic: () => ask("getSyntacticDiagnostics"),
        global: () => [...ask("getProgramDiagnostics"), ...ask("getGlobalDiagnostics")],
        semantic: (names) => names.flatMap((name) => ask("getSemanticDiagnostics", name)),
        declaration: (names) => names.flatMap((name) => ask("getDeclarationDiagnostics", name)),
        describe: (name) => describe(files, name),
        dispose: () => snapshot.dispose(),
      };
    },
  };
}
