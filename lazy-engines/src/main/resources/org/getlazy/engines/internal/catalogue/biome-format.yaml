meta: {languages: [JavaScript, TypeScript, JSON, JSON with Comments, CSS, GraphQL, Vue, Svelte, Astro, HTML, Markdown, YAML], role: formatter}
run: [biome, format, --write, --reporter=github, --max-diagnostics=none, --no-errors-on-unmatched, --files-ignore-unknown=true, --colors=off, "{files}"]
package: {npm: "@biomejs/biome", version: 2.6.11}
formats: in_place
root_markers: [biome.json, biome.jsonc, .biome.json, .biome.jsonc]
config_files: [biome.json, biome.jsonc, .biome.json, .biome.jsonc, .editorconfig]
scripts:
  options: '--(?:config-path|indent-\w+|line-\w+|quote-\w+|semicolons|trailing-commas)[=\s]\S+'
  ignored: >-
    --(?:write|fix|apply|apply-unsafe|unsafe|staged|changed|verbose|error-on-warnings|no-errors-on-unmatched)
    | --(?:(?:linter|assist|organize-imports)-enabled|enforce-assist|reporter|colors|max-diagnostics|diagnostic-level|files-ignore-unknown)[=\s]\S+
output:
  format: regex
  pattern: '^::error title=parse,file=(?<path>.+),line=(?<line>\d+),endLine=\d+,col=(?<column>\d+),endColumn=\d+::(?<message>.+)$'
