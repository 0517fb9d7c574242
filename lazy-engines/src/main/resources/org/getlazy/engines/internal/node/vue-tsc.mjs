// vue-tsc: the project's TypeScript, with the language plug-in that vue-tsc gives it.
import { createRequire } from "node:module";
import path from "node:path";
import { classicCompiler } from "./tsc-classic.mjs";
import { checkerOf } from "./tsc.mjs";

/** @param {import("./worker.mjs").Site} site */
export async function open(site) {
  /** @type {(name: string) => any} */
  const load = createRequire(path.join(site.installation, "package.json"));
  const ts = load("typescript");
  if (!ts.createProgram) {
    throw new Error(`vue-tsc needs TypeScript 5 or 6, and this is ${ts.version}`);
  }
  const vue = load("@vue/language-core");
  const { proxyCreateProgram } = load("@volar/typescript/lib/node/proxyCreateProgram");

  /** @type {(host: any, configFile: string | undefined) => any} */
  const optionsOf = (host, configFile) =>
    (configFile ? vue.createParsedCommandLine(ts, host, configFile) : vue.createParsedCommandLineByJson(ts, host, process.cwd(), {})).vueOptions;

  const compiler = classicCompiler(ts, {
    fileTypes(configFile) {
      const options = optionsOf(ts.sys, configFile);
      /** @type {string[]} */
      const extensions = vue.getAllExtensions?.(options) ?? options.extensions;
      return extensions.map((extension) => ({ extension, isMixedContent: true, scriptKind: ts.ScriptKind.Deferred }));
    },
    createProgram(/** @type {any} */ given) {
      const { options, host } = given;
      options.allowNonTsExtensions = true;
      // Reading the config through the host makes a change of Vue's options show.
      const vueOptions = optionsOf({ ...ts.sys, readFile: host.readFile }, options.configFilePath);
      const plugin = vue.createVueLanguagePlugin(ts, options, vueOptions, (/** @type {string} */ id) => id);
      // A proxy remembers where imports lead, so each program gets its own.
      return proxyCreateProgram(ts, ts.createProgram, () => ({ languagePlugins: [plugin] }))(given);
    },
  });
  return checkerOf(compiler, site);
}
