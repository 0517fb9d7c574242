// Records every file that this process loads, reads or looks for, and tells when one has changed.
import fs from "node:fs";
import { Session } from "node:inspector";
import { createRequire, syncBuiltinESMExports } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";

/**
 * @typedef {"content" | "presence" | "listing"} Aspect
 * @typedef {{file: string, aspect: Aspect, state: string}} Input
 */

const { statSync, readdirSync, readFileSync } = fs;
const requireCache = createRequire(import.meta.url).cache;

/** @type {Record<string, Aspect>} */
const WATCHED_CALLS = {
  readFile: "content",
  open: "content",
  stat: "presence",
  lstat: "presence",
  access: "presence",
  exists: "presence",
  readdir: "listing",
  opendir: "listing",
};
const INSTALL_RECORDS = [".package-lock.json", ".modules.yaml", ".yarn-integrity", ".yarn-state.yml"];
const CONFIG_NAME = /^(\.?(eslint|stylelint|prettier)(rc|\.config)(\.\w+)?|package\.(json|yaml)|\.(editorconfig|git|hg))$/;
const PACKAGE = /^(.*\/node_modules\/((?:@[^/]+\/)?[^/.@][^/]*))\//;
const ABSENT = "absent";
const NEVER_CURRENT = "never current";

/** @type {Map<string, Input>} What shaped the config. */
const settings = new Map();
/** @type {Map<string, Input>} What parsers and rules read, such as the other files of a TypeScript program. */
const sources = new Map();
/** @type {Map<string, Map<string, Input>>} Configs that a folder lacks. They matter only to the files below it. */
const absentConfigs = new Map();
/** @type {Set<string>} */
const modules = new Set();

let current = "";
let requestBegan = 0;
let rulesAreRunning = false;
let isLooking = false;

/**
 * @param {string} file
 * @param {Aspect} aspect
 */
function stateOf(file, aspect) {
  const wasLooking = isLooking;
  isLooking = true;
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) {
      return ABSENT;
    } else if (stats.isDirectory()) {
      return aspect === "listing" ? readdirSync(file).join("/") : "folder";
    } else if (aspect !== "content") {
      return "file";
    }
    // A module is noted after it was read, so a write during this request may have come in between.
    const isRacy = stats.ctimeMs >= requestBegan && stats.ctimeMs <= Date.now();
    return isRacy ? NEVER_CURRENT : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return ABSENT;
  } finally {
    isLooking = wasLooking;
  }
}

/**
 * @param {Map<string, Input>} group
 * @param {string} file
 * @param {Aspect} aspect
 */
function record(group, file, aspect) {
  // An installed package changes as a whole, so one file stands for its hundreds. Shared configs do get edited.
  const [, folder, name] = PACKAGE.exec(file) ?? [];
  if (folder && !name?.includes("config") && !current.startsWith(`${folder}/`)) {
    file = `${folder}/package.json`;
    aspect = "content";
  }
  const id = `${aspect} ${file}`;
  if (group.has(id)) {
    return;
  }
  const input = { file, aspect, state: stateOf(file, aspect) };
  const owner = path.dirname(file).replace(/\/\.config$/, "");
  if (input.state === ABSENT && CONFIG_NAME.test(path.basename(file)) && current.startsWith(`${owner}/`)) {
    const absent = absentConfigs.get(owner) ?? new Map();
    absentConfigs.set(owner, absent.set(id, input));
  } else {
    group.set(id, input);
  }
}

/**
 * @param {unknown} target as given to a function of `fs`
 * @param {Aspect} aspect
 */
function noteAccess(target, aspect) {
  const name = target instanceof URL && target.protocol === "file:" ? fileURLToPath(target) : target;
  if (isLooking || typeof name !== "string" || /^\/(dev\/(?!shm\/)|proc\/|sys\/)/.test(name)) {
    return;
  }
  const file = path.resolve(name);
  // Linters look at the file and its folders on their way to a config. Saving a new buffer changes no config.
  const isOnTheWay = aspect === "presence" && `${current}/`.startsWith(`${file}/`);
  if (!isOnTheWay) {
    record(rulesAreRunning ? sources : settings, file, aspect);
  }
}

