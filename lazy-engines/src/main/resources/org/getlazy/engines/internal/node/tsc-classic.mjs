// The TypeScript compiler that is written in JavaScript, up to version 6.
import path from "node:path";

/** @import { Compiler, Diagnostic } from "./tsc.mjs" */
/** @import { Files } from "./tsc-files.mjs" */

/**
 * @typedef {object} Extension lets the compiler read another language
 * @property {(configFile: string) => object[]} fileTypes
 * @property {(options: object) => any} createProgram
 */

/**
 * @param {any} ts
 * @param {Extension} [extension]
 * @returns {Compiler}
 */
export function classicCompiler(ts, extension) {
  /** @type {(found: readonly any[]) => Diagnostic[]} */
  const convert = (found) =>
    found.map(({ file, start, length, code, category, messageText }) => ({
      fileName: file?.fileName,
      startPosition: start === undefined ? undefined : file?.getLineAndCharacterOfPosition(start),
      endPosition: start === undefined ? undefined : file?.getLineAndCharacterOfPosition(start + length),
      code,
      category,
      text: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));

  /** @type {(files: Files, folder: string) => Record<string, any>} */
  const hostOf = (files, folder) => ({
    getCurrentDirectory: () => folder,
    readFile: (/** @type {string} */ file) => files.read(file),
    fileExists: (/** @type {string} */ file) => files.isFile(file),
    directoryExists: (/** @type {string} */ name) => files.isFolder(name),
    realpath: (/** @type {string} */ file) => files.realPath(file),
    getDirectories: (/** @type {string} */ name) => files.entries(name).directories,
    /** @type {(top: string, extensions: unknown, excludes: unknown, includes: unknown, depth: unknown) => string[]} */
    readDirectory: (top, extensions, excludes, includes, depth) =>
      ts.matchFiles(top, extensions, excludes, includes, ts.sys.useCaseSensitiveFileNames, folder, depth, files.entries.bind(files), files.realPath.bind(files)),
  });

  return {
    version: ts.version,

    parseCommandLine(words) {
      const { options, fileNames, errors } = ts.parseCommandLine(words);
      return { options, fileNames, errors: convert(errors) };
    },

    parseConfig(file, options, files) {
      /** @type {any[]} */
      const fatal = [];
      const host = {
        ...hostOf(files, path.dirname(file)),
        useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
        onUnRecoverableConfigFileDiagnostic: (/** @type {any} */ error) => fatal.push(error),
      };
      const parsed = ts.getParsedCommandLineOfConfigFile(file, options, host, undefined, undefined, extension?.fileTypes(file));
      return parsed
        ? { ...parsed, errors: convert(ts.getConfigFileParsingDiagnostics(parsed)) }
        : { options, fileNames: [], errors: convert(fatal) };
    },

    createProgram(config, folder, files, old, changes) {
      /** @type {Map<string, {key: string, source: any}>} */
      const sources = new Map();
      let reusable = old?.state.sources;
      // The options have a hidden property, the config's source, which gives errors their place.
      const options = Object.create(Object.prototype, Object.getOwnPropertyDescriptors(config.options));
      // With the sources of referenced projects in place of their output, they need not have been built.
      options.disableSourceOfProjectReferenceRedirect = false;
      const host = Object.assign(ts.createCompilerHost(options), hostOf(files, folder), {
        useSourceOfProjectReferenceRedirect: () => true,
        jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeErrors,
        writeFile() {},
        /** @type {(file: string, how: any) => any} */
        getSourceFile(file, how) {
          const key = `${files.versionOf(file)} ${how.impliedNodeFormat}`;
          const known = reusable?.get(file);
          const text = known?.key === key ? undefined : files.read(file);
          const source = known?.key === key ? known.source : text === undefined ? undefined : ts.createSourceFile(file, text, how);
          sources.set(file, { key, source });
          return source;
        },
      });
      const program = (extension ?? ts).createProgram({
        rootNames: config.fileNames,
        options,
        projectReferences: config.projectReferences,
        host,
        oldProgram: changes === "sources" && !extension ? old?.state.program : undefined,
      });
      // The host lives as long as the program, and must not keep the one before alive.
      reusable = old = undefined;
      return {
        state: { sources, program },
        fileNames: program.getSourceFiles().map((/** @type {any} */ source) => source.fileName),
        syntactic: () => convert(program.getSyntacticDiagnostics()),
        global: () => convert([...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()]),
        semantic: (names) => names.flatMap((name) => convert(program.getSemanticDiagnostics(program.getSourceFile(name)))),
        declaration: (names) => names.flatMap((name) => convert(program.getDeclarationDiagnostics(program.getSourceFile(name)))),
        describe(name) {
          const { scriptKind, checkJsDirective } = program.getSourceFile(name);
          return { isJavaScript: scriptKind === ts.ScriptKind.JS || scriptKind === ts.ScriptKind.JSX, directive: checkJsDirective?.enabled };
        },
        dispose() {},
      };
    },
  };
}
