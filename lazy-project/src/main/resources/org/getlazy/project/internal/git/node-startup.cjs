// Keeps Node.js in a snapshot. lazy defines TOP, TREE and CACHE above this text.
//
// Installed packages are links to the work tree, TOP. Node.js and TypeScript find a file's imports from its real path,
// so they would go on in the work tree. Here a real path in TOP gets the prefix TREE, as if the packages were copies.

/* global TOP, TREE, CACHE */

const fs = require("fs");
const Module = require("module");
const { tmpdir } = require("os");

const real = fs.realpathSync.native;
const tree = real(TREE);
const staying = [CACHE, tmpdir(), `${TOP}/.git`]
  .filter((folder) => fs.existsSync(folder))
  .map((folder) => real(folder))
  .filter((folder) => folder.startsWith(`${TOP}/`));

/**
 * @param {string} file
 * @param {string} folder
 */
function isIn(file, folder) {
  return `${file}/`.startsWith(`${folder}/`);
}

/** @param {any} file a real path, which a caller may have asked for as a buffer */
function moved(file) {
  if (typeof file !== "string" || staying.some((folder) => isIn(file, folder))) {
    return file;
  }
  // A source that the snapshot lacks must be missing. A package that it lacks is used where it is.
  const moves = file.includes("/node_modules/") ? fs.existsSync(tree + file) : isIn(file, TOP);
  return moves ? tree + file : file;
}

/** @param {Function} original */
function returning(original) {
  return (/** @type {any[]} */ ...given) => moved(original(...given));
}

/** @param {Function} original */
function callingBack(original) {
  return (/** @type {any[]} */ ...given) => {
    const done = given.pop();
    original(...given, (/** @type {unknown} */ error, /** @type {unknown} */ file) => done(error, moved(file)));
  };
}

const promised = fs.promises.realpath;
Object.assign(fs, {
  realpathSync: Object.assign(returning(fs.realpathSync), { native: returning(real) }),
  realpath: Object.assign(callingBack(fs.realpath), { native: callingBack(fs.realpath.native) }),
});
fs.promises.realpath = (file, /** @type {any} */ options) => promised(file, options).then(moved);
Module.syncBuiltinESMExports();
