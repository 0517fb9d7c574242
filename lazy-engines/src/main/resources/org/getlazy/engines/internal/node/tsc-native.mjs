// The native TypeScript compiler from 7.1 on, through the API of its package. That keeps the compiler running as a child process.
import { Files } from "./tsc-files.mjs";

/** @import { Compiler, Diagnostic } from "./tsc.mjs" */

const LEADING_COMMENTS = /^#!.*|\s+|\/\/.*|\/\*[^]*?\*\//gy;

/** @type {(found: any, depth?: number) => string} */
const textOf = ({ text, messageChain = [] }, depth = 0) =>
  ["  ".repeat(depth) + text, ...messageChain.map((/** @type {any} */ next) => textOf(next, depth + 1))].join("\n");

/** @type {(found: readonly any[]) => Diagnostic[]} */
export const convert = (found) =>
  found.map((each) => {
    const { fileName, startPosition, endPosition, code, category } = each;
    return { fileName, startPosition, endPosition, code, category, text: textOf(each) };
  });

/**
 * @param {Files} files
 * @param {string} name
 */
export function describe(files, name) {
  const comments = [...(files.read(name) ?? "").matchAll(LEADING_COMMENTS)];
  const word = comments.map(([comment]) => /^\/\/\/?\s*@ts-(no)?check(?![^\s:])/i.exec(comment)).findLast(Boolean);
  return { isJavaScript: /\.[cm]?jsx?$/.test(name), directive: word ? !word[1] : undefined };
}

/**
 * The callbacks through which the compiler sees the files of the project that it is working on.
 *
 * @param {() => Files} current
 * @param {unknown} useDisk the answer that makes the compiler read a file itself, which is faster than sending it
 */
export const fileSystemOf = (current, useDisk) => ({
  readFile(/** @type {string} */ file) {
    if (current().isInRequest(file)) {
      return current().read(file);
    }
    current().versionOf(file);
    return useDisk;
  },
  fileExists: (/** @type {string} */ file) => current().isFile(file),
  directoryExists: (/** @type {string} */ folder) => current().isFolder(folder),
  getAccessibleEntries: (/** @type {string} */ folder) => current().entries(folder),
  realpath: (/** @type {string} */ file) => current().realPath(file),
});

/**
 * @param {string} version
 * @param {(name: string) => Promise<any>} load imports an export of the package
 * @returns {Promise<Compiler>}
 */
export async function nativeCompiler(version, load) {
  const [{ API }, { serverFS }] = await Promise.all([load("./sync"), load("./fs")]);
  let current = new Files();
  const rest = { stat: serverFS.useOS, writeFile: serverFS.noop, removeFile: serverFS.noop };
  const api = new API({ cwd: process.cwd(), fs: { ...fileSystemOf(() => current, serverFS.useOS), ...rest } });

  return {
    version,

    parseCommandLine(words) {
      const { options, fileNames, errors } = api.parseCommandLine(words);
      return { options, fileNames: fileNames ?? [], errors: convert(errors ?? []) };
    },

    parseConfig(file, options, files) {
      current = files;
      const parsed = api.parseConfigFile(file);
      return { ...parsed, fileNames: parsed.fileNames ?? [], options: { ...parsed.options, ...options }, errors: convert(parsed.errors ?? []) };
    },

    // The compiler shares the syntax trees of unchanged files with the program before, which is still open.
    createProgram({ fileNames, options, projectReferences }, _folder, files) {
      current = files;
      const program = api.createProgram(fileNames, { ...options, disableSourceOfProjectReferenceRedirect: false }, { projectReferences });
      /** @type {(method: string, names?: string[]) => Diagnostic[]} */
      const ask = (method, names) => {
        current = files;
        return names?.length === 0 ? [] : convert(program[method](names));
      };
      return {
        state: undefined,
        fileNames: program.getSourceFileNames(),
        syntactic: () => ask("getSyntacticDiagnostics"),
        global: () => [...ask("getProgramDiagnostics"), ...ask("getGlobalDiagnostics")],
        semantic: (names) => ask("getSemanticDiagnostics", names),
        declaration: (names) => ask("getDeclarationDiagnostics", names),
        describe: (name) => describe(files, name),
        dispose: () => program.dispose(),
      };
    },
  };
}
