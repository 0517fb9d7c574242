meta:
  role: formatter
  languages: [JavaScript, TypeScript, TSX, Vue, CSS, SCSS, Less, HTML, JSON, JSON with Comments, JSON5, YAML, Markdown, MDX, GraphQL]
package: {npm: prettier, version: 3.10.3, needs: node, needs_if: prettier}
worker: {script: prettier, oldest_version: 2}
config_files: [.prettierrc, .prettierrc.json, .prettierrc.yml, .prettierrc.yaml, .prettierrc.json5, .prettierrc.toml,
  .prettierrc.js, .prettierrc.mjs, .prettierrc.cjs, .prettierrc.ts, .prettierrc.mts, .prettierrc.cts,
  prettier.config.js, prettier.config.mjs, prettier.config.cjs, prettier.config.ts, prettier.config.mts, prettier.config.cts,
  # The name alone is also that of a dependency, so these have the start of options or of a shared config.
  'package.json#"prettier": {', 'package.json#"prettier":{', 'package.json#"prettier": "@', 'package.json#"prettier": ".',
  'package.json#"prettier": "prettier-config', .prettierignore]
root_markers: [.prettierignore]
note: Also formats the types of its plug-ins and overrides.
scripts:
  each: true
  options: >-
    --(?:no-)?(?:semi|single-quote|jsx-single-quote|use-tabs|bracket-spacing|bracket-same-line|single-attribute-per-line
      |vue-indent-script-and-style|experimental-ternaries|(?:require|insert|check-ignore)-pragma) | --no-(?:editor)?config
    | --(?:config|config-precedence|ignore-path|plugin|parser|print-width|tab-width|trailing-comma|arrow-parens|end-of-line|prose-wrap
      |quote-props|object-wrap|html-whitespace-sensitivity|embedded-language-formatting|experimental-operator-position)[=\s]\S+
  ignored: >-
    -[clwu]+ | --(?:check|write|list-different|ignore-unknown|cache|(?:no-)?color|no-error-on-unmatched-pattern)
    | --(?:log-?level|cache-location|cache-strategy)[=\s]\S+