/** @param {string} name a path, a file URL, or the name of a script that has no file */
function noteModule(name) {
  if (!modules.has(name) && /^(file:\/\/)?\//.test(name)) {
    modules.add(name);
    record(settings, name.startsWith("/") ? name : fileURLToPath(name), "content");
  }
}

/**
 * @param {any} owner
 * @param {string} name
 * @param {Aspect} aspect
 */
function intercept(owner, name, aspect) {
  if (owner[name]) {
    owner[name] = new Proxy(owner[name], {
      apply(original, self, parameters) {
        const opensToWrite = /^open(Sync)?$/.test(name) && /[wa]/.test(typeof parameters[1] === "string" ? parameters[1] : "");
        if (!opensToWrite) {
          noteAccess(parameters[0], aspect);
        }
        return Reflect.apply(original, self, parameters);
      },
    });
  }
}

/**
 * The folder and all above it.
 *
 * @param {string} folder
 * @returns {string[]}
 */
export function foldersUp(folder) {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUp(parent)];
}

/** Starts recording. */
export function watch() {
  for (const [name, aspect] of Object.entries(WATCHED_CALLS)) {
    intercept(fs, name, aspect);
    intercept(fs, `${name}Sync`, aspect);
    intercept(fs.promises, name, aspect);
  }
  syncBuiltinESMExports();

  // Only V8 knows of every ES module, however it was loaded. This session is in-process and opens no port.
  const session = new Session();
  session.connect();
  session.post("Debugger.enable");
  session.post("Debugger.setSkipAllPauses", { skip: true });
  session.on("Debugger.scriptParsed", ({ params }) => noteModule(params.url));

  // Node resolves imports without `fs`. These files change when an import may lead elsewhere.
  requestBegan = Date.now();
  for (const folder of foldersUp(process.cwd())) {
    record(settings, path.join(folder, "package.json"), "content");
    for (const name of INSTALL_RECORDS) {
      record(settings, path.join(folder, "node_modules", name), "content");
    }
  }
}

/** Adds the JSON modules, which are no scripts to V8. */
export function noteRequiredModules() {
  for (const name in requireCache) {
    noteModule(name);
  }
}

/** @param {string} file the one that the coming reads are made for */
export function workOn(file) {
  current = file;
}

/**
 * Runs the parser and the rules on the current file.
 *
 * @template T
 * @param {string} text
 * @param {boolean} isRemembered whether the parser uses this text for other files' answers too
 * @param {() => Promise<T>} lint
 */
export async function whileLinting(text, isRemembered, lint) {
  rulesAreRunning = true;
  try {
    return await lint();
  } finally {
    rulesAreRunning = false;
    if (isRemembered) {
      const state = stateOf(current, "content");
      const isSaved = savedText(current)?.replace(/^\uFEFF/, "") === text.replace(/^\uFEFF/, "");
      sources.set(`content ${current}`, { file: current, aspect: "content", state: isSaved ? state : NEVER_CURRENT });
    }
  }
}

/**
 * Reads a file without recording it, for a caller that reads it anew each time.
 *
 * @param {string} file
 */
export function savedText(file) {
  return unrecorded(() => (statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, "utf8") : undefined));
}

/**
 * Runs synchronous code that notices changes to its files by itself.
 *
 * @template T
 * @param {() => T} work
 */
export function unrecorded(work) {
  const wasLooking = isLooking;
  isLooking = true;
  try {
    return work();
  } finally {
    isLooking = wasLooking;
  }
}

/**
 * Whether a new process might answer differently for these files. Call it at the start of each request.
 *
 * @param {string[]} files
 */
export function haveChanged(files) {
  requestBegan = Date.now();
  /** @param {Input} input */
  const differs = ({ file, aspect, state }) => state === NEVER_CURRENT || stateOf(file, aspect) !== state;
  // The request brings that file's text, so its copy on disk does not count.
  const replaced = files.length === 1 ? files[0] : undefined;
  const folders = new Set(files.flatMap((file) => foldersUp(path.dirname(file))));
  return (
    [...settings.values()].some(differs) ||
    [...folders].some((folder) => [...(absentConfigs.get(folder)?.values() ?? [])].some(differs)) ||
    [...sources.values()].some((input) => input.file !== replaced && differs(input))
  );
}
