// Keeps one installation of a tool warm for one working folder. On stdin come JSON lines: the site, then requests.
// Each answer is a line on stdout that starts with a mark from lazy, so that nothing a config prints can pass for one.
import fs from "node:fs";
import net from "node:net";
import { stripVTControlCharacters } from "node:util";
import * as inputs from "./inputs.mjs";

/**
 * @typedef {object} Site
 * @property {string} root the project's root
 * @property {string} installation the linter's package folder
 * @property {string | null} flatConfig
 *
 * @typedef {object} File
 * @property {string} path absolute; it need not exist
 * @property {string} text with its byte-order mark, if it has one; empty unless it is to be linted
 * @property {string} language
 * @property {boolean} isUsual whether it is in one of the linter's own languages
 * @property {boolean} isNamed whether the project gives ESLint more than the files that `eslint .` finds under a legacy config
 * @property {boolean} hasConfig whether one of the project's config files governs it
 * @property {boolean} hasSentConfig whether part of `given` came from the client
 * @property {Record<string, any>} given config from lazy.yaml and the client
 * @property {string[]} options those of the project's script
 * @property {boolean} isListed whether that script names the file or has a glob for it, and not only its folder
 *
 * @typedef {object} Finding
 * @property {boolean} isError
 * @property {string} message
 * @property {string | null} [rule]
 * @property {number} [line]
 * @property {number} [column]
 * @property {number} [endLine]
 * @property {number} [endColumn]
 * @property {string} [url]
 * @property {{range: [number, number], text: string}} [fix]
 * @property {boolean} [fatal] whether it stopped the rules from running
 *
 * @typedef {object} Answer With none of these, the tool has nothing to do with the file.
 * @property {true} [ignored]
 * @property {Finding[]} [findings]
 * @property {string} [formatted]
 * @property {string} [unchecked] why the file does not count as checked; empty if that goes without saying
 * @property {string} [failure]
 * @property {"LF" | "CR" | "UNICODE"} [lineEnds]
 *
 * @typedef {object} Linter
 * @property {(file: File) => Promise<Answer>} lint
 * @property {(file: File) => Promise<string | undefined>} key
 * @property {(file: File) => Promise<boolean>} reads whether the config covers a file that is not usual
 * @property {(file: File) => Promise<boolean>} ignoresFolder whether the config ignores the whole folder of a file
 */

const [tool, mark] = process.argv.splice(2);
const write = process.stdout.write.bind(process.stdout);
process.stdout.write = process.stderr.write.bind(process.stderr);

/** @type {{open: (site: Site) => Promise<Record<string, (item: any) => Promise<unknown>>>}} */
const { open } = await import(`./${tool}.mjs`);
/** @type {ReturnType<typeof open> | undefined} */
let opened;

/** @param {unknown} error */
function describe(error) {
  return stripVTControlCharacters(error instanceof Error ? error.message : String(error))
    .replace(/\nRequire stack:(\n- .*)*|\n\s+at .*/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

/**
 * @param {Site} site
 * @param {{action: string, files: {path: string}[]}} request names a method of the tool, and what to call it with
 */
async function answer(site, { action, files }) {
  if (inputs.haveChanged(files.map((file) => file.path)) && opened) {
    // Node cannot unload a module, and plugins keep caches of their own.
    return { stale: true };
  }
  const answers = [];
  for (const file of files) {
    inputs.workOn(file.path);
    try {
      const value = await (await (opened ??= open(site)))[action]?.(file);
      answers.push(action === "lint" ? value : { value });
    } catch (error) {
      answers.push({ thrown: describe(error) });
    }
  }
  inputs.noteRequiredModules();
  return { answers };
}

/**
 * Moves lazy's requests to another descriptor, and leaves an empty standard input. A config or plugin that reads it would
 * otherwise wait for ever.
 */
function takeRequests() {
  let fd;
  try {
    fd = fs.openSync("/dev/stdin", fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  } catch {
    return process.stdin;
  }
  fs.closeSync(0);
  // A new descriptor gets the lowest free number.
  fs.openSync("/dev/null", "r");
  return new net.Socket({ fd, readable: true, writable: false });
}

/** Some versions of `readline` also end a line at U+2028, which JSON leaves unescaped. */
async function* lines() {
  let unfinished = "";
  for await (const chunk of requests.setEncoding("utf8")) {
    const parts = chunk.split("\n");
    parts[0] = unfinished + parts[0];
    unfinished = parts.pop();
    yield* parts;
  }
}

const requests = takeRequests();
inputs.watch();
/** @type {Site | undefined} */
let site;
for await (const line of lines()) {
  if (site) {
    write(`\n${mark}${JSON.stringify(await answer(site, JSON.parse(line)))}\n`);
  } else {
    site = JSON.parse(line);
  }
}
process.exit(0);
