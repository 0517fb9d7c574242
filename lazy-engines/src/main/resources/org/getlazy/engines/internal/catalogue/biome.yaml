meta: {languages: [JavaScript, TypeScript, JSON, JSON with Comments, CSS, GraphQL, Vue, Svelte, Astro, HTML]}
run: [biome, lint, --reporter=rdjson, --max-diagnostics=none, --no-errors-on-unmatched, --colors=off, "{files}"]
rewrite: [biome, lint, --write, --no-errors-on-unmatched, "{files}"]
package: {npm: "@biomejs/biome", version: 2.6.11}
config_files: [biome.json, biome.jsonc, .biome.json, .biome.jsonc]
root_markers: [biome.json, biome.jsonc, .biome.json, .biome.jsonc]
canary: {text: "} = = {{\n"}
# Some rules follow imports.
cache: false
fails_on: error
strict_flag: --error-on-warnings
scripts:
  options: '--(?:config-path|only|skip)[=\s]\S+'
  ignored: '--(?:unsafe|staged|changed|error-on-warnings|no-errors-on-unmatched) | --(?:reporter|colors|max-diagnostics|diagnostic-level|files-ignore-unknown)[=\s]\S+'
output:
  format: rdjson
  columns: characters
  fatal_rules: [parse]
  drop_other_files: true
  counts_bom: true
