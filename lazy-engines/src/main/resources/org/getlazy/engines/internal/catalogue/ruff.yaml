meta: {languages: [Python, Jupyter Notebook, TOML]}
run: [ruff, check, --output-format=json, --no-fix, --no-fix-only, --no-cache, --force-exclude, "{files}"]
# Only Ruff knows which fixes exclude each other, which ones the config allows, and how to write a notebook.
rewrite: [ruff, check, --fix-only, --no-cache, --force-exclude, "{files}"]
package: {pypi: ruff, version: 0.17.8}
note: Reads notebooks too.
config_files: &configs [.ruff.toml, ruff.toml, "pyproject.toml#[tool.ruff"]
root_markers: *configs
leaves_out: '(?<!pyproject)\.toml$|\.lock$'
canary: {text: "def (\n", if_config_has: [exclude, include, extend]}
project:
  args: [.]
  usual_files: '\A(?:(?!(?:__pypackages__|_build|buck-out|dist|node_modules|site-packages|venv)/)[^./][^/]*/)*[^/]+\.(?:pyi?|ipynb)\z'
  file_types_key: include
# Which packages exist decides how imports are sorted, and other rules look for __init__.py.
cache: false
scripts:
  options: >-
    --(?:no-)?(?:preview|unsafe-fixes) | --isolated | --ignore-noqa
    | --(?:config|line-length|target-version|(?:extend-)?(?:select|ignore|exclude|per-file-ignores|fixable)|unfixable)[=\s].+
  ignored: >-
    --(?:no-)?(?:fix|show-fixes) | --force-exclude | -[qvsn] | --quiet | --verbose | --no-cache | --exit-non-zero-on-fix | --statistics
    | --(?:cache-dir|output-format|output-file|color)[=\s]\S+
output:
  format: json
  fields:
    {path: filename, cell: cell, line: location.row, column: location.column, endLine: end_location.row,
     endColumn: end_location.column, rule: code, message: message, url: url}
  fix:
    {items: "fix[applicability=safe].edits[]", line: location.row, column: location.column, endLine: end_location.row,
     endColumn: end_location.column, text: content}
  severity: {invalid-syntax: error, E9: error, F63: error, F7: error, F82: error}
  fatal_rules: [invalid-syntax, E999, E902, ""]
  line_ends: cr
  counts_bom: false
