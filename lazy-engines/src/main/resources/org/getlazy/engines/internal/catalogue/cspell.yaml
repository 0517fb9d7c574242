meta: {languages: []}
run: [cspell, lint, --no-cache, --no-progress, --no-summary, --no-color, --no-must-find-files, --reporter=default, "--file={files}"]
package: {npm: cspell, version: 9.8.0}
config_files: &configs
  ['package.json#"cspell": {', .cspell.json, cspell.json, .cSpell.json, cSpell.json, .cspell.jsonc, cspell.jsonc, .cspell.yaml,
   cspell.yaml, .cspell.yml, cspell.yml, cspell.config.json, cspell.config.jsonc, cspell.config.yaml, cspell.config.yml,
   cspell.config.js, cspell.config.cjs, cspell.config.mjs, cspell.config.ts, cspell.config.mts, cspell.config.toml,
   .cspell.config.json, .cspell.config.jsonc, .cspell.config.yaml, .cspell.config.yml, .config/cspell.json,
   .config/cspell.yaml, .config/cspell.config.yaml, .vscode/cspell.json]
root_markers: *configs
canary: {text: "qzxwvk jjkqpz\n"}
project: {config_names_files: '\bfiles"?\s*[:=]', args: [.]}
counts_as_check: false
# It reads word lists from any file or package.
cache: false
scripts:
  options: '--dot | --(?:no-)?gitignore | --no-config-search | (?:-[ce]|--(?:config|exclude|locale|dictionary|disable-dictionary|report))[=\s]\S+'
  ignored: '-[uv] | --(?:no-)?(?:progress|summary|color|cache|must-find-files|relative|show-suggestions) | --quiet | --unique | --show-context | --cache-\w+[=\s]\S+'
output:
  format: regex
  pattern: '^(?<path>.+?):(?<line>\d+):(?<column>\d+) - (?<message>.+)$'
  columns: utf16
