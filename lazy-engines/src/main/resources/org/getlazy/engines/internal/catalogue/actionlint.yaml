meta: {languages: [YAML]}
run: [actionlint, "-format={{json .}}", "{files}"]
package: {go: github.com/rhysd/actionlint/cmd/actionlint, version: v1.7.12}
note: Also runs shellcheck and pyflakes where they are installed.
config_files: [.github/actionlint.yaml, .github/actionlint.yml]
leaves_out: '\A(?!\.github/workflows/.+\.ya?ml\z)'
# It reads local actions and the workflows that a job calls.
cache: false
scripts:
  options: '--?(?:ignore|config-file|shellcheck|pyflakes)[=\s].*'
  ignored: '--?(?:color|no-color|oneline|verbose) | --?format[=\s].+'
output:
  format: json
  fields: {path: filepath, line: line, column: column, endColumn: end_column, rule: kind, message: message}
  inclusive_end: true
  severity: {default: error}
