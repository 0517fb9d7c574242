// The native TypeScript compiler, through the API of its package. That keeps the compiler running as a child process.
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Files } from "./tsc-files.mjs";

/** @import { Compiler, Diagnostic } from "./tsc.mjs" */

const LEADING_COMMENTS = /^#!.*|\s+|\/\/.*|\/\*[^]*?\*\//gy;

/** @type {(found: any, depth?: number) => string} */
const textOf = ({ text, messageChain = [] }, depth = 0) =>
  ["  ".repeat(depth) + text, ...messageChain.map((/** @type {any} */ next) => textOf(next, depth + 1))].join("\n");

/** @type {(found: readonly any[]) => Diagnostic[]} */
const convert = (found) =>
  found.map((each) => {
    const { fileName, startPosition, endPosition, code, category } = each;
    return { fileName, startPosition, endPosition, code, category, text: textOf(each) };
  });

/**
 * @param {string} installation
 * @returns {Promise<Compiler>}
 */
export async function nativeCompiler(installation) {
  const { version, exports } = createRequire(import.meta.url)(path.join(installation, "package.json"));
  if (!exports?.["./sync"] || !exports["./fs"]) {
    throw new Error(`lazy needs the API that TypeScript has had again since 7.1, and this is ${version}. Upgrade it`);
  }
  const load = (/** @type {string} */ name) => import(pathToFileURL(path.join(installation, exports[name])).href);
  const [{ API }, { serverFS }] = await Promise.all([load("./sync"), load("./fs")]);
  /** Those of the project that the compiler is working on. */
  let current = new Files();
  const api = new API({
    cwd: process.cwd(),
    fs: {
      // The compiler reads a saved file faster than it could be sent.
      readFile: (/** @type {string} */ file) => (current.isInRequest(file) ? current.read(file) : (current.versionOf(file), serverFS.useOS)),
      fileExists: (/** @type {string} */ file) => current.isFile(file),
      directoryExists: (/** @type {string} */ folder) => current.isFolder(folder),
      getAccessibleEntries: (/** @type {string} */ folder) => current.entries(folder),
      realpath: (/** @type {string} */ file) => current.realPath(file),
      stat: serverFS.useOS,
      writeFile: serverFS.noop,
      removeFile: serverFS.noop,
    },
  });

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
        describe(name) {
          const comments = [...(files.read(name) ?? "").matchAll(LEADING_COMMENTS)];
          const word = comments.map(([comment]) => /^\/\/\/?\s*@ts-(no)?check(?![^\s:])/i.exec(comment)).findLast(Boolean);
          return { isJavaScript: /\.[cm]?jsx?$/.test(name), directive: word ? !word[1] : undefined };
        },
        dispose: () => program.dispose(),
      };
    },
  };
}
