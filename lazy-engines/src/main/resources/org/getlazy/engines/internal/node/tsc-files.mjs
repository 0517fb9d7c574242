// The files as a compiler sees them: the texts of a request on top of the disk. It notes what the compiler learnt, so
// that the next request can tell whether a program and its answers still hold.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { foldersUp } from "./inputs.mjs";

/** A second write within one tick of the file system's clock would leave the same stamp. */
const TICK_MILLIS = 2000;

/** @param {string} file */
function statOf(file) {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** @param {string} file */
function stampOf(file) {
  const stats = statOf(file);
  return stats && Date.now() - stats.ctimeMs > TICK_MILLIS ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined;
}

/** @param {string | undefined} text */
const digest = (text) => (text === undefined ? "absent" : createHash("sha1").update(text).digest("base64"));

/**
 * Decodes a file as tsc does.
 *
 * @param {string} file
 */
function savedText(file) {
  try {
    const bytes = fs.readFileSync(file);
    const mark = bytes.toString("hex", 0, 2);
    return mark === "fffe" || mark === "feff"
      ? new TextDecoder(mark === "fffe" ? "utf-16le" : "utf-16be").decode(bytes)
      : bytes.toString("utf8").replace(/^\uFEFF/, "");
  } catch {
    return undefined;
  }
}

export class Files {
  /** @type {Map<string, {stamp: string | undefined, digest: string}>} */
  #contents = new Map();
  /** @type {Map<string, {ask: () => unknown, answer: string}>} */
  #lookups = new Map();
  /** @type {Map<string, string>} */
  #texts = new Map();
  /** @type {Set<string>} The files of the request that were never saved, and the folders above them. */
  #unsaved = new Set();
  /** @type {Set<string>} */
  #edited = new Set();

  /** @param {Map<string, string>} texts by absolute path */
  use(texts) {
    this.#texts = texts;
    this.#unsaved = new Set([...texts.keys()].filter((file) => !statOf(file)).flatMap(foldersUp));
    return this;
  }

  /** @param {string} file */
  read(file) {
    const stamp = this.#texts.has(file) ? undefined : stampOf(file);
    const text = this.#texts.get(file) ?? savedText(file);
    const now = { stamp, digest: digest(text) };
    if ((this.#contents.get(file) ?? now).digest !== now.digest) {
      this.#edited.add(file);
    }
    this.#contents.set(file, now);
    return text;
  }

  /**
   * Changes with the file's text, and is cheap for a file that was read before.
   *
   * @param {string} file
   */
  versionOf(file) {
    const stamp = this.#contents.get(file)?.stamp;
    if (!stamp || this.#texts.has(file) || stamp !== stampOf(file)) {
      this.read(file);
    }
    return this.#contents.get(file)?.digest;
  }

  /** @param {string} file */
  isInRequest(file) {
    return this.#texts.has(file);
  }

  /**
   * @template T
   * @param {string} question
   * @param {() => T} ask
   */
  #lookUp(question, ask) {
    const answer = ask();
    this.#lookups.set(question, { ask, answer: JSON.stringify(answer) });
    return answer;
  }

  /** @param {string} file */
  isFile(file) {
    return this.#lookUp(`file ${file}`, () => this.#texts.has(file) || Boolean(statOf(file)?.isFile()));
  }

  /** @param {string} folder */
  isFolder(folder) {
    return this.#lookUp(`folder ${folder}`, () => statOf(folder)?.isDirectory() ?? (this.#unsaved.has(folder) && !this.#texts.has(folder)));
  }

  /** @param {string} file */
  realPath(file) {
    return this.#lookUp(`link ${file}`, () => (statOf(file) ? fs.realpathSync.native(file) : file));
  }

  /** @param {string} folder */
  entries(folder) {
    return this.#lookUp(`entries ${folder}`, () => {
      /** @type {{files: string[], directories: string[], symlinks: string[]}} */
      const found = { files: [], directories: [], symlinks: [] };
      const saved = statOf(folder)?.isDirectory() ? readFolder(folder) : [];
      for (const entry of saved) {
        const kind = entry.isSymbolicLink() ? statOf(path.join(folder, entry.name)) : entry;
        if (kind?.isFile() || kind?.isDirectory()) {
          found[kind.isFile() ? "files" : "directories"].push(entry.name);
          found.symlinks.push(...(entry.isSymbolicLink() ? [entry.name] : []));
        }
      }
      for (const file of this.#unsaved) {
        if (path.dirname(file) === path.resolve(folder) && !statOf(file)) {
          found[this.#texts.has(file) ? "files" : "directories"].push(path.basename(file));
        }
      }
      Object.values(found).forEach((names) => names.sort());
      return found;
    });
  }

  /**
   * What differs from that which the compiler learnt. After a change of "layout", an import may lead elsewhere.
   *
   * @returns {"nothing" | "sources" | "layout"}
   */
  changes() {
    this.#contents.forEach((_, file) => this.versionOf(file));
    const edited = [...this.#edited];
    this.#edited.clear();
    if (edited.some((file) => file.endsWith(".json")) || [...this.#lookups.values()].some(({ ask, answer }) => JSON.stringify(ask()) !== answer)) {
      this.#lookups.clear();
      return "layout";
    }
    return edited.length > 0 ? "sources" : "nothing";
  }
}

/**
 * tsc takes a folder that it may not read for empty.
 *
 * @param {string} folder
 */
function readFolder(folder) {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
