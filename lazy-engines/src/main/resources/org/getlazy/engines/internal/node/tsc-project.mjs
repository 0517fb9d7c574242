// One config's program, and what it has answered since its files last changed.
import { Files } from "./tsc-files.mjs";

/** @import { Compiler, Diagnostic, Program } from "./tsc.mjs" */
/** @import { Compilation } from "./tsc-commands.mjs" */

/**
 * @typedef {object} Known
 * @property {Map<string, string | undefined>} reasons for each file, why its types are not checked
 * @property {Diagnostic[]} syntactic
 * @property {Diagnostic[]} global
 * @property {Diagnostic[]} late those that do not stop tsc and belong to no source, such as a global type that a file misses
 * @property {Map<string, Diagnostic[]>} semantic by file, as far as they were asked for
 * @property {Map<string, Diagnostic[]>} declaration
 */

/**
 * @param {Program} program
 * @param {Record<string, any>} options
 * @param {string} name
 */
function whyUnchecked(program, options, name) {
  if (options.noCheck) {
    return "its config has noCheck";
  } else if (options.skipLibCheck && /\.d\.([cm]?|[^/]*\.)ts$/.test(name)) {
    return "skipLibCheck leaves out declaration files";
  } else if (name.includes("/node_modules/")) {
    return undefined;
  }
  const { isJavaScript, directive } = program.describe(name);
  if (directive === false) {
    return "it has @ts-nocheck";
  }
  return isJavaScript && !directive && !options.checkJs ? "JavaScript is checked only with checkJs or @ts-check" : undefined;
}

export class Project {
  #compiler;
  #files = new Files();
  #options = "";
  #layout = "";
  /** @type {Program | undefined} */
  #program;
  /** @type {Known | undefined} */
  #known;

  /** @param {Compiler} compiler */
  constructor(compiler) {
    this.#compiler = compiler;
  }

  isWarm() {
    return this.#program !== undefined;
  }

  cool() {
    this.#program?.dispose();
    this.#program = undefined;
  }

  /**
   * Goes through the stages of tsc, which stops after the first that finds something.
   *
   * @param {Compilation} compilation
   * @param {string} folder
   * @param {Map<string, string>} texts
   * @param {(name: string) => boolean} isWanted
   */
  check({ file, config, references }, folder, texts, isWanted) {
    const { options } = config;
    const files = this.#files.use(texts);
    const optionsNow = JSON.stringify(options);
    const layoutNow = JSON.stringify([config, ...references].map((each) => [each.options, each.fileNames, each.projectReferences]));
    const changed = files.changes();
    const changes = layoutNow === this.#layout ? changed : "layout";
    // Errors in the options have their place in this text, so a change to it must show.
    files.versionOf(file);
    if (optionsNow !== this.#options) {
      this.cool();
    }
    [this.#options, this.#layout] = [optionsNow, layoutNow];

    const compile = () => {
      const old = this.#program;
      this.#program = this.#compiler.createProgram(config, folder, files, old, changes);
      old?.dispose();
      return this.#program;
    };
    if (changes !== "nothing" || !this.#known) {
      const program = compile();
      const own = new Set(config.fileNames);
      const foreign = new Set(references.flatMap((each) => each.fileNames).filter((name) => !own.has(name)));
      const names = program.fileNames.filter((name) => !foreign.has(name));
      const syntactic = program.syntactic();
      this.#known = {
        reasons: new Map(names.map((name) => [name, whyUnchecked(program, options, name)])),
        syntactic,
        global: syntactic.length > 0 ? [] : program.global(),
        late: program.configErrors ?? [],
        semantic: new Map(),
        declaration: new Map(),
      };
    }

    const known = this.#known;
    const names = [...known.reasons.keys()].filter(isWanted);
    /** @param {"semantic" | "declaration"} stage */
    const run = (stage) => {
      const missing = names.filter((name) => !known[stage].has(name));
      if (missing.length > 0) {
        const found = (this.#program ?? compile())[stage](missing);
        missing.forEach((name) => known[stage].set(name, []));
        found.forEach((each) => (known[stage].get(each.fileName ?? "") ?? known.late).push(each));
      }
      return names.flatMap((name) => known[stage].get(name) ?? []);
    };
    const stoppedBy = known.syntactic[0] ?? known.global[0];
    const diagnostics = stoppedBy ? known.syntactic.filter((each) => isWanted(each.fileName ?? "")) : run("semantic");
    // tsc has reported errors in declarations without writing them since 5.6.
    const declares = (options.declaration || options.composite) && !(options.noEmit && /^(4|5\.[0-5])\./.test(this.#compiler.version));
    if (declares && !stoppedBy && (diagnostics.length === 0 || !(options.noEmit || options.noEmitOnError))) {
      diagnostics.push(...run("declaration"));
    }
    return {
      reasons: new Map(names.map((name) => [name, known.reasons.get(name)])),
      diagnostics,
      general: [...config.errors, ...known.global, ...known.late],
      stoppedBy,
    };
  }
}
