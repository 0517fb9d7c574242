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
  # These two also run the assist, which sorts imports.
  verbs: {check: &check [check, --formatter-enabled=false], ci: *check}
  options: '--(?:config-path|only|skip)[=\s]\S+ | --(?:(?:linter|assist|organize-imports)-enabled|enforce-assist)[=\s]\w+'
  ignored: '--(?:unsafe|staged|changed|error-on-warnings|no-errors-on-unmatched) | --(?:formatter-enabled|reporter|colors|max-diagnostics|diagnostic-level|files-ignore-unknown)[=\s]\S+'
output:
  format: rdjson
  older: {refusal: couldn't parse `rdjson`, swap: [--reporter=rdjson, --reporter=github], format: github}
  # A language's own section of the config may turn the formatter on again.
  drop_messages: ^(?:Formatter would have printed|File content differs from formatting)
  columns: characters
  fatal_rules: [parse]
  drop_other_files: true
  counts_bom: true
