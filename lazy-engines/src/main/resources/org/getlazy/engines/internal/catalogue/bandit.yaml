meta: {languages: [Python]}
run: [bandit, --quiet, --format=json, "--ini={config}", "{files}"]
fallbacks:
  - run: [bandit, --quiet, --format=json, "--configfile={config}", "{files}"]
    if_files: [bandit.yaml, "pyproject.toml#[tool.bandit"]
    unless_files: [.bandit]
package: {pypi: bandit, version: 1.9.4}
note: Gets `bandit.yaml` or `pyproject.toml` as if named with `-c`.
config_files: &configs [bandit.yaml, "pyproject.toml#[tool.bandit", .bandit]
root_markers: *configs
canary: {text: "def (\n"}
project: {config_names_files: '^targets\s*[=:]', args: [.], flags: [--recursive]}
# It passes over a file that it cannot parse, and exits with 0.
cannot_read: {rules: [syntax error while parsing AST from file, exception while scanning file]}
scripts:
  options: >-
    -l+ | -i+ | --ignore-nosec | -[cptsxb]\s?\S+
    | --(?:configfile|profile|tests|skip|exclude|baseline|ini|severity-level|confidence-level)[=\s]\S+
  ignored: '-[rqv] | --recursive | --quiet | --silent | --verbose | -[afno]\s?\S+ | --(?:aggregate|format|number|output)[=\s]\S+'
output:
  format: json
  items: results[]|errors[]
  fields: {path: filename, line: line_number, column: col_offset, severity: issue_severity, rule: test_id|reason, message: issue_text|reason, url: more_info}
  columns: bytes
  first_column: 0
  severity: {high: error}
