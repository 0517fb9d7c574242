meta: {languages: [JavaScript, TypeScript, Vue, Svelte, Astro]}
run: [oxlint, --format=json, --no-error-on-unmatched-pattern, "{files}"]
rewrite: [oxlint, --fix, --no-error-on-unmatched-pattern, "{files}"]
package: {npm: oxlint, version: 1.98.0}
config_files: [.oxlintrc.json, .oxlintrc.jsonc, oxlint.config.ts]
root_markers: [.oxlintrc.json, .oxlintrc.jsonc, oxlint.config.ts]
canary: {text: "let = = ;\n"}
# Some rules follow imports.
cache: false
fails_on: error
strict_flag: 'deny-?[wW]arnings|max-?[wW]arnings'
scripts:
  options: '--deny-warnings | --type-aware | --quiet | --[\w-]+-plugin | --report-unused-disable-directives | (?:-[cADW]|--(?:config|allow|deny|warn|tsconfig|ignore-path|ignore-pattern))[=\s]\S+'
  ignored: '--fix-[\w-]+ | --no-error-on-unmatched-pattern | (?:-f|--(?:format|threads|max-warnings))[=\s]\S+'
output:
  format: json
  items: diagnostics[]
  fields: {path: filename, offset: labels.0.span.offset, length: labels.0.span.length, severity: severity, rule: code, message: message, url: url}
  columns: bytes
  # Syntax errors have no rule.
  fatal_rules: [""]
  counts_bom: true
