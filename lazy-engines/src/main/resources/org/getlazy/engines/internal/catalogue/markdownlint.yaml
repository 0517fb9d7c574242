meta: {languages: [Markdown]}
# With a colon, markdownlint-cli2 takes a name as it is, and not as a pattern.
run: [markdownlint-cli2, --no-globs, ":{files}"]
fallbacks:
  - run: [markdownlint, --, "{files}"]
    rewrite: [markdownlint, --fix, "{files}"]
    root_markers: [.markdownlintignore, package.json]
    if_files: [.markdownlintignore, .markdownlintrc]
    unless_files: [.markdownlint-cli2.jsonc, .markdownlint-cli2.yaml, .markdownlint-cli2.cjs, .markdownlint-cli2.mjs]
rewrite: [markdownlint-cli2, --no-globs, --fix, ":{files}"]
package: {npm: markdownlint-cli2, version: 0.22.0, alternatives: [markdownlint-cli]}
note: Also runs as `markdownlint-cli`, if the project has that or its config.
config_files:
  [.markdownlint-cli2.jsonc, .markdownlint-cli2.yaml, .markdownlint-cli2.cjs, .markdownlint-cli2.mjs, .markdownlint.jsonc,
   .markdownlint.json, .markdownlint.yaml, .markdownlint.yml, .markdownlint.cjs, .markdownlint.mjs, .markdownlintrc,
   .markdownlintignore]
canary: {text: "#a \n\n\n* b\t\n+ <c> http://d.example (e)[f]"}
project: {config_names_files: '\bglobs"?\s*:', without: [--no-globs], file_types_key: globs}
writes_if: '\bfix"?\s*:\s*true'
cache_unless: 'customRules|markdownItPlugins|gitignore|require\(|import\b'
scripts:
  options: '--config\s\S+'
  ignored: '-f | --dot'
output:
  format: regex
  stream: stderr
  pattern: '^(?<path>.+?):(?<line>\d+)(?::(?<column>\d+))? (?:(?<severity>error|warning) )?(?<rule>[^\s/]+)\S* (?<message>.+)$'
  columns: utf16
  severity: {error: warning, warning: info}
