meta: {languages: [Python]}
run: [pyrefly, check, --output-format=json, "{files}"]
package: {pypi: pyrefly, version: 1.5.3, needs: python, import_rules: [missing-import, import-error]}
scope: project
cache: false
files_are_globs: true
config_files: &configs [pyrefly.toml, "pyproject.toml#[tool.pyrefly"]
root_markers: *configs
canary: {text: "def (\n"}
project: {config_names_files: '^', no_files: 'No Python files matched'}
fails_on: exit_code
scripts:
  options: '(?:-c|--config|--error|--warn|--ignore|--min-severity|--python-version|--python-platform|--search-path|--baseline)[=\s]\S+'
  ignored: '--summari[sz]e-errors | --summary(?:=\w+)? | --(?:output-format|color|threads)[=\s]\S+'
output:
  format: json
  items: errors[]
  fields: {path: path, line: line, column: column, endLine: stop_line, endColumn: stop_column, severity: severity, rule: name, message: description}
  fatal_rules: [parse-error]
