meta: {languages: [JavaScript, TypeScript, Vue, Svelte, CSS, SCSS, Less, HTML, JSON, JSON with Comments, JSON5, YAML, TOML, Markdown, MDX, GraphQL, Handlebars], role: formatter}
run: [oxfmt, --no-error-on-unmatched-pattern, "{files}"]
package: {npm: oxfmt, version: 0.83.0}
formats: in_place
root_markers: [.oxfmtrc.json, .oxfmtrc.jsonc, oxfmt.config.ts, oxfmt.config.mts]
config_files: [.oxfmtrc.json, .oxfmtrc.jsonc, oxfmt.config.ts, oxfmt.config.mts, .editorconfig, .prettierignore]
# Sorting Tailwind's classes reads the project's style sheets.
cache_unless: (?i)tailwind
scripts:
  options: '--with-node-modules | --disable-nested-config | (?:-c|--config|--ignore-path)[=\s]\S+'
  ignored: '--check | --write | --list-different | --no-error-on-unmatched-pattern | --threads[=\s]\d+'
output:
  format: regex
  stream: stderr
  pattern: '^ +[x×] (?<message>.+)\n +(?:,-|╭─)\[(?<path>.+):(?<line>\d+):(?<column>\d+)\]$'
  columns: bytes
